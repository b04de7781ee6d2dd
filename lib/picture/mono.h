/* Choosing which dots of a black-and-white object are ink. */
#ifndef EDIP_PICTURE_MONO_H
#define EDIP_PICTURE_MONO_H

#include "lib/picture/picture.h"

/* Fills the dots of `set`, whose frames are allocated, from the adjusted rasters. The same dots
 * give the same result from any type of file, except a palette BMP. */
bool colors_assign_mono(const struct raster_list *list, int dithering, struct frame_set *set,
                        struct error *error);
/* Whether every dot is black or white, and none is transparent. */
bool colors_are_black_and_white(const struct raster_list *list);

#endif
