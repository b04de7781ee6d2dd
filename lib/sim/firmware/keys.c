#include "lib/sim/firmware/keys.h"

#include "lib/draw/stamp.h"
#include "lib/sim/firmware/key_look.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"
#include "lib/sim/firmware/text.h"

static struct touch_area *add_key(struct firmware *firmware, const struct call *call,
                                  enum area_kind kind, const struct style *look, struct rect rect)
{
    struct touch_area *key = areas_add(firmware, kind, rect);
    if (!key)
        return NULL;
    key->look = *look;
    key->label_style = firmware->styles->of[STYLE_LABEL];
    key->down = call_value(call, "down");
    key->up = call_value(call, "up");
    return key;
}

static void define_key(struct firmware *firmware, const struct call *call, const struct style *look,
                       struct rect rect, bool pictured)
{
    struct touch_area *key =
        add_key(firmware, call, call->command->variant ? AREA_SWITCH : AREA_KEY, look, rect);
    if (!key)
        return;
    key->pictured = pictured;
    expand_text(firmware, call->tail, &key->label);
    key_draw(firmware, key);
}

static void define_pictured_key(struct firmware *firmware, const struct call *call,
                                const struct style *look, enum object_kind kind)
{
    const struct frame_set *set = store_frames(firmware, kind, look->shape);
    if (!set)
        return;
    const struct stamp stamp = {set, &set->frames[0], look->metrics.zoom_x, look->metrics.zoom_y,
                                false};
    const struct point place = screen_place(firmware, call);
    define_key(firmware, call, look, stamp_box(&stamp, place.x, place.y, look->turns), true);
}

void run_key(struct firmware *firmware, const struct call *call)
{
    define_key(firmware, call, &firmware->styles->of[STYLE_KEY], screen_area(firmware, call),
               false);
}

/* It is drawn as the settings for pictures say, but always covers. */
void run_key_picture(struct firmware *firmware, const struct call *call)
{
    const struct style *image = &firmware->styles->of[STYLE_IMAGE];
    struct style look = firmware->styles->of[STYLE_BUTTON];
    look.shape = call_value(call, "picture");
    look.metrics = image->metrics;
    look.turns = image->turns;
    define_pictured_key(firmware, call, &look, KIND_PICTURE);
}

void run_key_button(struct firmware *firmware, const struct call *call)
{
    define_pictured_key(firmware, call, &firmware->styles->of[STYLE_BUTTON], KIND_BUTTON);
}

void run_key_menu(struct firmware *firmware, const struct call *call)
{
    struct span text = call->tail;
    struct touch_area *key = add_key(firmware, call, AREA_MENU, &firmware->styles->of[STYLE_KEY],
                                     screen_area(firmware, call));
    if (!key)
        return;
    key->first_item = call_value(call, "first-item");
    key->direction = string_take_direction(&text);
    buffer_append(&key->label, string_split(&text, '|'));
    buffer_append(&key->items, text);
    key_draw(firmware, key);
}

void keys_set_switch(struct firmware *firmware, struct touch_area *area, bool on)
{
    struct areas *areas = firmware->areas;
    for (int i = 0; on && area->group && i < areas->count; i++)
        if (&areas->list[i] != area && areas->list[i].group == area->group)
            keys_set_switch(firmware, &areas->list[i], false);
    area->on = on;
    key_show(firmware, area, on);
}

void run_key_invert(struct firmware *firmware, const struct call *call)
{
    struct areas *areas = firmware->areas;
    for (int i = areas->count - 1; i >= 0; i--)
        if (area_has_code(&areas->list[i], call_value(call, "code")))
            key_show(firmware, &areas->list[i], !areas->list[i].shown_pressed);
}

/* The topmost switch with this code below `index`, or -1. */
static int next_switch(const struct areas *areas, int index, int code)
{
    while (--index >= 0)
        if (areas->list[index].kind == AREA_SWITCH && area_has_code(&areas->list[index], code))
            break;
    return index;
}

void run_switch_set(struct firmware *firmware, const struct call *call)
{
    struct areas *areas = firmware->areas;
    const int code = call_value(call, "code");
    for (int i = next_switch(areas, areas->count, code); i >= 0; i = next_switch(areas, i, code))
        keys_set_switch(firmware, &areas->list[i], call_value(call, "on"));
}

void run_switch_send(struct firmware *firmware, const struct call *call)
{
    const struct areas *areas = firmware->areas;
    const int code = call_value(call, "code");
    const int index = next_switch(areas, areas->count, code);
    if (index >= 0)
        OUTBOX_NUMBERS(firmware, 'X', (uint8_t)code, areas->list[index].on);
}

void run_group_send(struct firmware *firmware, const struct call *call)
{
    const struct areas *areas = firmware->areas;
    const int group = call_value(call, "group");
    int code = 0;
    for (int i = 0; i < areas->count; i++)
        if (group && areas->list[i].group == group && areas->list[i].on)
            code = areas->list[i].down;
    OUTBOX_NUMBERS(firmware, 'G', (uint8_t)group, (uint8_t)code);
}
