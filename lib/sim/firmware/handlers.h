/* From an operation to the function that carries it out. */
#ifndef EDIP_SIM_FIRMWARE_HANDLERS_H
#define EDIP_SIM_FIRMWARE_HANDLERS_H

#include "lib/sim/firmware/firmware.h"

command_handler *handler_for(enum operation operation);

#endif
