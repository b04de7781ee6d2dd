/* Frames of dots, patterns, borders and lines. */
#include "formats/base/numbers.h"
#include "formats/object/tiles.h"
#include "lib/sim/draw.h"
#include "lib/stock/shapes.h"

#include <stdlib.h>

static struct paint by_phase(struct paint first, struct paint second)
{
    return (struct paint){(first.keep & PHASE_0) | (second.keep & PHASE_1),
                          (first.flip & PHASE_0) | (second.flip & PHASE_1)};
}

struct ink ink_mono(int mode, int flashing)
{
    static const struct paint modes[5][2] = {
        {{0, BOTH_PHASES}, {BOTH_PHASES, 0}},           /* set */
        {{0, 0}, {BOTH_PHASES, 0}},                     /* clear */
        {{BOTH_PHASES, BOTH_PHASES}, {BOTH_PHASES, 0}}, /* invert */
        {{0, BOTH_PHASES}, {0, 0}},                     /* replace */
        {{0, 0}, {0, BOTH_PHASES}},                     /* replace inverted */
    };
    const struct paint fore = modes[clamp_int(mode, 1, 5) - 1][0];
    const struct paint back = modes[clamp_int(mode, 1, 5) - 1][1];
    const struct paint opposite = {fore.keep, fore.flip ^ BOTH_PHASES};
    struct ink ink = {fore, back, NO_KEY, back};
    if (flashing == 1)
        ink.fore = by_phase(fore, back);
    if (flashing == 2) {
        ink.fore = by_phase(fore, opposite);
        ink.back = by_phase(back, fore);
    }
    if (flashing == 3)
        ink.fore = by_phase(back, fore);
    return ink;
}

static struct paint dot_paint(const struct frame_set *set, const struct ink *ink, uint16_t dot)
{
    if (dot == ink->key)
        return ink->keyed;
    if (set->bits == 1 && set->palette_size == 0)
        return dot ? ink->fore : ink->back;
    return paint_solid(set->bits == 16 ? dot : set->palette[dot]);
}

void draw_stamp(struct canvas *canvas, struct placement placement, int u, int v,
                const struct stamp *stamp, const struct ink *ink)
{
    const struct frame *frame = stamp->frame;
    const struct rect bounds = canvas_bounds(canvas);
    for (int y = 0; y < frame->height; y++) {
        const struct rect row = {u, v + y * stamp->zoom_y, frame->width * stamp->zoom_x,
                                 stamp->zoom_y};
        const struct rect visible = rect_overlap(placement_map(placement, row), bounds);
        canvas->work++;
        for (int x = 0; visible.width > 0 && visible.height > 0 && x < frame->width; x++) {
            const uint16_t dot =
                frame->dots[y * frame->width + (stamp->mirror ? frame->width - 1 - x : x)];
            canvas_fill(canvas,
                        placement_map(placement, (struct rect){u + x * stamp->zoom_x, row.y,
                                                               stamp->zoom_x, stamp->zoom_y}),
                        dot_paint(stamp->set, ink, dot));
        }
    }
}

struct rect stamp_box(const struct stamp *stamp, int x, int y, int turns)
{
    const struct rect size = rect_turned((struct rect){0, 0, stamp->frame->width * stamp->zoom_x,
                                                       stamp->frame->height * stamp->zoom_y},
                                         turns);
    return (struct rect){x, y, size.width, size.height};
}

static struct paint texture_paint(const struct texture *texture, int x, int y)
{
    const struct frame_set *set = texture->stored;
    /* Built-in pattern 4 is the half tone, as in the maker's simulator. */
    if (!set)
        return shape_pattern(texture->built_in - 1, x, y) ? texture->ink.fore : texture->ink.back;
    const uint16_t dot = set->frames[0].dots[y % PATTERN_SIZE * PATTERN_SIZE + x % PATTERN_SIZE];
    if (pattern_is_recolored(set))
        return dot ? texture->ink.fore : texture->ink.back;
    return set->transparent && dot == set->key ? paint_nothing() : paint_solid(set->palette[dot]);
}

void draw_texture(struct canvas *canvas, struct rect area, const struct texture *texture)
{
    if (!texture->stored && texture->built_in <= 1) {
        canvas_fill(canvas, area, texture->built_in ? texture->ink.fore : texture->ink.back);
        return;
    }
    area = rect_overlap(area, canvas_bounds(canvas));
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            canvas_dot(canvas, x, y, texture_paint(texture, x, y));
}

/* The corner tiles keep their size, and the middle one repeats. */
static int border_position(int position, int length)
{
    const int from_end = length - 1 - position;
    if (position < TILE_SIZE && position <= from_end)
        return position;
    return from_end < TILE_SIZE ? BORDER_SIZE - 1 - from_end : TILE_SIZE + position % TILE_SIZE;
}

