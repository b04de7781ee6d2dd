/* Reaching a display from a command line: the link options, and --trace. */
#ifndef EDIP_CMD_COMMON_CONNECTION_H
#define EDIP_CMD_COMMON_CONNECTION_H

#include "cmd/common/cli.h"
#include "cmd/common/signals.h"
#include "lib/link/link.h"

struct connection {
    const char *program;
    const char *port;
    const char *baud;
    bool trace;
    bool is_repeat; /* of a failed attempt, whose cautions and notes have been printed */
    struct buffer *opened_port; /* if not NULL, gets the name of the port once it is open */
    struct link_options options;
    struct buffer chosen_port;
    struct transport *transport;
    struct link link;
    bool linked;
    struct outputs
        outputs; /* the run's files; a sim: port adds its state, and closing frees them */
};

void connection_options_add(struct cli *cli, struct connection *connection);
/* After the options: takes the environment's defaults, and exits on a wrong value. */
void connection_configure(const struct cli *cli, struct connection *connection);

/* The two steps of opening, so that a modem line can be set between them. */
bool connection_open_port(struct connection *connection, struct error *error);
bool connection_open_link(struct connection *connection, struct error *error);
/* Passes `ok` through, with the port's name in front of a link's error. */
bool connection_close(struct connection *connection, bool ok, struct error *error);

#endif
