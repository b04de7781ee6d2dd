/* A picture turned about one of its dots, with a Catmull-Rom filter on premultiplied alpha. Only
 * integers are used, so every machine gives the same dots. */
#ifndef EDIP_PICTURE_TURN_H
#define EDIP_PICTURE_TURN_H

#include "formats/picture/raster.h"

enum {
    TURN_OPAQUE = 255 * 64,
    TURN_CHANNELS = 4,
    TURN_ALPHA = 3, /* among the channels */
};

/* Red, green and blue times alpha, and alpha; each from 0 to TURN_OPAQUE. */
struct premultiplied {
    int16_t channels[TURN_CHANNELS];
};

struct turnable;

/* The caller frees it with turnable_free(). NULL if memory is short. */
struct turnable *turnable_new(const struct raster *raster, int pivot_x, int pivot_y);
void turnable_free(struct turnable *picture);

/* In units of 2^-30. */
struct turn {
    int64_t sine;
    int64_t cosine;
};

/* Clockwise, by `degrees / divisor` degrees. */
struct turn turn_by(int degrees, int divisor);

/* Gives `frame` the size and place of a part of the picture outside which nothing shows after the
 * turn. It has at least one dot. */
void turn_bounds(const struct turnable *picture, struct turn turn, struct frame *frame);

/* A dot that is not wholly transparent. */
struct turned_dot {
    int x;
    struct premultiplied color;
};

/* Lists those among the `width` dots from x,y on, and returns how many there are. */
int turn_row(const struct turnable *picture, struct turn turn, int x, int y, int width,
             struct turned_dot *dots);

#endif
