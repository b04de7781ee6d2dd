#include "lib/draw/border.h"

#include "formats/object/tiles.h"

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
