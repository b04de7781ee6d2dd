/* An instrument from a face, and a needle that is turned and blended onto it. */
#ifndef EDIP_PICTURE_DIAL_H
#define EDIP_PICTURE_DIAL_H

#include "lib/picture/picture.h"

struct dial {
    const struct raster *face;
    const struct raster *needle; /* of the face's size, pointing up */
    int pivot_x;                 /* a dot of the face */
    int pivot_y;
    int from; /* degrees, clockwise from up; 1 to 360 apart */
    int to;
    int steps; /* 2 to LIMIT_FRAMES */
};

/* Of the options, only the background and the packing count. The bytes are the same for any number
 * of threads. */
bool dial_write(const struct dial *dial, const struct picture_options *options, int threads,
                struct buffer *out, struct error *error);

#endif
