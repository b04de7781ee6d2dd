/* The levels at the connector. */
#ifndef EDIP_SIM_FIRMWARE_PINS_H
#define EDIP_SIM_FIRMWARE_PINS_H

#include <stdbool.h>
#include <stdint.h>

struct sim_pins {
    uint8_t inputs;
    uint8_t outputs;
    uint8_t extended[32];
    bool buzzer;
    int millivolts[2];
    int brightness;
    bool light;
};

#endif
