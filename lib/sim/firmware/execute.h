/* Carrying out what the interpreter has read. */
#ifndef EDIP_SIM_FIRMWARE_EXECUTE_H
#define EDIP_SIM_FIRMWARE_EXECUTE_H

#include "lib/sim/firmware/firmware.h"

void execute(struct firmware *firmware, struct call call);
/* For bytes that begin like a command, and are none. */
void execute_invalid(struct firmware *firmware, struct span bytes);
/* Anything between commands goes to the terminal. */
void execute_text(struct firmware *firmware, struct span text);

#endif
