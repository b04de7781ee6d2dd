/* PNG, through libpng. The picture is turned as its EXIF data asks. */
#ifndef EDIP_FORMATS_PICTURE_PNG_FILE_H
#define EDIP_FORMATS_PICTURE_PNG_FILE_H

#include "formats/picture/raster.h"

bool png_file_detect(struct span bytes);
bool png_file_read(struct span bytes, struct raster *raster, struct error *error);
/* A raster with indices keeps its palette and its order. */
bool png_file_write(const struct raster *raster, struct buffer *out, struct error *error);

#endif
