/* The two analogue inputs of the colour models. */
#ifndef EDIP_SIM_FIRMWARE_ANALOG_H
#define EDIP_SIM_FIRMWARE_ANALOG_H

#include "lib/device/scale.h"
#include "lib/draw/rect.h"
#include "lib/sim/firmware/firmware.h"

enum {
    ANALOG_EVENTS = 10 /* for each channel */
};

struct analog_channel {
    int limits[2];
    int hysteresis;
    int reported; /* the voltage at the last event */
    struct scale scale;
    struct rect text_box;
};

struct analog {
    bool scan;
    struct analog_channel channels[2];
    uint8_t macros[2 * ANALOG_EVENTS];
};

void analog_reset(struct firmware *firmware);
void analog_set(struct firmware *firmware, int channel, int millivolts);

command_handler run_analog_scan;
command_handler run_analog_send;
command_handler run_analog_limits;
command_handler run_analog_assign;
command_handler run_analog_redraw;
command_handler run_analog_scale;
command_handler run_analog_send_text;
command_handler run_analog_print;
command_handler run_analog_draw;

#endif
