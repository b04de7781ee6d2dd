/* Defining keys and switches, and the commands that name them by their codes. */
#ifndef EDIP_SIM_FIRMWARE_KEYS_H
#define EDIP_SIM_FIRMWARE_KEYS_H

#include "lib/sim/firmware/areas.h"

void keys_set_switch(struct firmware *firmware, struct touch_area *area, bool on);

command_handler run_key;
command_handler run_key_picture;
command_handler run_key_button;
command_handler run_key_menu;
command_handler run_key_invert;
command_handler run_switch_set;
command_handler run_switch_send;
command_handler run_group_send;

#endif
