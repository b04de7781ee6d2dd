/* Talking to a running display: waiting for replies, and fetching its screen. */
#ifndef EDIP_FLASH_SESSION_H
#define EDIP_FLASH_SESSION_H

#include "formats/raster.h"
#include "lib/device/reply.h"
#include "lib/flash/identify.h"

/* Returns false to stop, with `error` set. */
struct reply_sink {
    bool (*take)(void *context, const struct reply *reply, struct error *error);
    void *context;
};

/* Passes replies on until `expected` asked-for ones have come, or nothing has for `patience`; with
 * none expected, until `patience` is up. */
bool session_collect(struct link *link, int expected, uint64_t patience,
                     const struct reply_sink *sink, struct error *error);

/* The whole screen, by hard copy. Other replies go to `sink`, which may be NULL. */
bool session_hard_copy(struct link *link, const struct identity *identity,
                       const struct reply_sink *sink, struct raster *screen, struct error *error);

#endif
