#include "lib/sim/firmware/gauge_look.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/paints.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"

#include <math.h>

/* A bar lies right inside its frame. */
static struct rect bar_room(const struct gauge *bar)
{
    return rect_inset(bar->area, bar->type & BAR_FRAMED ? 1 : 0);
}

/* The part of `whole` that the value has reached. */
static int share_of(const struct gauge *gauge, int whole)
{
    return gauge->end == gauge->start
               ? 0
               : (gauge->value - gauge->start) * whole / (gauge->end - gauge->start);
}

static struct rect bar_body(const struct gauge *bar)
{
    const struct rect room = bar_room(bar);
    struct rect body = rect_turned(room, bar->turns);
    if (bar->type & BAR_LINE) {
        const int automatic = bar->type & BAR_BORDER ? body.height : 1;
        const int thickness =
            min_int(bar->style.thickness ? bar->style.thickness : automatic, body.width);
        body.x = share_of(bar, body.width - thickness);
        body.width = thickness;
    } else {
        body.width = share_of(bar, body.width);
    }
    return placement_map(placement_in(room, bar->turns), body);
}

static void draw_bar(struct firmware *firmware, const struct gauge *bar)
{
    const struct ink ink = style_ink(firmware, &bar->style, 0);
    const int *colors = bar->style.colors;
    canvas_fill(&firmware->screen->canvas, bar->area, ink.back);
    if (bar->type & BAR_FRAMED)
        canvas_outline(&firmware->screen->canvas, bar->area,
                       firmware->model->color ? color_paint(firmware, colors[2]) : ink.fore);
    if (bar->type & BAR_BORDER) {
        /* Borders for bars are drawn pointing up. */
        const struct style border = {.colors = {colors[0], colors[1], colors[0]},
                                     .shape = bar->style.shape,
                                     .turns = (bar->turns + 3) % 4};
        style_border(firmware, &border, bar_body(bar), false);
    } else {
        const struct rect room = bar_room(bar);
        struct texture texture = style_texture(firmware, &bar->style, bar->style.pattern);
        texture.origin = (struct point){room.x, room.y};
        draw_texture(&firmware->screen->canvas, bar_body(bar), &texture);
    }
}

static void draw_instrument(struct firmware *firmware, struct gauge *instrument)
{
    const struct frame_set *set = store_frames(firmware, KIND_INSTRUMENT, instrument->number);
    if (!set)
        return;
    const struct placement placement = placement_in(instrument->area, instrument->turns);
    const struct ink ink = {.key = set->key, .keyed = paint_nothing()};
    const int position =
        set->count > 1 ? 1 + (share_of(instrument, 2 * (set->count - 2)) + 1) / 2 : 0;
    const struct frame *frame = &set->frames[position];
    /* Where the background is transparent, it cannot cover the last frame. */
    canvas_paste(&firmware->screen->canvas, &instrument->beneath, instrument->beneath.area.x,
                 instrument->beneath.area.y, instrument->pointer);
    draw_stamp(&firmware->screen->canvas, placement, 0, 0,
               &(struct stamp){set, &set->frames[0], 1, 1, false}, &ink);
    draw_stamp(&firmware->screen->canvas, placement, frame->x, frame->y,
               &(struct stamp){set, frame, 1, 1, false}, &ink);
    instrument->pointer =
        placement_map(placement, (struct rect){frame->x, frame->y, frame->width, frame->height});
}

void gauge_draw(struct firmware *firmware, enum gauge_kind kind, struct gauge *gauge)
{
    if (kind == GAUGE_BAR)
        draw_bar(firmware, gauge);
    else
        draw_instrument(firmware, gauge);
}

/* From 0 to 1. In the gap of a dial, the nearer end counts. */
static double share_of_dial(const struct i16_dial *dial, int u, int v)
{
    const int sweep = (dial->start_angle - dial->end_angle + 359) % 360 + 1;
    const double angle = atan2(dial->pivot_y - v, u - dial->pivot_x) * 180 / M_PI;
    const double turned = fmod(dial->start_angle - angle + 360, 360);
    return turned <= sweep ? turned / sweep : turned < (sweep + 360) / 2.0;
}

int gauge_value_at(enum gauge_kind kind, const struct gauge *gauge, int x, int y)
{
    const struct rect room = kind == GAUGE_BAR ? bar_room(gauge) : gauge->area;
    const int last = max_int(rect_turned(room, gauge->turns).width - 1, 1);
    int u = 0;
    int v = 0;
    placement_unmap(placement_in(room, gauge->turns), x, y, &u, &v);
    const double share = kind == GAUGE_BAR ? (double)clamp_int(u, 0, last) / last
                                           : share_of_dial(&gauge->dial, u, v);
    return gauge->start + (int)lround(share * (gauge->end - gauge->start));
}
