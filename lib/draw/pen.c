#include "lib/draw/pen.h"

#include "formats/base/numbers.h"

#include <stdlib.h>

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
