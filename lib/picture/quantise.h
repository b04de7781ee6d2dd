/* Choosing a small palette for many colours. */
#ifndef EDIP_PICTURE_QUANTISE_H
#define EDIP_PICTURE_QUANTISE_H

#include "formats/picture/raster.h"

enum {
    COLOR_COUNT = 65536
};

/* Median cut, refined by k-means. `counts` holds how often each RGB565 value occurs. Fills in at
 * most `wanted` colours and returns how many; 0 if memory ran out. */
int quantise(const uint32_t counts[COLOR_COUNT], int wanted, uint16_t palette[256]);

/* The index of the closest colour. */
int nearest_color(const struct rgba *palette, int size, struct rgba color);

#endif
