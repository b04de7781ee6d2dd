/* Picking the answer to one packet out of the bytes that follow it. Internal to lib/link. */
#ifndef EDIP_LINK_ANSWER_H
#define EDIP_LINK_ANSWER_H

#include "lib/link/link.h"

/* What follows the acknowledgement. */
enum awaited {
    AWAIT_NOTHING,
    AWAIT_DATA,     /* the send buffer */
    AWAIT_LEVELS,   /* bytes ready, bytes free */
    AWAIT_SETTINGS, /* packet limit, send size, timeout */
};

enum answer {
    ANSWER_GOOD,
    ANSWER_NAK,
    ANSWER_NONE,
    ANSWER_GARBLED, /* the packet was taken, but its reply is damaged or missing */
    ANSWER_REFUSED, /* an I2C address was not acknowledged */
    ANSWER_BROKEN,  /* the port failed or a signal came, and `error` says which */
};

struct listener {
    struct line_state *line;
    struct span sent;
    enum awaited awaited;
    bool only_good; /* a NAK or a damaged reply could belong to an earlier packet */
    size_t echoed;  /* the bytes of `sent` that have come back */
    bool taken;     /* something says that the display took the packet */
    struct packet reply;
};

/* ANSWER_NONE while more bytes are needed. */
enum answer listener_take(struct listener *listener, uint8_t byte);
/* Counts a byte that answers no packet in hand. */
void line_count(struct line_state *line, uint8_t byte);

#endif
