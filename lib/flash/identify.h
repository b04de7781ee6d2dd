/* Asking a display what it is and what it holds. */
#ifndef EDIP_FLASH_IDENTIFY_H
#define EDIP_FLASH_IDENTIFY_H

#include "lib/link/link.h"

struct identity {
    char version[256]; /* printable ASCII */
    char model_name[32];
    const struct model *model; /* NULL if it is not supported */
    int firmware;              /* 14 is V1.4 */
    bool has_checksum;
    uint32_t checksum;
    uint32_t checksum_due;
    uint32_t width;
    uint32_t height;
    bool has_memory;
    uint32_t memory_kb;
    uint32_t used;
};

/* Frees a display that is stuck inside a record or a command. `patience` is in seconds. Whatever
 * else the display has sent stays in link->received. */
bool identify(struct link *link, int patience, struct identity *identity, struct error *error);

enum {
    IDENTIFY_PATIENCE = 8,
    RESTART_PATIENCE = 30, /* a power-on macro may pause for 25.5 s */
};

/* Whether the display's checksums, and its length if it gives one, are those of this file. */
bool identity_holds(const struct identity *identity, const struct upload *upload);
/* Refuses a display that is none of the supported models. */
bool identity_require_model(const struct identity *identity, struct error *error);

#endif
