/* Soft edges for a display that knows only opaque and transparent dots. */
#ifndef EDIP_PICTURE_BLEND_H
#define EDIP_PICTURE_BLEND_H

#include "formats/picture/raster.h"

/* Lays each partly transparent dot over an opaque colour. Wholly transparent dots stay. */
void raster_blend(struct raster *raster, struct rgba background);
/* Gives the wholly transparent dots an opaque colour. */
void raster_fill_transparent(struct raster *raster, struct rgba background);

#endif
