#include "lib/sim/firmware/touch.h"

#include "lib/draw/pen.h"
#include "lib/sim/firmware/gauges.h"
#include "lib/sim/firmware/key_look.h"
#include "lib/sim/firmware/keys.h"
#include "lib/sim/firmware/macros.h"
#include "lib/sim/firmware/menu.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/paints.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/timers.h"
#include "lib/sim/firmware/traits.h"

/* As a free area reports them. */
enum action {
    RELEASE = 0,
    PRESS = 1,
    DRAG = 2,
};

enum {
    REPORT_ON_RELEASE = 1,
    REPORT_EACH_CHANGE = 2,
};

/* A code runs its macro; only without one does the host hear of it. */
static void report_code(struct firmware *firmware, enum object_kind kind, int code)
{
    if (code != 0 && !macros_trigger(firmware, kind, code))
        OUTBOX_NUMBERS(firmware, kind == KIND_MENU ? 'N' : 'A', (uint8_t)code);
}

static void on_key(struct firmware *firmware, struct touch_area *key, enum action action)
{
    if (action == DRAG)
        return;
    if (firmware->touch->feedback)
        key_show(firmware, key, action == PRESS);
    report_code(firmware, KIND_TOUCH, action == PRESS ? key->down : key->up);
}

static void on_switch(struct firmware *firmware, struct touch_area *area)
{
    keys_set_switch(firmware, area, area->group || !area->on);
    report_code(firmware, KIND_TOUCH, area->on ? area->down : area->up);
}

static void open_held_menu(struct firmware *firmware)
{
    const struct touch_area *key = areas_held(firmware->areas);
    if (key && key->kind == AREA_MENU)
        menu_open(firmware, key->area, key->direction, buffer_span(&key->items));
}

static void on_menu(struct firmware *firmware, struct touch_area *key, enum action action)
{
    const struct touch *touch = firmware->touch;
    if (action == DRAG) {
        menu_mark(firmware, menu_item_at(firmware, touch->x, touch->y));
        return;
    }
    const int item = action == RELEASE ? menu_close(firmware) : 0;
    if (touch->feedback)
        key_show(firmware, key, action == PRESS);
    if (item > 0)
        report_code(firmware, KIND_MENU, (key->first_item + item - 1) % NUMBER_COUNT);
    else
        report_code(firmware, KIND_TOUCH, action == PRESS ? key->down : key->up);
    if (action == PRESS && touch->opens_menus)
        open_held_menu(firmware);
    else if (action == PRESS)
        outbox_reply(firmware, 'T', span_of_text(""));
}

static void on_gauge(struct firmware *firmware, const struct touch_area *area, enum action action)
{
    const struct touch *touch = firmware->touch;
    struct gauge *gauge = gauge_find(firmware, area->gauge_kind, area->gauge);
    if (!gauge)
        return;
    const int before = gauge->value;
    if (action != RELEASE)
        gauge_set(firmware, area->gauge_kind, gauge,
                  gauge_value_at(area->gauge_kind, gauge, touch->x, touch->y));
    if ((touch->reports == REPORT_ON_RELEASE && action == RELEASE) ||
        (touch->reports == REPORT_EACH_CHANGE && (action == PRESS || gauge->value != before)))
        gauge_send(firmware, area->gauge_kind, area->gauge);
}

static void on_drawing(struct firmware *firmware, const struct touch_area *area, int from_x,
                       int from_y)
{
    const struct touch *touch = firmware->touch;
    const struct pen pen = {area->look.thickness,
                            area->look.thickness,
                            {.built_in = 1, .ink = style_ink(firmware, &area->look, 0)}};
    if (rect_contains(area->area, from_x, from_y) && rect_contains(area->area, touch->x, touch->y))
        draw_line(&firmware->screen->canvas, &pen, from_x, from_y, touch->x, touch->y);
}

static void on_free_area(struct firmware *firmware, const struct touch_area *area,
                         enum action action)
{
    const struct touch *touch = firmware->touch;
    const bool narrow = firmware->traits->unknowns.narrow_touch && !firmware->model->color;
    const int width = narrow ? 1 : firmware->model->touch_report_width;
    struct buffer data = {0};
    buffer_u8(&data, action);
    buffer_number(&data, (size_t)touch->x, width);
    buffer_number(&data, (size_t)touch->y, width);
    if (action != DRAG || rect_contains(area->area, touch->x, touch->y))
        outbox_reply(firmware, 'H', buffer_span(&data));
    buffer_free(&data);
}

static void handle(struct firmware *firmware, enum action action, int from_x, int from_y)
{
    struct touch_area *area = areas_held(firmware->areas);
    if (!area)
        return;
    screen_set_origin(firmware, area->origin);
    if (area->kind == AREA_KEY)
        on_key(firmware, area, action);
    else if (area->kind == AREA_SWITCH && action == PRESS)
        on_switch(firmware, area);
    else if (area->kind == AREA_MENU)
        on_menu(firmware, area, action);
    else if (area->kind == AREA_GAUGE)
        on_gauge(firmware, area, action);
    else if (area->kind == AREA_DRAWING)
        on_drawing(firmware, area, from_x, from_y);
    else if (area->kind == AREA_FREE)
        on_free_area(firmware, area, action);
}

void touch_reset(struct touch *touch)
{
    *touch = (struct touch){
        .enabled = true, .feedback = true, .reports = REPORT_ON_RELEASE, .opens_menus = true};
}

void touch_press(struct firmware *firmware, int x, int y)
{
    struct touch *touch = firmware->touch;
    const bool drag = touch->down;
    canvas_from_panel(&firmware->screen->canvas, &x, &y);
    const int from_x = drag ? touch->x : x;
    const int from_y = drag ? touch->y : y;
    touch->down = true;
    touch->x = x;
    touch->y = y;
    if (!drag && touch->enabled && firmware->model->touch_ends_automatic)
        timers_interrupt(firmware->timers);
    if (!drag)
        areas_hold(firmware->areas, touch->enabled ? areas_find(firmware->areas, x, y) : -1);
    handle(firmware, drag ? DRAG : PRESS, from_x, from_y);
}

void touch_release(struct firmware *firmware)
{
    struct touch *touch = firmware->touch;
    handle(firmware, RELEASE, touch->x, touch->y);
    touch->down = false;
    areas_hold(firmware->areas, -1);
}

void run_touch_enable(struct firmware *firmware, const struct call *call)
{
    firmware->touch->enabled = call_value(call, "on");
}

void run_touch_feedback(struct firmware *firmware, const struct call *call)
{
    firmware->touch->feedback = call_value(call, "on");
}

void run_touch_reports(struct firmware *firmware, const struct call *call)
{
    firmware->touch->reports = call_value(call, "mode");
}

void run_menu_automatic(struct firmware *firmware, const struct call *call)
{
    const int mode = call_value(call, "mode");
    if (mode == 2)
        open_held_menu(firmware);
    else
        firmware->touch->opens_menus = mode;
}
