/* The two analogue inputs of the colour models. */
#include "lib/sim/machine.h"

#include <stdlib.h>

enum {
    MILLIVOLTS_PER_STEP = 20,
    FULL_SCALE = 5000,
};

void analog_reset(struct sim *sim)
{
    struct analog *analog = &sim->firmware.analog;
    for (int i = 0; i < 2; i++)
        analog->channels[i] = (struct analog_channel){.reported = sim->pins.millivolts[i],
                                                      .scale = {{0, FULL_SCALE}, {0, 500}, 2, '.'}};
    for (int i = 0; i < 2 * ANALOG_EVENTS; i++)
        analog->macros[i] = (uint8_t)i;
}

/* One bit for each of the events 3 to 9, set while its condition holds. */
static unsigned conditions(const struct analog_channel *channel, int level, int other)
{
    const bool below_lower = level < channel->limits[0];
    const bool above_upper = level > channel->limits[1];
    const bool holds[] = {below_lower,
                          !below_lower,
                          !above_upper,
                          above_upper,
                          below_lower || above_upper,
                          !below_lower && !above_upper,
                          level < other};
    unsigned bits = 0;
    for (size_t i = 0; i < COUNT_OF(holds); i++)
        bits |= (unsigned)holds[i] << (i + 3);
    return bits;
}

static void trigger_events(struct sim *sim, int index, unsigned events)
{
    for (int event = 0; event < ANALOG_EVENTS; event++)
        if (events >> event & 1)
            trigger_macro(sim, KIND_ANALOG,
                          sim->firmware.analog.macros[index * ANALOG_EVENTS + event]);
}

void sim_set_analog(struct sim *sim, int channel, int millivolts)
{
    if (channel < 1 || channel > 2)
        return;
    struct analog *analog = &sim->firmware.analog;
    struct analog_channel *own = &analog->channels[channel - 1];
    const struct analog_channel *other = &analog->channels[2 - channel];
    const int before = own->reported;
    const int after = clamp_int(millivolts, 0, FULL_SCALE);
    sim->pins.millivolts[channel - 1] = after;
    if (analog->scan && abs(after - before) <= own->hysteresis)
        return;
    own->reported = after;
    if (!analog->scan)
        return;
    trigger_events(
        sim, channel - 1,
        1U | (after < before ? 2U : 4U) |
            (conditions(own, after, other->reported) & ~conditions(own, before, other->reported)));
    trigger_events(sim, 2 - channel,
                   conditions(other, other->reported, after) &
                       ~conditions(other, other->reported, before));
    interpreter_run(sim);
}

static void redraw_gauges(struct sim *sim, int channel)
{
    for (enum gauge_kind kind = GAUGE_BAR; kind <= GAUGE_INSTRUMENT; kind++) {
        for (int number = 1; number <= MAX_GAUGES; number++) {
            struct gauge *gauge = gauge_find(sim, kind, number);
            if (gauge && gauge->channel == channel)
                gauge_set(sim, kind, gauge,
                          sim->pins.millivolts[channel - 1] / MILLIVOLTS_PER_STEP);
        }
    }
}

static void run_on_channel(struct sim *sim, const struct call *call, struct buffer *text)
{
    const int *values = call->values;
    const int number = values[0];
    struct analog_channel *channel = &sim->firmware.analog.channels[number - 1];
    const int level = sim->pins.millivolts[number - 1];
    switch (call->command->operation) {
    case OP_ANALOG_SEND:
        SEND_NUMBERS(sim, 'D', (uint8_t)number, (uint8_t)level, (uint8_t)(level >> 8));
        break;
    case OP_ANALOG_LIMITS:
        channel->limits[0] = values[1] * MILLIVOLTS_PER_STEP;
        channel->limits[1] = values[2] * MILLIVOLTS_PER_STEP;
        channel->hysteresis = values[3];
        break;
    case OP_ANALOG_REDRAW:
        redraw_gauges(sim, number);
        break;
    case OP_ANALOG_SCALE:
        expand_text(sim, call->tail, text);
        scale_parse(buffer_span(text), &channel->scale);
        break;
    case OP_ANALOG_SEND_TEXT:
        buffer_u8(text, (size_t)number);
        scale_format(&channel->scale, level, text);
        send_reply(sim, 'W', buffer_span(text));
        break;
    case OP_ANALOG_PRINT:
        scale_format(&channel->scale, level, text);
        terminal_print(sim, buffer_span(text));
        break;
    default:
        if (!rect_contains(channel->text_box, values[1], values[2]))
            channel->text_box = (struct rect){0};
        show_value(sim, &sim->firmware.styles[STYLE_ANALOG + number - 1], &channel->scale, level,
                   values[1], values[2], &channel->text_box);
    }
}

bool run_analog(struct sim *sim, const struct call *call)
{
    const enum operation operation = call->command->operation;
    const int *values = call->values;
    struct buffer text = {0};
    if (operation < OP_ANALOG_SCAN || operation > OP_ANALOG_DRAW)
        return false;
    if (operation == OP_ANALOG_SCAN)
        sim->firmware.analog.scan = values[0];
    else if (operation == OP_ANALOG_ASSIGN && values[0] < 2 * ANALOG_EVENTS)
        sim->firmware.analog.macros[values[0]] = (uint8_t)values[1];
    else if (values[0] == 1 || values[0] == 2)
        run_on_channel(sim, call, &text);
    buffer_free(&text);
    return true;
}
