#include "lib/sim/firmware/power.h"

void power_pause(struct firmware *firmware, uint64_t time)
{
    firmware->power->busy_until = firmware->now + time;
}

bool power_wake(struct power *power)
{
    const bool slept = power->asleep;
    power->asleep = false;
    power->dark = false;
    power->unlit = false;
    return slept;
}

void run_wait(struct firmware *firmware, const struct call *call)
{
    power_pause(firmware, (uint64_t)call_value(call, "tenths") * TENTH);
}

void run_power_down(struct firmware *firmware, const struct call *call)
{
    struct power *power = firmware->power;
    power->asleep = true;
    power->dark = call_value(call, "mode") == 0;
    power->unlit = call_value(call, "mode") < 2;
    power->touch_wakes = call_value(call, "touch-wakes");
}
