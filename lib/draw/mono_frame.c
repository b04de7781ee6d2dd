#include "lib/draw/mono_frame.h"

#include "formats/base/numbers.h"
#include "lib/stock/shapes.h"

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
