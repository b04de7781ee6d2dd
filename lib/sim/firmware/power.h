/* Whether the display runs: starting, pausing and sleeping. */
#ifndef EDIP_SIM_FIRMWARE_POWER_H
#define EDIP_SIM_FIRMWARE_POWER_H

#include "lib/sim/firmware/firmware.h"

struct power {
    uint64_t started;
    uint64_t busy_until;
    bool asleep;
    bool dark;  /* the dots are hidden while it sleeps */
    bool unlit; /* the backlight is off while it sleeps */
    bool touch_wakes;
};

/* Nothing runs for this many microseconds. */
void power_pause(struct firmware *firmware, uint64_t time);
/* False if it was awake. */
bool power_wake(struct power *power);

command_handler run_wait;
command_handler run_power_down;

#endif
