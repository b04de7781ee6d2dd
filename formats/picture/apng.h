/* Animated PNG. libpng knows only the still picture, so each frame is handed to it as one. */
#ifndef EDIP_FORMATS_PICTURE_APNG_H
#define EDIP_FORMATS_PICTURE_APNG_H

#include "formats/picture/raster.h"

bool apng_detect(struct span bytes);
/* Appends each frame as the whole picture that a viewer shows then. */
bool apng_read(struct span bytes, struct raster_list *list, struct error *error);

#endif
