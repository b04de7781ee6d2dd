/* One packet out, and the display's answer. Internal to lib/link.
 *
 * Packets carry no number, so a late answer would pass for the next packet's. An exchange therefore
 * waits for the display's whole timeout. A probe gives up sooner, and leaves the line unsettled:
 * the next exchange first sits that timeout out. Only a fetch of the send buffer need not, since no
 * probe draws a reply of that kind, and answers come in order. */
#ifndef EDIP_LINK_EXCHANGE_H
#define EDIP_LINK_EXCHANGE_H

#include "lib/link/answer.h"

struct request {
    struct packet packet;
    enum awaited awaited;
};

struct request request_data(struct span data);
/* 'S', 'R', 'I' or 'P' */
struct request request_reply(char letter);
/* 'S' selects an address, 'D' deselects it. */
struct request request_address(char action, int address);

/* `reply` may be NULL. */
enum answer exchange(struct link *link, struct request request, struct packet *reply,
                     struct error *error);
/* Its answer may be that of an earlier probe. */
enum answer probe(struct link *link, struct request request, uint64_t patience,
                  struct packet *reply, struct error *error);
/* Enough for most answers on this line. */
uint64_t probe_patience(const struct link *link);
/* Drops what comes until no answer is outstanding, and no display holds part of a packet. */
bool exchange_settle(struct link *link, struct error *error);
bool exchange_is_settled(const struct link *link);

/* How long an answer may take. */
uint64_t exchange_timeout(const struct link *link);
uint64_t wire_time(const struct link *link, size_t bytes);
void exchange_trace(const struct link *link, bool sent, struct span bytes);
enum write_result exchange_write(struct link *link, struct span bytes, struct error *error);

#endif
