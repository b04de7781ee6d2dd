/* The built-in frames of the monochrome models. Frame 0 has no line. */
#ifndef EDIP_DRAW_MONO_FRAME_H
#define EDIP_DRAW_MONO_FRAME_H

#include "lib/draw/canvas.h"

struct frame_paints {
    struct paint line;
    struct paint gap; /* the dots that stay unlit beside the line when a key is pressed */
    struct paint inside;
};

/* An even frame is the odd one before it with its inside lit, as when a key is pressed. The caller
 * chooses that paint. */
bool mono_frame_is_filled(int number);
void draw_mono_frame(struct canvas *canvas, struct rect area, int number,
                     const struct frame_paints *paints);

#endif
