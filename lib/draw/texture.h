/* Filling an area with a pattern. */
#ifndef EDIP_DRAW_TEXTURE_H
#define EDIP_DRAW_TEXTURE_H

#include "lib/draw/stamp.h"

/* A stored pattern; without one, a built-in one of the monochrome models (0 is empty, 1 solid). */
struct texture {
    const struct frame_set *stored;
    int built_in;
    struct ink ink;
    struct point origin; /* of a stored pattern; the built-in ones start at the screen's corner */
};

void draw_texture(struct canvas *canvas, struct rect area, const struct texture *texture);

#endif
