/* The backlight, the buzzer, and other hardware that a picture of the dots does not show. */
#ifndef EDIP_SIM_FIRMWARE_LIGHT_H
#define EDIP_SIM_FIRMWARE_LIGHT_H

#include "lib/sim/firmware/firmware.h"

enum {
    BRIGHTEST = 100
};

struct light {
    int saved_brightness; /* by #Y@, for each start */
    uint64_t lit_until;
    uint64_t buzzing_until;
};

void light_reset(struct firmware *firmware);
/* Brings the pins up to date, after time has passed or the display has slept or woken. */
void light_update(struct firmware *firmware);
void light_set(struct firmware *firmware, int percent);

command_handler run_brightness;
command_handler run_brightness_step;
command_handler run_brightness_save;
command_handler run_light;
command_handler run_buzzer;
command_handler run_hardware;

#endif
