/* What a finger on the panel does. */
#include "lib/sim/machine.h"

/* As a free area reports them. */
enum action {
    RELEASE,
    PRESS,
    DRAG,
};

enum {
    REPORT_ON_RELEASE = 1,
    REPORT_EACH_CHANGE = 2,
};

/* A code runs its macro; only without one does the host hear of it. */
static void report_code(struct sim *sim, enum object_kind kind, int code)
{
    if (code != 0 && !trigger_macro(sim, kind, code))
        SEND_NUMBERS(sim, kind == KIND_MENU ? 'N' : 'A', (uint8_t)code);
}

static void on_key(struct sim *sim, struct touch_area *key, enum action action)
{
    if (action == DRAG)
        return;
    if (sim->firmware.touch.feedback)
        key_show(sim, key, action == PRESS);
    report_code(sim, KIND_TOUCH, action == PRESS ? key->down : key->up);
}

static void on_switch(struct sim *sim, struct touch_area *area)
{
    touch_set_switch(sim, area, area->group || !area->on);
    report_code(sim, KIND_TOUCH, area->on ? area->down : area->up);
}

void touch_open_menu(struct sim *sim)
{
    const struct touch *touch = &sim->firmware.touch;
    const struct touch_area *key = touch->held >= 0 ? &touch->areas[touch->held] : NULL;
    if (key && key->kind == AREA_MENU)
        menu_open(sim, key->area, key->direction, buffer_span(&key->items));
}

static void on_menu(struct sim *sim, struct touch_area *key, enum action action)
{
    const struct touch *touch = &sim->firmware.touch;
    if (action == DRAG) {
        menu_mark(sim, menu_item_at(sim, touch->x, touch->y));
        return;
    }
    const int item = action == RELEASE ? menu_close(sim) : 0;
    if (touch->feedback)
        key_show(sim, key, action == PRESS);
    if (item > 0)
        report_code(sim, KIND_MENU, (key->first_item + item - 1) % NUMBER_COUNT);
    else
        report_code(sim, KIND_TOUCH, action == PRESS ? key->down : key->up);
    if (action == PRESS && sim->firmware.menu.automatic)
        touch_open_menu(sim);
    else if (action == PRESS)
        send_reply(sim, 'T', span_of_text(""));
}

static void on_gauge(struct sim *sim, const struct touch_area *area, enum action action)
{
    const struct touch *touch = &sim->firmware.touch;
    struct gauge *gauge = gauge_find(sim, area->gauge_kind, area->gauge);
    if (!gauge)
        return;
    const int before = gauge->value;
    if (action != RELEASE)
        gauge_set(sim, area->gauge_kind, gauge,
                  gauge_value_at(area->gauge_kind, gauge, touch->x, touch->y));
    if ((touch->reports == REPORT_ON_RELEASE && action == RELEASE) ||
        (touch->reports == REPORT_EACH_CHANGE && (action == PRESS || gauge->value != before)))
        gauge_send(sim, area->gauge_kind, area->gauge);
}

static void on_drawing(struct sim *sim, const struct touch_area *area, int from_x, int from_y)
{
    const struct touch *touch = &sim->firmware.touch;
    const struct pen pen = {
        area->look.thickness, area->look.thickness, {NULL, 1, style_ink(sim, &area->look, 0)}};
    if (rect_contains(area->area, from_x, from_y) && rect_contains(area->area, touch->x, touch->y))
        draw_line(&sim->screen, &pen, from_x, from_y, touch->x, touch->y);
}

static void on_free_area(struct sim *sim, const struct touch_area *area, enum action action)
{
    const struct touch *touch = &sim->firmware.touch;
    struct buffer data = {0};
    buffer_u8(&data, action);
    buffer_number(&data, (size_t)touch->x, sim->model->touch_report_width);
    buffer_number(&data, (size_t)touch->y, sim->model->touch_report_width);
    if (action != DRAG || rect_contains(area->area, touch->x, touch->y))
        send_reply(sim, 'H', buffer_span(&data));
    buffer_free(&data);
}

static void handle(struct sim *sim, enum action action, int from_x, int from_y)
{
    struct touch *touch = &sim->firmware.touch;
    if (touch->held < 0)
        return;
    struct touch_area *area = &touch->areas[touch->held];
    if (area->kind == AREA_KEY)
        on_key(sim, area, action);
    else if (area->kind == AREA_SWITCH && action == PRESS)
        on_switch(sim, area);
    else if (area->kind == AREA_MENU)
        on_menu(sim, area, action);
    else if (area->kind == AREA_GAUGE)
        on_gauge(sim, area, action);
    else if (area->kind == AREA_DRAWING)
        on_drawing(sim, area, from_x, from_y);
    else if (area->kind == AREA_FREE)
        on_free_area(sim, area, action);
}

void sim_press(struct sim *sim, int x, int y)
{
    struct touch *touch = &sim->firmware.touch;
    const bool drag = touch->down;
    if (sim->firmware.asleep) {
        if (sim->firmware.touch_wakes)
            sim_wake(sim, SYSTEM_WAKE_TOUCH);
        return;
    }
    canvas_from_panel(&sim->screen, &x, &y);
    const int from_x = drag ? touch->x : x;
    const int from_y = drag ? touch->y : y;
    touch->down = true;
    touch->x = x;
    touch->y = y;
    if (!drag)
        touch->held = touch->enabled ? touch_area_at(sim, x, y) : -1;
    handle(sim, drag ? DRAG : PRESS, from_x, from_y);
    interpreter_run(sim);
}

void sim_release(struct sim *sim)
{
    struct touch *touch = &sim->firmware.touch;
    handle(sim, RELEASE, touch->x, touch->y);
    touch->down = false;
    touch->held = -1;
    interpreter_run(sim);
}
