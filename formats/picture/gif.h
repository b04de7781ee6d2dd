/* GIF, through giflib. */
#ifndef EDIP_FORMATS_PICTURE_GIF_H
#define EDIP_FORMATS_PICTURE_GIF_H

#include "formats/picture/raster.h"

bool gif_detect(struct span bytes);
/* Appends each frame as the whole picture that a viewer shows then; or only the first.
 * Parts with no delay join the next frame, unless the GIF loops and has no delay at all. */
bool gif_read(struct span bytes, bool first_only, struct raster_list *list, struct error *error);

#endif
