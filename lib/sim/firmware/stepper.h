/* Counting from one number to another in time: once, round and round, or to and fro. */
#ifndef EDIP_SIM_FIRMWARE_STEPPER_H
#define EDIP_SIM_FIRMWARE_STEPPER_H

#include "lib/sim/firmware/firmware.h"

struct stepper {
    bool running;
    enum sequence type;
    int from;
    int to;
    int current;
    int step;
    int tenths;
    uint64_t due;
    uint32_t origin; /* of a timer */
};

void stepper_start(struct stepper *stepper, enum sequence type, int from, int to);
void stepper_set_time(struct stepper *stepper, int tenths, uint64_t now);
/* Moves on to the next number, and stops at the end of a single run. */
void stepper_step(struct stepper *stepper);
uint64_t stepper_due(const struct stepper *stepper);

#endif
