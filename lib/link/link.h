/* The host's end of the small protocol, or of a line without it. Every wait is bounded. */
#ifndef EDIP_LINK_LINK_H
#define EDIP_LINK_LINK_H

#include "formats/packet.h"
#include "lib/device/model.h"
#include "lib/link/transport.h"

#include <signal.h>

enum {
    NO_ADDRESS = -1
};

struct link_options {
    int baud;       /* 0: try the rates in turn */
    int first_baud; /* where to start trying; 0 for the usual */
    int address;    /* on RS-485, or NO_ADDRESS */
    bool raw;
    const struct model *model;         /* the expected one, or NULL */
    const volatile sig_atomic_t *stop; /* may be NULL */
    void (*trace)(void *context, bool sent, struct span bytes);
    void *context;
};

struct link {
    struct transport *transport;
    struct link_options options;
    int baud;
    size_t packet_limit;
    int send_size; /* as the display reports them; 0 if it does not */
    int reported_limit;
    int timeout;       /* the display's, in 0.01 s */
    int usual_timeout; /* to put back on closing; 0 if it was not changed */
    bool selected;
    bool deselected_default;
    uint64_t sent_at;
    size_t retries;
    struct buffer received; /* from the display's send buffer; the caller drains it */
};

enum delivery {
    DELIVERED,
    UNCERTAIN, /* the display may or may not have taken the packet, and holds no part of it */
    UNDELIVERABLE,
};

/* Finds the rate, selects the display and asks for its limits. The caller calls link_close()
 * whatever the result, and then closes the transport. */
bool link_open(struct link *link, struct transport *transport, const struct link_options *options,
               struct error *error);
void link_close(struct link *link);
/* Sets the packet limit from the display's own and the model's. */
void link_set_model(struct link *link, const struct model *model);

/* Sends one packet of at most `packet_limit` bytes, again after each NAK. */
enum delivery link_send_packet(struct link *link, struct span data, struct error *error);
/* Sends any number of bytes. An uncertain packet is an error. */
bool link_send(struct link *link, struct span data, struct error *error);
/* Sends at least this many NULs, which end whatever record or command the display is inside. */
bool link_send_nuls(struct link *link, size_t count, struct error *error);
/* Fetches one packet's worth of the send buffer into `received`. */
bool link_poll(struct link *link, struct error *error);
/* Fetches until the send buffer is empty. */
bool link_drain(struct link *link, struct error *error);

/* Has the display give up on a broken packet sooner, until it restarts. */
bool link_shorten_timeout(struct link *link, struct error *error);
void link_note_restart(struct link *link);

uint64_t link_now(const struct link *link);
void link_sleep(const struct link *link, uint64_t time);
/* False, with an error, once the stop flag is set. */
bool link_may_go_on(const struct link *link, struct error *error);

#endif
