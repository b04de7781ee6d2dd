/* The stored borders of the colour models, stretched over an area. */
#ifndef EDIP_DRAW_BORDER_H
#define EDIP_DRAW_BORDER_H

#include "formats/object/frames.h"
#include "lib/draw/canvas.h"

/* `colors` are the outer line, the inner line and the filling of a recolourable border. */
void draw_border(struct canvas *canvas, struct rect area, int turns, const struct frame_set *border,
                 bool pressed, const struct paint colors[3]);

#endif
