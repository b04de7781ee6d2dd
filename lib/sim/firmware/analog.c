#include "lib/sim/firmware/analog.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/gauges.h"
#include "lib/sim/firmware/macros.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/pins.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/terminal.h"
#include "lib/sim/firmware/text.h"

#include <stdlib.h>

enum {
    MILLIVOLTS_PER_STEP = 20,
    FULL_SCALE = 5000,
};

void analog_reset(struct firmware *firmware)
{
    struct analog *analog = firmware->analog;
    for (int i = 0; i < 2; i++)
        analog->channels[i] = (struct analog_channel){.reported = firmware->pins->millivolts[i],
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

static void trigger_events(struct firmware *firmware, int index, unsigned events)
{
    for (int event = 0; event < ANALOG_EVENTS; event++)
        if (events >> event & 1)
            macros_trigger(firmware, KIND_ANALOG,
                           firmware->analog->macros[index * ANALOG_EVENTS + event]);
}

void analog_set(struct firmware *firmware, int channel, int millivolts)
{
    if (channel < 1 || channel > 2)
        return;
    struct analog *analog = firmware->analog;
    struct analog_channel *own = &analog->channels[channel - 1];
    const struct analog_channel *other = &analog->channels[2 - channel];
    const int before = own->reported;
    const int after = clamp_int(millivolts, 0, FULL_SCALE);
    firmware->pins->millivolts[channel - 1] = after;
    if (analog->scan && abs(after - before) <= own->hysteresis)
        return;
    own->reported = after;
    if (!analog->scan)
        return;
    trigger_events(
        firmware, channel - 1,
        1U | (after < before ? 2U : 4U) |
            (conditions(own, after, other->reported) & ~conditions(own, before, other->reported)));
    trigger_events(firmware, 2 - channel,
                   conditions(other, other->reported, after) &
                       ~conditions(other, other->reported, before));
}

static struct analog_channel *named_channel(struct firmware *firmware, const struct call *call)
{
    const int number = call_value(call, "channel");
    return number == 1 || number == 2 ? &firmware->analog->channels[number - 1] : NULL;
}

static int level_of(const struct firmware *firmware, const struct analog_channel *channel)
{
    return firmware->pins->millivolts[channel - firmware->analog->channels];
}

void run_analog_scan(struct firmware *firmware, const struct call *call)
{
    firmware->analog->scan = call_value(call, "on");
}

void run_analog_assign(struct firmware *firmware, const struct call *call)
{
    const int event = call_value(call, "event");
    if (event < 2 * ANALOG_EVENTS)
        firmware->analog->macros[event] = (uint8_t)call_value(call, "macro");
}

void run_analog_send(struct firmware *firmware, const struct call *call)
{
    const struct analog_channel *channel = named_channel(firmware, call);
    if (!channel)
        return;
    const int level = level_of(firmware, channel);
    OUTBOX_NUMBERS(firmware, 'D', (uint8_t)call_value(call, "channel"), (uint8_t)level,
                   (uint8_t)(level >> 8));
}

void run_analog_limits(struct firmware *firmware, const struct call *call)
{
    struct analog_channel *channel = named_channel(firmware, call);
    if (!channel)
        return;
    channel->limits[0] = call_value(call, "lower") * MILLIVOLTS_PER_STEP;
    channel->limits[1] = call_value(call, "upper") * MILLIVOLTS_PER_STEP;
    channel->hysteresis = call_value(call, "hysteresis-mV");
}

void run_analog_redraw(struct firmware *firmware, const struct call *call)
{
    const struct analog_channel *channel = named_channel(firmware, call);
    if (!channel)
        return;
    gauges_follow(firmware, call_value(call, "channel"),
                  level_of(firmware, channel) / MILLIVOLTS_PER_STEP);
}

void run_analog_scale(struct firmware *firmware, const struct call *call)
{
    struct analog_channel *channel = named_channel(firmware, call);
    if (!channel)
        return;
    struct buffer format = {0};
    expand_text(firmware, call->tail, &format);
    scale_parse(buffer_span(&format), &channel->scale);
    buffer_free(&format);
}

void run_analog_send_text(struct firmware *firmware, const struct call *call)
{
    const struct analog_channel *channel = named_channel(firmware, call);
    if (!channel)
        return;
    struct buffer text = {0};
    buffer_u8(&text, (size_t)call_value(call, "channel"));
    scale_format(&channel->scale, level_of(firmware, channel), &text);
    outbox_reply(firmware, 'W', buffer_span(&text));
    buffer_free(&text);
}

void run_analog_print(struct firmware *firmware, const struct call *call)
{
    const struct analog_channel *channel = named_channel(firmware, call);
    if (!channel)
        return;
    struct buffer text = {0};
    scale_format(&channel->scale, level_of(firmware, channel), &text);
    terminal_print(firmware, buffer_span(&text));
    buffer_free(&text);
}

void run_analog_draw(struct firmware *firmware, const struct call *call)
{
    struct analog_channel *channel = named_channel(firmware, call);
    if (!channel)
        return;
    const struct point place = screen_place(firmware, call);
    if (!rect_contains(channel->text_box, place.x, place.y))
        channel->text_box = (struct rect){0};
    show_value(firmware, styles_of_channel(firmware->styles, call_value(call, "channel")),
               &channel->scale, level_of(firmware, channel), call_value(call, "x"),
               call_value(call, "y"), &channel->text_box);
}
