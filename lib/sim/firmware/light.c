#include "lib/sim/firmware/light.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/pins.h"
#include "lib/sim/firmware/power.h"

void light_reset(struct firmware *firmware)
{
    firmware->light->lit_until = NEVER;
    firmware->light->buzzing_until = 0;
    light_set(firmware, firmware->light->saved_brightness);
    light_update(firmware);
}

void light_update(struct firmware *firmware)
{
    firmware->pins->light = firmware->now < firmware->light->lit_until && !firmware->power->unlit;
    firmware->pins->buzzer = firmware->now < firmware->light->buzzing_until;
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

void run_brightness_save(struct firmware *firmware, const struct call *call)
{
    (void)call;
    firmware->light->saved_brightness = firmware->pins->brightness;
}

/* 0 is off, 1 is on, and more is on for that time. */
static uint64_t switched_on_until(const struct firmware *firmware, const struct call *call)
{
    const int tenths = call_value(call, "tenths");
    return tenths == 1 ? NEVER : firmware->now + (uint64_t)tenths * TENTH;
}

void run_light(struct firmware *firmware, const struct call *call)
{
    firmware->light->lit_until = switched_on_until(firmware, call);
}

void run_buzzer(struct firmware *firmware, const struct call *call)
{
    firmware->light->buzzing_until = switched_on_until(firmware, call);
}

void run_hardware(struct firmware *firmware, const struct call *call)
{
    (void)firmware;
    (void)call;
}
