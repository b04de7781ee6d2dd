/* A person at a display: typed commands, printed replies, and the reports of a virtual one. */
#ifndef EDIP_CMD_COMMON_CONSOLE_H
#define EDIP_CMD_COMMON_CONSOLE_H

#include "lib/device/reply.h"
#include "lib/device/typed.h"
#include "lib/steps/stage.h"

void console_show_place(const char *origin, const struct typed_place *place, bool is_error,
                        const char *text);
/* Translates typed commands, and shows each warning and a mistake with its place in `origin`. */
bool console_translate(struct typed_options options, const char *origin, const char *text,
                       struct buffer *out, struct error *error);

/* Prints a report of a virtual display. `context` is its sim_config, or NULL. */
sim_reporter console_print_report;
/* The same for complaints alone. */
sim_reporter console_print_complaint;
/* The failure that --strict asks for. */
bool console_require_no_complaints(size_t count, struct error *error);

/* Puts what a failed step has found into its error, which is then one of the input. */
void console_add_details(const struct stage *stage, struct error *error);

struct reply_printer {
    struct charset charset;
    bool json;
    bool aside; /* to standard error, because a picture goes to standard output */
};

/* Prints one line. `printer` is a reply_printer. */
bool console_print_reply(void *printer, const struct reply *reply, struct error *error);

#endif
