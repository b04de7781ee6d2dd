/* Scaling pictures. */
#ifndef EDIP_PICTURE_RESIZE_H
#define EDIP_PICTURE_RESIZE_H

#include "formats/picture/raster.h"

/* Shrinks with a Catmull-Rom filter that is as wide as the reduction, weighting by alpha. */
bool raster_shrink(struct raster *raster, int width, int height, struct error *error);
/* Makes each dot a square of `factor` dots. */
bool raster_enlarge(struct raster *raster, int factor, struct error *error);

#endif
