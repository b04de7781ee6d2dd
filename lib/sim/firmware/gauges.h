/* Bargraphs and instruments: defining them, and their values. */
#ifndef EDIP_SIM_FIRMWARE_GAUGES_H
#define EDIP_SIM_FIRMWARE_GAUGES_H

#include "lib/sim/firmware/gauge_look.h"

enum {
    MAX_GAUGES = 32,
    MAX_INSTRUMENTS = 4,
};

struct gauges {
    struct gauge bars[MAX_GAUGES];
    struct gauge instruments[MAX_INSTRUMENTS];
};

void gauges_free(struct gauges *gauges);
/* NULL if it is not defined. */
struct gauge *gauge_find(struct firmware *firmware, enum gauge_kind kind, int number);
void gauge_set(struct firmware *firmware, enum gauge_kind kind, struct gauge *gauge, int value);
void gauge_send(struct firmware *firmware, enum gauge_kind kind, int number);
/* Sets each gauge that is tied to this analogue input. */
void gauges_follow(struct firmware *firmware, int channel, int value);

command_handler run_bar_define;
command_handler run_instrument_define;
command_handler run_gauge_set;
command_handler run_gauge_redraw;
command_handler run_gauge_send;
command_handler run_gauge_delete;
command_handler run_gauge_scale;
command_handler run_gauge_touch;
command_handler run_gauge_backlight;
command_handler run_gauge_analog;

#endif
