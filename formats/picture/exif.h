/* The orientation that a camera notes in a JPEG or PNG. */
#ifndef EDIP_FORMATS_PICTURE_EXIF_H
#define EDIP_FORMATS_PICTURE_EXIF_H

#include "formats/picture/raster.h"

enum {
    EXIF_UPRIGHT = 1
};

/* 1 to 8. The data may start with "Exif" or with its TIFF header. */
int exif_orientation(struct span exif);
bool exif_swaps_sides(int orientation);
/* Where a dot of the file belongs in the turned raster. */
struct rgba *exif_turned_pixel(const struct raster *turned, int orientation, int column, int row);
bool exif_turn(struct raster *raster, int orientation, struct error *error);

#endif
