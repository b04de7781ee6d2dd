/* What the display tells of itself, to the host or on the terminal; and its address. */
#ifndef EDIP_SIM_FIRMWARE_SYSTEM_H
#define EDIP_SIM_FIRMWARE_SYSTEM_H

#include "lib/sim/firmware/firmware.h"

struct system {
    int address;
    bool info_due; /* #SI is still working out the checksum */
};

void system_send_info(struct firmware *firmware);

command_handler run_send_version;
command_handler run_send_name;
command_handler run_send_info;
command_handler run_print_version;
command_handler run_print_name;
command_handler run_print_interface;
command_handler run_print_info;
command_handler run_address;

#endif
