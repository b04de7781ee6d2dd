/* Reading a command's values as a real display does, and saying where they are odd. */
#ifndef EDIP_SIM_FIRMWARE_ARGUMENTS_H
#define EDIP_SIM_FIRMWARE_ARGUMENTS_H

#include "lib/sim/firmware/firmware.h"

void arguments_read(struct firmware *firmware, struct call *call);

#endif
