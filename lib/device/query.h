/* The commands that a display answers, and which reply is the answer. */
#ifndef EDIP_DEVICE_QUERY_H
#define EDIP_DEVICE_QUERY_H

#include "lib/device/reply.h"

struct query {
    char letter;       /* of the reply; 0 where the answer is `bytes` themselves */
    int number;        /* that the reply starts with, or -1 */
    bool also_event;   /* a touch can send the same reply unasked */
    struct span bytes; /* points into the call */
};

/* False if the command draws no answer. */
bool query_of(const struct call *call, struct query *query);
bool query_is_answered_by(const struct query *query, const struct reply *reply);

#endif
