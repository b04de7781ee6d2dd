/* The lines that edip-sim reads from standard input. */
#ifndef EDIP_CMD_EDIP_SIM_CONTROL_H
#define EDIP_CMD_EDIP_SIM_CONTROL_H

#include "lib/sim/bus.h"

struct control {
    const struct bus *bus;
    struct sim *sim; /* the display that the lines act on */
    struct buffer pending;
    bool ended;
    bool quit;
};

/* Reads what is there, and carries out each whole line. A mistake is only a warning. */
void control_read(struct control *control);

#endif