void draw_border(struct canvas *canvas, struct rect area, int turns, const struct frame_set *border,
                 bool pressed, const struct paint colors[3])
{
    const struct frame *frame = &border->frames[pressed && border->count > 1];
    const struct placement placement = placement_in(area, turns);
    const struct rect size = rect_turned(area, turns);
    const bool recolored = border_is_recolored(border);
    for (int i = 0; i < size.width * size.height; i++) {
        const int u = i % size.width;
        const int v = i / size.width;
        const uint16_t dot = frame->dots[border_position(v, size.height) * BORDER_SIZE +
                                         border_position(u, size.width)];
        if (recolored ? dot == 0 || dot > 3 : border->transparent && dot == border->key)
            continue;
        canvas_fill(canvas, placement_map(placement, (struct rect){u, v, 1, 1}),
                    recolored ? colors[dot - 1] : paint_solid(border->palette[dot]));
    }
}

void draw_mono_frame(struct canvas *canvas, struct rect area, int number,
                     const struct frame_paints *paints)
{
    /* Only frame 13 has been seen; the others are our own, from square to round. */
    static const int radii[] = {0, 3, 6, 10, 16};
    static const char *const rings[] = {"#.", "##.", "#.#.", "###."};
    if (number < 1) {
        canvas_fill(canvas, area, paints->inside);
        return;
    }
    const char *ring = rings[(number - 1) % 4];
    const int radius = radii[min_int((number - 1) / 4, 4)];
    for (int i = 0; i < area.width * area.height; i++) {
        const int depth =
            shape_depth(area.width, area.height, radius, i % area.width, i / area.width, 4);
        struct paint paint = paints->inside;
        for (int n = 0; ring[n]; n++)
            if (n == depth)
                paint = ring[n] == '#' ? paints->line : paints->gap;
        if (depth >= 0)
            canvas_dot(canvas, area.x + i % area.width, area.y + i / area.width, paint);
    }
    canvas->work += 8 * (uint64_t)(area.width * area.height);
}

static struct rect pen_at(const struct pen *pen, int x, int y)
{
    return (struct rect){x - (pen->width - 1) / 2, y - (pen->height - 1) / 2, pen->width,
                         pen->height};
}

/* The pen has moved by at most one dot each way: paints the column and row that are new. */
static void draw_step(struct canvas *canvas, const struct pen *pen, struct rect from,
                      struct rect to)
{
    const struct rect common = rect_overlap(from, to);
    draw_texture(
        canvas,
        (struct rect){to.x > from.x ? to.x + to.width - 1 : to.x, to.y, to.x != from.x, to.height},
        &pen->texture);
    draw_texture(canvas,
                 (struct rect){common.x, to.y > from.y ? to.y + to.height - 1 : to.y, common.width,
                               to.y != from.y},
                 &pen->texture);
}

void draw_line(struct canvas *canvas, const struct pen *pen, int x1, int y1, int x2, int y2)
{
    const int across = abs(x2 - x1);
    const int down = abs(y2 - y1);
    int error = across - down;
    draw_texture(canvas, pen_at(pen, x1, y1), &pen->texture);
    for (int x = x1, y = y1; x != x2 || y != y2;) {
        const struct rect from = pen_at(pen, x, y);
        const int twice = 2 * error;
        if (twice >= -down) {
            error -= down;
            x += x1 < x2 ? 1 : -1;
        }
        if (twice <= across) {
            error += across;
            y += y1 < y2 ? 1 : -1;
        }
        draw_step(canvas, pen, from, pen_at(pen, x, y));
    }
}

void draw_rectangle(struct canvas *canvas, const struct pen *pen, struct rect area)
{
    const struct rect corner = pen_at(pen, area.x, area.y);
    const int width = area.width + pen->width - 1;
    const int height = area.height + pen->height - 1;
    const int bottom = max_int(height - pen->height, pen->height);
    const int right = max_int(width - pen->width, pen->width);
    draw_texture(canvas, (struct rect){corner.x, corner.y, width, pen->height}, &pen->texture);
    draw_texture(canvas, (struct rect){corner.x, corner.y + bottom, width, height - bottom},
                 &pen->texture);
    draw_texture(canvas,
                 (struct rect){corner.x, corner.y + pen->height, pen->width, bottom - pen->height},
                 &pen->texture);
    draw_texture(canvas,
                 (struct rect){corner.x + right, corner.y + pen->height, width - right,
                               bottom - pen->height},
                 &pen->texture);
}
