/* Windows and OS/2 bitmaps. */
#ifndef EDIP_FORMATS_PICTURE_BMP_H
#define EDIP_FORMATS_PICTURE_BMP_H

#include "formats/picture/raster.h"

bool bmp_detect(struct span bytes);
/* The caller frees `raster` whatever the result, as with every reader of pixels. */
bool bmp_read(struct span bytes, struct raster *raster, struct error *error);
/* Writes 1, 4 or 8 bits a dot for a raster with indices, else 24. Alpha is dropped. */
bool bmp_write(const struct raster *raster, struct buffer *out, struct error *error);

#endif
