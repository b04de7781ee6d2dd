/* Bargraphs and instruments: defining them, and their values. */
#include "lib/sim/machine.h"

static struct gauge *gauge_slot(struct sim *sim, enum gauge_kind kind, int number)
{
    return number >= 1 && number <= MAX_GAUGES ? &sim->firmware.gauges[kind][number - 1] : NULL;
}

struct gauge *gauge_find(struct sim *sim, enum gauge_kind kind, int number)
{
    struct gauge *gauge = gauge_slot(sim, kind, number);
    return gauge && gauge->defined ? gauge : NULL;
}

static void show_scaled(struct sim *sim, struct gauge *gauge)
{
    if (gauge->scaled)
        show_value(sim, &gauge->text_style, &gauge->scale, gauge->value, gauge->text_x,
                   gauge->text_y, &gauge->text_box);
}

void gauge_set(struct sim *sim, enum gauge_kind kind, struct gauge *gauge, int value)
{
    gauge->value =
        clamp_int(value, min_int(gauge->start, gauge->end), max_int(gauge->start, gauge->end));
    if (gauge->sets_brightness)
        sim->pins.brightness = min_int(gauge->value, 100);
    gauge_draw(sim, kind, gauge);
    show_scaled(sim, gauge);
}

void gauge_send(struct sim *sim, enum gauge_kind kind, int number)
{
    const struct gauge *gauge = gauge_find(sim, kind, number);
    if (gauge)
        SEND_NUMBERS(sim, kind == GAUGE_BAR ? 'B' : 'F', (uint8_t)number, (uint8_t)gauge->value);
}

static void forget(struct gauge *gauge)
{
    snapshot_free(&gauge->beneath);
    *gauge = (struct gauge){0};
}

static void define_bar(struct sim *sim, const struct call *call)
{
    static const int turns[] = {[TO_RIGHT] = 0, [TO_TOP] = 1, [TO_LEFT] = 2, [TO_BOTTOM] = 3};
    const int *values = call->values;
    struct gauge *bar = gauge_slot(sim, GAUGE_BAR, values[0]);
    if (!bar)
        return;
    *bar = (struct gauge){.defined = true,
                          .area = call_area(sim, call, 1),
                          .turns = turns[call->command->variant],
                          .start = values[5],
                          .end = values[6],
                          .type = values[7],
                          .style = sim->firmware.styles[STYLE_BAR]};
    if (!sim->model->color) {
        bar->type &= BAR_FRAMED | BAR_LINE;
        bar->style.pattern = bar->type & BAR_LINE ? 1 : values[8];
        bar->style.thickness = values[8];
    }
    gauge_set(sim, GAUGE_BAR, bar, bar->start);
}

static void define_instrument(struct sim *sim, const int *values)
{
    struct gauge *instrument = gauge_slot(sim, GAUGE_INSTRUMENT, values[0]);
    const struct frame_set *set =
        instrument ? memory_frames(sim, KIND_INSTRUMENT, values[3]) : NULL;
    if (!set)
        return;
    const struct stamp background = {set, &set->frames[0], 1, 1, false};
    forget(instrument);
    *instrument =
        (struct gauge){.defined = true,
                       .area = stamp_box(&background, values[1], values[2], values[4] % 4),
                       .turns = values[4] % 4,
                       .number = values[3],
                       .start = values[5],
                       .end = values[6]};
    instrument->dial = i16_read_dial(memory_find(sim, KIND_INSTRUMENT, values[3]));
    canvas_save(&sim->screen, instrument->area, &instrument->beneath);
    gauge_set(sim, GAUGE_INSTRUMENT, instrument, instrument->start);
}

static void set_scale(struct sim *sim, const struct call *call, struct gauge *gauge)
{
    struct buffer format = {0};
    expand_text(sim, call->tail, &format);
    gauge->scaled = scale_parse(buffer_span(&format), &gauge->scale);
    gauge->text_style =
        sim->firmware
            .styles[call->command->variant == GAUGE_BAR ? STYLE_BAR_VALUE : STYLE_INSTRUMENT];
    gauge->text_x = call->values[1];
    gauge->text_y = call->values[2];
    gauge->text_box = (struct rect){0};
    buffer_free(&format);
    show_scaled(sim, gauge);
}

static void control(struct sim *sim, const struct call *call, struct gauge *gauge)
{
    const enum gauge_kind kind = (enum gauge_kind)call->command->variant;
    const int *values = call->values;
    switch (call->command->operation) {
    case OP_GAUGE_SET:
        gauge_set(sim, kind, gauge, values[1]);
        break;
    case OP_GAUGE_REDRAW:
        gauge_set(sim, kind, gauge, gauge->value);
        break;
    case OP_GAUGE_SEND:
        gauge_send(sim, kind, values[0]);
        break;
    case OP_GAUGE_SCALE:
        set_scale(sim, call, gauge);
        break;
    case OP_GAUGE_TOUCH:
        touch_add_gauge(sim, kind, values[0], gauge->area);
        break;
    case OP_GAUGE_BACKLIGHT:
        gauge->sets_brightness = true;
        gauge_set(sim, kind, gauge, sim->pins.brightness);
        break;
    case OP_GAUGE_ANALOG:
        gauge->channel = values[0];
        break;
    default:
        if (values[1])
            canvas_fill(&sim->screen, gauge->area, fill_paint(sim, FILL_CLEAR));
        touch_remove_gauge(sim, kind, values[0]);
        forget(gauge);
    }
}

bool run_gauge(struct sim *sim, const struct call *call)
{
    const enum operation operation = call->command->operation;
    if (operation < OP_BAR_DEFINE || operation > OP_GAUGE_ANALOG)
        return false;
    if (operation == OP_BAR_DEFINE)
        define_bar(sim, call);
    else if (operation == OP_INSTRUMENT_DEFINE)
        define_instrument(sim, call->values);
    else {
        struct gauge *gauge = gauge_find(sim, (enum gauge_kind)call->command->variant,
                                         call->values[operation == OP_GAUGE_ANALOG]);
        if (gauge)
            control(sim, call, gauge);
    }
    return true;
}
