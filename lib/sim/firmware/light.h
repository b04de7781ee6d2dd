/* The backlight, and the other hardware that a picture of the dots does not show. */
#ifndef EDIP_SIM_FIRMWARE_LIGHT_H
#define EDIP_SIM_FIRMWARE_LIGHT_H

#include "lib/sim/firmware/firmware.h"

void light_reset(struct firmware *firmware);
void light_set(struct firmware *firmware, int percent);

command_handler run_brightness;
command_handler run_brightness_step;
command_handler run_hardware;

#endif
