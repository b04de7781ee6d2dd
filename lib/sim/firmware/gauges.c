#include "lib/sim/firmware/gauges.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/areas.h"
#include "lib/sim/firmware/light.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/paints.h"
#include "lib/sim/firmware/pins.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"
#include "lib/sim/firmware/text.h"

static struct gauge *gauge_slot(struct firmware *firmware, enum gauge_kind kind, int number)
{
    struct gauge *list = kind == GAUGE_BAR ? firmware->gauges->bars : firmware->gauges->instruments;
    const int most = kind == GAUGE_BAR ? firmware->model->bargraphs : MAX_INSTRUMENTS;
    return number >= 1 && number <= most ? &list[number - 1] : NULL;
}

struct gauge *gauge_find(struct firmware *firmware, enum gauge_kind kind, int number)
{
    struct gauge *gauge = gauge_slot(firmware, kind, number);
    return gauge && gauge->defined ? gauge : NULL;
}

static void show_scaled(struct firmware *firmware, struct gauge *gauge)
{
    if (gauge->scaled)
        show_value(firmware, &gauge->text_style, &gauge->scale, gauge->value, gauge->text_x,
                   gauge->text_y, &gauge->text_box);
}

void gauge_set(struct firmware *firmware, enum gauge_kind kind, struct gauge *gauge, int value)
{
    gauge->value =
        clamp_int(value, min_int(gauge->start, gauge->end), max_int(gauge->start, gauge->end));
    if (gauge->sets_brightness)
        light_set(firmware, gauge->value);
    gauge_draw(firmware, kind, gauge);
    show_scaled(firmware, gauge);
}

void gauge_send(struct firmware *firmware, enum gauge_kind kind, int number)
{
    const struct gauge *gauge = gauge_find(firmware, kind, number);
    if (gauge)
        OUTBOX_NUMBERS(firmware, kind == GAUGE_BAR ? 'B' : 'F', (uint8_t)number,
                       (uint8_t)gauge->value);
}

static void forget(struct gauge *gauge)
{
    snapshot_free(&gauge->beneath);
    *gauge = (struct gauge){0};
}

void run_bar_define(struct firmware *firmware, const struct call *call)
{
    static const int turns[] = {[TO_RIGHT] = 0, [TO_TOP] = 1, [TO_LEFT] = 2, [TO_BOTTOM] = 3};
    struct gauge *bar = gauge_slot(firmware, GAUGE_BAR, call_value(call, "bar"));
    if (!bar)
        return;
    *bar = (struct gauge){.defined = true,
                          .area = screen_area(firmware, call),
                          .turns = turns[call->command->variant],
                          .start = call_value(call, "start"),
                          .end = call_value(call, "end"),
                          .type = call_value(call, "type"),
                          .style = firmware->styles->of[STYLE_BAR]};
    if (!firmware->model->color) {
        bar->type &= BAR_FRAMED | BAR_LINE;
        bar->style.pattern = bar->type & BAR_LINE ? 1 : call_value(call, "pattern-or-width");
        bar->style.thickness = call_value(call, "pattern-or-width");
    }
    gauge_set(firmware, GAUGE_BAR, bar, bar->start);
}

void gauges_free(struct gauges *gauges)
{
    for (int i = 0; i < MAX_INSTRUMENTS; i++)
        forget(&gauges->instruments[i]);
}

void gauges_follow(struct firmware *firmware, int channel, int value)
{
    static const enum gauge_kind kinds[] = {GAUGE_BAR, GAUGE_INSTRUMENT};

    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        for (int number = 1; number <= MAX_GAUGES; number++) {
            struct gauge *gauge = gauge_find(firmware, kinds[i], number);
            if (gauge && gauge->channel == channel)
                gauge_set(firmware, kinds[i], gauge, value);
        }
    }
}

