/* One packet out, and the display's answer. Internal to lib/link. */
#ifndef EDIP_LINK_EXCHANGE_H
#define EDIP_LINK_EXCHANGE_H

#include "lib/link/link.h"

enum {
    PATIENCE = 500 * MILLISECOND
};

enum answer {
    ANSWER_GOOD,
    ANSWER_NAK,
    ANSWER_NONE,    /* silence, or one byte that means nothing */
    ANSWER_GARBLED, /* the packet was taken, but its reply is damaged or missing */
    ANSWER_BROKEN,  /* the port failed, and `error` says how */
};

uint64_t wire_time(const struct link *link, size_t bytes);
void exchange_trace(const struct link *link, bool sent, struct span bytes);
bool exchange_write(struct link *link, struct span bytes, struct error *error);
/* `reply` is NULL where only an acknowledgement is due. */
enum answer exchange(struct link *link, uint8_t start, struct span data, struct packet *reply,
                     uint64_t patience, struct error *error);
/* 'S' selects an address, 'D' deselects it. */
enum answer exchange_address(struct link *link, char action, int address, uint64_t patience,
                             struct error *error);
/* Waits until the display has dropped any part of a packet. */
void exchange_wait_out(struct link *link);
/* A request that does no harm when it arrives twice, tried up to `tries` times. */
enum answer exchange_request(struct link *link, struct span request, struct packet *reply,
                             int tries, struct error *error);
/* After silence: a display that has restarted needs selecting again. */
bool exchange_recover(struct link *link, bool wait_out, struct error *error);

#endif
