/* JPEG, through libjpeg-turbo. The picture is turned as its EXIF data asks. */
#ifndef EDIP_FORMATS_PICTURE_JPEG_H
#define EDIP_FORMATS_PICTURE_JPEG_H

#include "formats/picture/raster.h"

bool jpeg_detect(struct span bytes);
bool jpeg_read(struct span bytes, struct raster *raster, struct error *error);

#endif
