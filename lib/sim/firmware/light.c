#include "lib/sim/firmware/light.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/pins.h"

enum {
    BRIGHTEST = 100
};

void light_reset(struct firmware *firmware)
{
    light_set(firmware, BRIGHTEST);
}

void light_set(struct firmware *firmware, int percent)
{
    firmware->pins->brightness = clamp_int(percent, 0, BRIGHTEST);
}

void run_brightness(struct firmware *firmware, const struct call *call)
{
    light_set(firmware, call_value(call, "percent"));
}

void run_brightness_step(struct firmware *firmware, const struct call *call)
{
    light_set(firmware, firmware->pins->brightness + call->command->variant);
}

void run_hardware(struct firmware *firmware, const struct call *call)
{
    (void)firmware;
    (void)call;
}
