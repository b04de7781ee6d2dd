/* JPEG, through libjpeg-turbo. The picture is turned as its EXIF data asks. */
#ifndef EDIP_FORMATS_PICTURE_JPEG_H
#define EDIP_FORMATS_PICTURE_JPEG_H

#include "formats/picture/raster.h"

/* The size that a picture is going to be shrunk to. */
struct jpeg_target {
    int width; /* 0: it is not */
    int height;
    bool proportional;
};

bool jpeg_detect(struct span bytes);
/* Decodes a very large picture at a half, a quarter or an eighth, if it stays above the target. */
bool jpeg_read(struct span bytes, struct jpeg_target target, struct raster *raster,
               struct error *error);

#endif
