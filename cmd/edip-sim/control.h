/* The lines that edip-sim reads from standard input. */
#ifndef EDIP_CMD_EDIP_SIM_CONTROL_H
#define EDIP_CMD_EDIP_SIM_CONTROL_H

#include "formats/base/outputs.h"
#include "lib/sim/bus.h"

/* The purpose that --screen and the screenshot lines share, so that they may name one file. */
#define CONTROL_SCREEN "screen"

struct control {
    struct outputs *outputs;
    const struct bus *bus;
    struct sim *sim; /* the display that the lines act on */
    struct buffer pending;
    bool finger; /* a touch is under way, and the next line waits for it */
    uint64_t finger_until;
    size_t mistakes;
    bool ended;
    bool quit;
};

void control_read(struct control *control);
/* Carries out each whole line that is due. A mistake is only a warning. */
void control_run(struct control *control);

#endif
