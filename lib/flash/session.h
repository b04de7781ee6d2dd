/* Sending commands to a running display. */
#ifndef EDIP_FLASH_SESSION_H
#define EDIP_FLASH_SESSION_H

#include "lib/flash/receiver.h"

struct session {
    struct receiver receiver;
    /* Hears of each query that the display passed over, as "#BS 3". May be NULL. */
    void (*missed)(void *context, const char *query);
    size_t missed_count;
    uint64_t busy_until; /* with the pauses that were sent */
    bool may_reply;      /* a macro or an unchecked command could send more */
    bool asleep;
};

struct session session_on(struct link *link, struct reply_sink sink);
/* Sends commands in either mode, fetches meanwhile, and waits for each answer. Without a model they
 * are only lines of bytes. Whatever happens, the display is left between two commands if it can be.
 */
bool session_send(struct session *session, const struct model *model, struct span commands,
                  struct error *error);
/* Waits for what the commands may still send, and passes all of it on. */
bool session_finish(struct session *session, struct error *error);

#endif
