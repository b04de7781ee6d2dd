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

/* Frees a display that is stuck inside a record or a command. Whatever else the display has sent
 * stays in link->received. Like any command, this ends the automatic macros. */
bool identify(struct link *link, struct identity *identity, struct error *error);
/* The same for a display that is inside nothing, as after a restart. */
bool identify_again(struct link *link, struct identity *identity, struct error *error);

/* Whether the display's checksums are those of this file. */
bool identity_holds(const struct identity *identity, const struct upload *upload);
/* Whether they also tell it from another sound file. An EEP image ends in its own checksum, which
 * leaves the checksum of all of it only 256 values. */
bool identity_proves(const struct identity *identity, const struct upload *upload);
/* Whether #DO has turned the screen by a quarter. */
bool identity_is_turned(const struct identity *identity);
/* Refuses a display that is none of the supported models. */
bool identity_require_model(const struct identity *identity, struct error *error);

#endif