void run_instrument_define(struct firmware *firmware, const struct call *call)
{
    const int stored = call_value(call, "stored");
    const int turns = call_value(call, "quarter-turns") % 4;
    struct gauge *instrument =
        gauge_slot(firmware, GAUGE_INSTRUMENT, call_value(call, "instrument"));
    const struct frame_set *set =
        instrument ? store_frames(firmware, KIND_INSTRUMENT, stored) : NULL;
    if (!set)
        return;
    const struct stamp background = {set, &set->frames[0], 1, 1, false};
    const struct point place = screen_place(firmware, call);
    forget(instrument);
    *instrument = (struct gauge){.defined = true,
                                 .area = stamp_box(&background, place.x, place.y, turns),
                                 .turns = turns,
                                 .number = stored,
                                 .start = call_value(call, "start"),
                                 .end = call_value(call, "end")};
    instrument->dial = i16_read_dial(store_find(firmware, KIND_INSTRUMENT, stored));
    canvas_save(&firmware->screen->canvas, instrument->area, &instrument->beneath);
    gauge_set(firmware, GAUGE_INSTRUMENT, instrument, instrument->start);
}

static enum gauge_kind kind_of(const struct call *call)
{
    return (enum gauge_kind)call->command->variant;
}

static int number_of(const struct call *call)
{
    return call_value(call, kind_of(call) == GAUGE_BAR ? "bar" : "instrument");
}

static struct gauge *named_gauge(struct firmware *firmware, const struct call *call)
{
    const bool is_bar = kind_of(call) == GAUGE_BAR;
    struct gauge *gauge = gauge_find(firmware, kind_of(call), number_of(call));
    if (!gauge)
        complain(firmware, "#%s did nothing: %s %d has not been defined with %s",
                 call->command->letters, is_bar ? "bargraph" : "instrument", number_of(call),
                 is_bar ? "#BR, #BL, #BO or #BU" : "#IP");
    return gauge;
}

void run_gauge_set(struct firmware *firmware, const struct call *call)
{
    struct gauge *gauge = named_gauge(firmware, call);
    if (gauge)
        gauge_set(firmware, kind_of(call), gauge, call_value(call, "value"));
}

void run_gauge_redraw(struct firmware *firmware, const struct call *call)
{
    struct gauge *gauge = named_gauge(firmware, call);
    if (gauge)
        gauge_set(firmware, kind_of(call), gauge, gauge->value);
}

void run_gauge_send(struct firmware *firmware, const struct call *call)
{
    if (named_gauge(firmware, call))
        gauge_send(firmware, kind_of(call), number_of(call));
}

void run_gauge_delete(struct firmware *firmware, const struct call *call)
{
    struct gauge *gauge = named_gauge(firmware, call);
    if (!gauge)
        return;
    if (call_value(call, "erase"))
        canvas_fill(&firmware->screen->canvas, gauge->area, fill_paint(firmware, FILL_CLEAR));
    areas_remove_gauge(firmware->areas, kind_of(call), number_of(call));
    forget(gauge);
}

void run_gauge_scale(struct firmware *firmware, const struct call *call)
{
    struct gauge *gauge = named_gauge(firmware, call);
    if (!gauge)
        return;
    struct buffer format = {0};
    expand_text(firmware, call->tail, &format);
    gauge->scaled = scale_parse(buffer_span(&format), &gauge->scale);
    gauge->text_style =
        firmware->styles->of[kind_of(call) == GAUGE_BAR ? STYLE_BAR_VALUE : STYLE_INSTRUMENT];
    gauge->text_x = call_value(call, "x");
    gauge->text_y = call_value(call, "y");
    gauge->text_box = (struct rect){0};
    buffer_free(&format);
    show_scaled(firmware, gauge);
}

void run_gauge_touch(struct firmware *firmware, const struct call *call)
{
    const struct gauge *gauge = named_gauge(firmware, call);
    if (gauge)
        areas_add_gauge(firmware, kind_of(call), number_of(call), gauge->area);
}

static void untie_backlight(struct firmware *firmware, enum gauge_kind kind)
{
    for (int number = 1; number <= MAX_GAUGES; number++) {
        struct gauge *gauge = gauge_find(firmware, kind, number);
        if (gauge)
            gauge->sets_brightness = false;
    }
}

void run_gauge_backlight(struct firmware *firmware, const struct call *call)
{
    if (number_of(call) == 0) {
        untie_backlight(firmware, kind_of(call));
        return;
    }
    struct gauge *gauge = named_gauge(firmware, call);
    if (!gauge)
        return;
    gauge->sets_brightness = true;
    gauge_set(firmware, kind_of(call), gauge, firmware->pins->brightness);
}

void run_gauge_analog(struct firmware *firmware, const struct call *call)
{
    struct gauge *gauge = named_gauge(firmware, call);
    if (gauge)
        gauge->channel = call_value(call, "channel");
}
