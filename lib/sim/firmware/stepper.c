#include "lib/sim/firmware/stepper.h"

#include "formats/base/numbers.h"

void stepper_start(struct stepper *stepper, enum sequence type, int from, int to)
{
    *stepper = (struct stepper){.running = true,
                                .type = type,
                                .from = from,
                                .to = to,
                                .current = from,
                                .step = from <= to ? 1 : -1};
}

void stepper_set_time(struct stepper *stepper, int tenths, uint64_t now)
{
    stepper->tenths = tenths;
    stepper->due = tenths ? now + (uint64_t)tenths * TENTH : NEVER;
}

static bool is_within(const struct stepper *stepper, int number)
{
    return number >= min_int(stepper->from, stepper->to) &&
           number <= max_int(stepper->from, stepper->to);
}

void stepper_step(struct stepper *stepper)
{
    const bool at_end = !is_within(stepper, stepper->current + stepper->step);
    if (at_end && stepper->type == SEQUENCE_PING_PONG)
        stepper->step = -stepper->step;
    if (is_within(stepper, stepper->current + stepper->step))
        stepper->current += stepper->step;
    else if (stepper->type == SEQUENCE_ONCE)
        stepper->running = false;
    else
        stepper->current = stepper->from;
}

uint64_t stepper_due(const struct stepper *stepper)
{
    return stepper->running ? stepper->due : NEVER;
}
