/* The host's end of the small protocol, or of a line without it. Every wait is bounded, and ends
 * early once the stop flag is set. */
#ifndef EDIP_LINK_LINK_H
#define EDIP_LINK_LINK_H

#include "lib/device/model.h"
#include "lib/device/packet.h"
#include "lib/link/transport.h"

#include <signal.h>

enum {
    NO_ADDRESS = -1,
    /* A display may be deaf for 30 s after a restart, and a macro may pause for 25.5 s. */
    LINK_PATIENCE = 35 * SECOND,
};

struct link_options {
    int baud;       /* 0: try the rates in turn */
    int first_baud; /* where to start trying; 0 for the usual */
    int address;    /* on RS-485, or NO_ADDRESS */
    bool raw;
    bool will_write; /* worth waiting out the latest answer that another display could give */
    const struct model *model;         /* the expected one, or NULL */
    const volatile sig_atomic_t *stop; /* may be NULL */
    void (*trace)(void *context, bool sent, struct span bytes);
    void (*note)(void *context, const char *text); /* explains a long wait; may be NULL */
    void *context;
};

/* What is known of the line and of the answers on it. */
struct line_state {
    bool echoes;
    uint64_t sent_at;       /* when the last write will have crossed the wire */
    uint64_t answers_until; /* an answer that was not waited for may come up to this time */
    uint64_t latency;       /* of the last answer */
    size_t heard;           /* bytes, the echo aside */
    size_t signs;           /* those of them that only a display would send */
    struct packet settings; /* the last reply to 'P', however late it came */
};

struct link {
    struct transport *transport;
    struct link_options options;
    int baud;
    size_t packet_limit;
    int reported_limit; /* 0 if the display does not say */
    int timeout;        /* the display's, in 0.01 s */
    struct line_state line;
    bool found;
    bool default_present;  /* another display on the bus has the address that a restart selects */
    uint64_t alone_since;  /* when the other displays were last seen to be silent */
    uint64_t finish_until; /* the stop flag waits up to this time; 0 outside link_finish_first() */
    size_t retries;
    size_t recoveries;      /* after each, the display may have restarted */
    struct buffer received; /* from the display's send buffer; the caller drains it */
};

enum delivery {
    DELIVERED,
    UNCERTAIN, /* the display may or may not have taken the packet, and holds no part of it */
    DISTURBED, /* it has not taken the packet, and may have restarted since the one before */
    UNDELIVERABLE,
};

/* Finds the rate, selects the display alone and asks for its limits. The caller calls link_close()
 * whatever the result, and then closes the transport. */
bool link_open(struct link *link, struct transport *transport, const struct link_options *options,
               struct error *error);
void link_close(struct link *link);
/* Sets the packet limit from the display's own and the model's. */
void link_set_model(struct link *link, const struct model *model);
/* Waits until the display answers packets, and selects it. It gets no command, and keeps what is in
 * its send buffer. */
bool link_await(struct link *link, struct error *error);

/* Sends one packet of at most `packet_limit` bytes, again after each NAK. */
enum delivery link_send_packet(struct link *link, struct span data, struct error *error);
/* The same for a packet that begins a write: it first deselects a display that has restarted. */
enum delivery link_send_guarded(struct link *link, struct span data, struct error *error);
/* Whether a display that is still starting could come up selected at any moment. */
bool link_may_be_joined(const struct link *link);
/* Sends one packet until it is acknowledged, for commands that may well run twice. */
bool link_insist(struct link *link, struct span data, struct error *error);
/* Sends at least this many NULs, which end the record or command that the display is inside. */
bool link_send_nuls(struct link *link, size_t count, struct error *error);
/* Fetches one packet's worth of the send buffer into `received`. */
bool link_poll(struct link *link, struct error *error);
/* Fetches until the send buffer is empty, or for a second or two if it never is. */
bool link_drain(struct link *link, struct error *error);

uint64_t link_now(const struct link *link);
void link_sleep(const struct link *link, uint64_t time);
void link_note(const struct link *link, const char *text);
/* False, with an error, once the stop flag is set. */
bool link_may_go_on(const struct link *link, struct error *error);
/* While `on`, the stop flag is only heeded if the display has stalled. For the packets of one
 * record or command. */
void link_finish_first(struct link *link, bool on);

#endif
