/* Drawing a frame of dots: a picture, or one character. */
#ifndef EDIP_DRAW_STAMP_H
#define EDIP_DRAW_STAMP_H

#include "formats/object/frames.h"
#include "lib/draw/canvas.h"

enum {
    NO_KEY = -1
};

/* How the dots of a frame are painted. Those with colours of their own keep them. */
struct ink {
    struct paint fore;
    struct paint back;
    int key; /* the dot value that is painted with `keyed`, or NO_KEY */
    struct paint keyed;
};

/* The monochrome models' ink for a link mode (1 to 5) and a kind of flashing (0 to 3). */
struct ink ink_mono(int mode, int flashing);

struct stamp {
    const struct frame_set *set;
    const struct frame *frame;
    int zoom_x;
    int zoom_y;
    bool mirror;
};

void draw_stamp(struct canvas *canvas, struct placement placement, int u, int v,
                const struct stamp *stamp, const struct ink *ink);
/* Tags the dots of a glyph that are not its ground. Returns their number, on the canvas or not. */
int tag_stamp(struct canvas *canvas, struct placement placement, int u, int v,
              const struct stamp *stamp, uint32_t character);
/* Where a stamp lies once it is turned, with its top left corner at x,y. */
struct rect stamp_box(const struct stamp *stamp, int x, int y, int turns);

#endif
