/* The commands that define and change touch areas. */
#include "lib/sim/machine.h"

#include <string.h>

void touch_remove(struct sim *sim, int index)
{
    struct touch *touch = &sim->firmware.touch;
    buffer_free(&touch->areas[index].label);
    buffer_free(&touch->areas[index].items);
    memmove(&touch->areas[index], &touch->areas[index + 1],
            (size_t)(--touch->count - index) * sizeof *touch->areas);
    if (touch->held >= index)
        touch->held = touch->held == index ? -1 : touch->held - 1;
}

void touch_remove_gauge(struct sim *sim, enum gauge_kind kind, int number)
{
    for (int i = sim->firmware.touch.count - 1; i >= 0; i--) {
        const struct touch_area *area = &sim->firmware.touch.areas[i];
        if (area->kind == AREA_GAUGE && area->gauge_kind == kind && area->gauge == number)
            touch_remove(sim, i);
    }
}

int touch_area_at(const struct sim *sim, int x, int y)
{
    int index = sim->firmware.touch.count - 1;
    while (index >= 0 && !rect_contains(sim->firmware.touch.areas[index].area, x, y))
        index--;
    return index;
}

static bool same_rect(struct rect a, struct rect b)
{
    return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

/* An area replaces one in the same place, which it would hide anyway. NULL past the limit. */
static struct touch_area *add_area(struct sim *sim, enum area_kind kind, struct rect rect)
{
    struct touch *touch = &sim->firmware.touch;
    for (int i = touch->count - 1; i >= 0; i--)
        if (same_rect(touch->areas[i].area, rect))
            touch_remove(sim, i);
    if (touch->count >= sim->model->touch_areas) {
        notice(sim, "a touch area was not defined: the display holds %d at most",
               sim->model->touch_areas);
        return NULL;
    }
    touch->areas[touch->count] = (struct touch_area){.kind = kind, .area = rect};
    return &touch->areas[touch->count++];
}

void touch_add_gauge(struct sim *sim, enum gauge_kind kind, int number, struct rect rect)
{
    touch_remove_gauge(sim, kind, number);
    struct touch_area *area = add_area(sim, AREA_GAUGE, rect);
    if (area) {
        area->gauge_kind = kind;
        area->gauge = number;
    }
}

/* A monochrome picture key is drawn as the settings for pictures say, but always covers. */
static bool choose_look(struct sim *sim, const struct call *call, struct style *look,
                        struct rect *rect)
{
    const struct style *styles = sim->firmware.styles;
    const enum operation operation = call->command->operation;
    if (operation == OP_KEY || operation == OP_KEY_MENU) {
        *look = styles[STYLE_KEY];
        *rect = call_area(sim, call, 0);
        return true;
    }
    *look = styles[STYLE_BUTTON];
    if (operation == OP_KEY_PICTURE) {
        look->shape = call->values[2];
        look->metrics = styles[STYLE_IMAGE].metrics;
        look->turns = styles[STYLE_IMAGE].turns;
    }
    const struct frame_set *set =
        memory_frames(sim, operation == OP_KEY_PICTURE ? KIND_PICTURE : KIND_BUTTON, look->shape);
    if (set)
        *rect = stamp_box(&(struct stamp){set, &set->frames[0], look->metrics.zoom_x,
                                          look->metrics.zoom_y, false},
                          call->values[0], call->values[1], look->turns);
    return set;
}

static void set_menu_text(struct touch_area *key, struct span text)
{
    key->direction = string_take_direction(&text);
    buffer_append(&key->label, string_split(&text, '|'));
    buffer_append(&key->items, text);
}

static void define_key(struct sim *sim, const struct call *call)
{
    const enum operation operation = call->command->operation;
    const bool is_menu = operation == OP_KEY_MENU;
    const int *codes = &call->values[command_number_count(call->command) - 2 - is_menu];
    const enum area_kind kind = call->command->variant ? AREA_SWITCH : AREA_KEY;
    struct style look;
    struct rect rect;
    struct touch_area *key = choose_look(sim, call, &look, &rect)
                                 ? add_area(sim, is_menu ? AREA_MENU : kind, rect)
                                 : NULL;
    if (!key)
        return;
    key->look = look;
    key->label_style = sim->firmware.styles[STYLE_LABEL];
    key->pictured = operation == OP_KEY_PICTURE || operation == OP_KEY_BUTTON;
    key->down = codes[0];
    key->up = codes[1];
    key->first_item = is_menu ? codes[2] : 0;
    key->group = kind == AREA_SWITCH ? sim->firmware.touch.group : 0;
    if (is_menu)
        set_menu_text(key, call->tail);
    else
        expand_text(sim, call->tail, &key->label);
    key_draw(sim, key);
}

static void define_drawing_area(struct sim *sim, const struct call *call)
{
    struct touch_area *area = add_area(sim, AREA_DRAWING, call_area(sim, call, 0));
    if (area)
        area->look = (struct style){.colors = {call->values[5], call->values[5]},
                                    .mode = 1,
                                    .thickness = clamp_int(call->values[4], 1, 15)};
}

void touch_set_switch(struct sim *sim, struct touch_area *area, bool on)
{
    struct touch *touch = &sim->firmware.touch;
    for (int i = 0; on && area->group && i < touch->count; i++)
        if (&touch->areas[i] != area && touch->areas[i].group == area->group)
            touch_set_switch(sim, &touch->areas[i], false);
    area->on = on;
    key_show(sim, area, on);
}

static void delete_area(struct sim *sim, int index, bool erase)
{
    if (index < 0)
        return;
    if (erase)
        canvas_fill(&sim->screen, sim->firmware.touch.areas[index].area,
                    fill_paint(sim, FILL_CLEAR));
    touch_remove(sim, index);
}

/* The commands that name keys by their down or up code. */
static void act_on_code(struct sim *sim, const struct call *call)
{
    struct touch *touch = &sim->firmware.touch;
    const enum operation operation = call->command->operation;
    const int code = call->values[0];
    for (int i = touch->count - 1; i >= 0; i--) {
        struct touch_area *area = &touch->areas[i];
        if (code ? area->down != code && area->up != code : operation != OP_TOUCH_DELETE)
            continue;
        if (operation == OP_TOUCH_DELETE)
            delete_area(sim, i, call->values[1]);
        else if (operation == OP_KEY_INVERT)
            key_show(sim, area, !area->shown_pressed);
        else if (area->kind == AREA_SWITCH && operation == OP_SWITCH_SET)
            touch_set_switch(sim, area, call->values[1]);
        else if (area->kind == AREA_SWITCH) {
            SEND_NUMBERS(sim, 'X', (uint8_t)code, area->on);
            return;
        }
    }
}

static void send_group(struct sim *sim, int group)
{
    const struct touch *touch = &sim->firmware.touch;
    int code = 0;
    for (int i = 0; i < touch->count; i++)
        if (group && touch->areas[i].group == group && touch->areas[i].on)
            code = touch->areas[i].down;
    SEND_NUMBERS(sim, 'G', (uint8_t)group, (uint8_t)code);
}

bool run_touch(struct sim *sim, const struct call *call)
{
    struct touch *touch = &sim->firmware.touch;
    const int *values = call->values;
    switch (call->command->operation) {
    case OP_KEY:
    case OP_KEY_PICTURE:
    case OP_KEY_BUTTON:
    case OP_KEY_MENU:
        define_key(sim, call);
        return true;
    case OP_DRAWING_AREA:
        define_drawing_area(sim, call);
        return true;
    case OP_FREE_AREA:
        add_area(sim, AREA_FREE, call_area(sim, call, 0));
        return true;
    case OP_RADIO_GROUP:
        touch->group = values[0];
        return true;
    case OP_TOUCH_ENABLE:
        touch->enabled = values[0];
        return true;
    case OP_TOUCH_FEEDBACK:
        touch->feedback = values[0];
        return true;
    case OP_TOUCH_REPORTS:
        touch->reports = values[0];
        return true;
    case OP_KEY_INVERT:
    case OP_SWITCH_SET:
    case OP_SWITCH_SEND:
    case OP_TOUCH_DELETE:
        act_on_code(sim, call);
        return true;
    case OP_GROUP_SEND:
        send_group(sim, values[0]);
        return true;
    case OP_TOUCH_DELETE_AT:
        delete_area(sim, touch_area_at(sim, values[0], values[1]), values[2]);
        return true;
    default:
        return false;
    }
}
