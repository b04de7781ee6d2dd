/* Fetching a running display's replies, and waiting for the one that answers a query. */
#ifndef EDIP_FLASH_RECEIVER_H
#define EDIP_FLASH_RECEIVER_H

#include "lib/device/query.h"
#include "lib/link/link.h"

/* Gets every reply, asked for or not. Returns false to stop, with `error` set. */
struct reply_sink {
    bool (*take)(void *context, const struct reply *reply, struct error *error);
    void *context;
};

struct receiver {
    struct link *link;
    struct reply_sink sink; /* `take` may be NULL */
    uint64_t last_came;
};

/* Passes replies on until the time `until`, and then until the send buffer is empty. */
bool receiver_listen(struct receiver *receiver, uint64_t until, struct error *error);
/* Fetches once. */
bool receiver_fetch(struct receiver *receiver, struct error *error);
/* Passes replies on until the query that was just sent is `answered`, or the display has got past
 * it without an answer. The display is not expected to reach it before the time `due`. */
bool receiver_await(struct receiver *receiver, const struct query *query, uint64_t due,
                    bool *answered, struct error *error);
/* Passes an unfinished reply on, as data. */
bool receiver_flush(struct receiver *receiver, struct error *error);

#endif
