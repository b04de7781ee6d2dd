/* Lines and rectangles. */
#ifndef EDIP_DRAW_PEN_H
#define EDIP_DRAW_PEN_H

#include "lib/draw/texture.h"

struct pen {
    int width;
    int height;
    struct texture texture;
};

/* No dot is painted twice, so an inverting pen works at any size. */
void draw_line(struct canvas *canvas, const struct pen *pen, int x1, int y1, int x2, int y2);
void draw_rectangle(struct canvas *canvas, const struct pen *pen, struct rect area);

#endif
