/* TARGA pictures: paletted, true-colour and grey, plain or run-length packed. */
#ifndef EDIP_FORMATS_PICTURE_TGA_H
#define EDIP_FORMATS_PICTURE_TGA_H

#include "formats/picture/raster.h"

/* TGA has no signature: this asks whether the header makes sense. */
bool tga_detect(struct span bytes);
bool tga_read(struct span bytes, struct raster *raster, struct error *error);

#endif
