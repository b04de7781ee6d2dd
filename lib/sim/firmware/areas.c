#include "lib/sim/firmware/areas.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/paints.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"

#include <string.h>

void areas_remove(struct areas *areas, int index)
{
    buffer_free(&areas->list[index].label);
    buffer_free(&areas->list[index].items);
    memmove(&areas->list[index], &areas->list[index + 1],
            (size_t)(--areas->count - index) * sizeof *areas->list);
    if (areas->held >= index)
        areas->held = areas->held == index ? -1 : areas->held - 1;
}

void areas_clear(struct areas *areas)
{
    while (areas->count > 0)
        areas_remove(areas, areas->count - 1);
    areas->held = -1;
}

void areas_remove_gauge(struct areas *areas, enum gauge_kind kind, int number)
{
    for (int i = areas->count - 1; i >= 0; i--) {
        const struct touch_area *area = &areas->list[i];
        if (area->kind == AREA_GAUGE && area->gauge_kind == kind && area->gauge == number)
            areas_remove(areas, i);
    }
}

int areas_find(const struct areas *areas, int x, int y)
{
    int index = areas->count - 1;
    while (index >= 0 && !rect_contains(areas->list[index].area, x, y))
        index--;
    return index;
}

void areas_hold(struct areas *areas, int index)
{
    areas->held = index;
}

struct touch_area *areas_held(struct areas *areas)
{
    return areas->held >= 0 ? &areas->list[areas->held] : NULL;
}

bool area_has_code(const struct touch_area *area, int code)
{
    return code != 0 && (area->down == code || area->up == code);
}

static bool same_rect(struct rect a, struct rect b)
{
    return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

/* An area replaces one in the same place, which it would hide anyway. */
struct touch_area *areas_add(struct firmware *firmware, enum area_kind kind, struct rect rect)
{
    struct areas *areas = firmware->areas;
    for (int i = areas->count - 1; i >= 0; i--)
        if (same_rect(areas->list[i].area, rect))
            areas_remove(areas, i);
    if (areas->count >= firmware->model->touch_areas) {
        complain(firmware, "a touch area was not defined: the display holds %d at most",
                 firmware->model->touch_areas);
        return NULL;
    }
    areas->list[areas->count] =
        (struct touch_area){.kind = kind,
                            .origin = firmware->origin,
                            .page = firmware->store->page,
                            .area = rect,
                            .group = kind == AREA_SWITCH ? areas->group : 0};
    return &areas->list[areas->count++];
}

void areas_add_gauge(struct firmware *firmware, enum gauge_kind kind, int number, struct rect rect)
{
    areas_remove_gauge(firmware->areas, kind, number);
    struct touch_area *area = areas_add(firmware, AREA_GAUGE, rect);
    if (area) {
        area->gauge_kind = kind;
        area->gauge = number;
    }
}

void run_drawing_area(struct firmware *firmware, const struct call *call)
{
    struct touch_area *area = areas_add(firmware, AREA_DRAWING, screen_area(firmware, call));
    const int color = call_value_or(call, "colour", 0);
    if (area)
        area->look = (struct style){.colors = {color, color},
                                    .mode = MODE_SET,
                                    .thickness = clamp_int(call_value(call, "pen"), 1, 15)};
}

void run_free_area(struct firmware *firmware, const struct call *call)
{
    areas_add(firmware, AREA_FREE, screen_area(firmware, call));
}

void run_radio_group(struct firmware *firmware, const struct call *call)
{
    firmware->areas->group = call_value(call, "group");
}

static void delete_area(struct firmware *firmware, int index, bool erase)
{
    if (erase)
        canvas_fill(&firmware->screen->canvas, firmware->areas->list[index].area,
                    fill_paint(firmware, FILL_CLEAR));
    areas_remove(firmware->areas, index);
}

void run_touch_delete(struct firmware *firmware, const struct call *call)
{
    const int code = call_value(call, "code");
    for (int i = firmware->areas->count - 1; i >= 0; i--)
        if (code == 0 || area_has_code(&firmware->areas->list[i], code))
            delete_area(firmware, i, call_value(call, "erase"));
}

void run_touch_delete_at(struct firmware *firmware, const struct call *call)
{
    const struct point place = screen_place(firmware, call);
    const int index = areas_find(firmware->areas, place.x, place.y);
    if (index >= 0)
        delete_area(firmware, index, call_value(call, "erase"));
}
