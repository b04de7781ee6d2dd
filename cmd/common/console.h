/* A person at a display: typed commands, printed replies, and what can be done to a virtual one. */
#ifndef EDIP_CMD_COMMON_CONSOLE_H
#define EDIP_CMD_COMMON_CONSOLE_H

#include "lib/device/reply.h"
#include "lib/device/typed.h"
#include "lib/sim/sim.h"

/* Translates typed commands, and shows each warning and a mistake with its place in `origin`. */
bool console_translate(struct typed_options options, const char *origin, const char *text,
                       struct buffer *out, struct error *error);

/* Prints a report of a virtual display. `context` is its sim_config, or NULL. */
sim_reporter console_print_report;
/* The same for complaints alone. */
sim_reporter console_print_complaint;
/* The failure that --strict asks for. */
bool console_require_no_complaints(size_t count, struct error *error);

struct reply_printer {
    struct charset charset;
    bool json;
    bool aside; /* to standard error, because a picture goes to standard output */
};

/* Prints one line. `printer` is a reply_printer. */
bool console_print_reply(void *printer, const struct reply *reply, struct error *error);

/* What edip-sim reads as lines, and edipc preview as options. */
struct action {
    const char *name;
    const char *argument; /* or NULL */
    const char *help;
    bool (*apply)(struct sim *sim, const char *argument, struct error *error);
    bool lifts_finger; /* the caller releases it after FINGER_TIME */
};

enum {
    FINGER_TIME = 100000 /* in microseconds */
};

/* NULL past the last. */
const struct action *action_at(size_t index);

bool console_render_screen(const struct sim *sim, int scale, struct buffer *png,
                           struct error *error);

#endif
