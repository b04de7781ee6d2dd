/* The colours that a TFT model has after a restart. */
#ifndef EDIP_DEVICE_PALETTE_H
#define EDIP_DEVICE_PALETTE_H

#include <stdint.h>

enum {
    NAMED_COLOR_COUNT = 16
};

struct named_color {
    const char *name; /* of its stock constant */
    uint32_t rgb;
};

/* Colour number n is at n - 1, since 0 is transparent. */
extern const struct named_color named_colors[NAMED_COLOR_COUNT];

#endif
