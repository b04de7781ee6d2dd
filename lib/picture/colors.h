/* Choosing the depth, palette and transparent key of an object's frames. */
#ifndef EDIP_PICTURE_COLORS_H
#define EDIP_PICTURE_COLORS_H

#include "lib/picture/picture.h"

/* What the stored form can hold. */
struct color_rules {
    int max_depth;
    int dithering;
    bool tiles;     /* a pattern or border: always a palette, and the file's own where it has one */
    bool needs_key; /* reserve a transparent value even if no dot is transparent */
};

/* Fills the dots of `set`, whose frames are allocated, from the adjusted rasters. */
bool colors_assign(const struct raster_list *list, const struct color_rules *rules,
                   struct frame_set *set, struct error *error);

#endif
