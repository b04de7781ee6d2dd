/* From pixels to dots, spreading the rounding error or not. Each function fills the raster's size
 * in `dots`. Transparent pixels neither give nor take any error. */
#ifndef EDIP_PICTURE_DITHER_H
#define EDIP_PICTURE_DITHER_H

#include "formats/picture/raster.h"

/* To RGB565, exactly as the maker's compiler does it. */
bool dither_to_565(const struct raster *raster, bool spread, uint16_t *dots, struct error *error);
/* To the nearest colours of a palette, as RGB565, by Floyd and Steinberg's weights. */
bool dither_to_palette(const struct raster *raster, bool spread, const uint16_t *palette, int size,
                       uint16_t *dots, struct error *error);
/* To 1 for dark and 0 for light or transparent. */
bool dither_to_mono(const struct raster *raster, bool spread, uint16_t *dots, struct error *error);

#endif
