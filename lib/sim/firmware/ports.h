/* The digital inputs and outputs, and the matrix keyboard. */
#ifndef EDIP_SIM_FIRMWARE_PORTS_H
#define EDIP_SIM_FIRMWARE_PORTS_H

#include "lib/sim/firmware/firmware.h"

enum {
    MATRIX_KEYS = 65
};

struct ports {
    bool scan;
    bool inverted;
    uint8_t input_mask; /* the lines that are neither outputs nor a keyboard's */
    uint8_t output_mask;
    uint8_t bit_macros[2][8]; /* falling, rising */
    uint8_t matrix_macros[MATRIX_KEYS + 1];
    int matrix_keys;
};

void ports_reset(struct firmware *firmware);
void ports_set_inputs(struct firmware *firmware, uint8_t levels);
/* Key 0 is the release. */
void ports_press_key(struct firmware *firmware, int key);

command_handler run_port_write;
command_handler run_port_write_extended;
command_handler run_port_read;
command_handler run_port_scan;
command_handler run_port_invert;
command_handler run_port_outputs;
command_handler run_bit_assign;
command_handler run_matrix_define;
command_handler run_matrix_assign;

#endif
