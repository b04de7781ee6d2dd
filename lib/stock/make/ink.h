/* The dots of one glyph, and how they shrink and grow without losing a stroke. */
#ifndef EDIP_STOCK_MAKE_INK_H
#define EDIP_STOCK_MAKE_INK_H

#include <stdbool.h>

enum {
    INK_SIZE = 128
};

struct ink {
    int width;
    int height;
    int top; /* how many rows lie above the baseline */
    bool dots[INK_SIZE][INK_SIZE];
};

/* False outside the glyph. */
bool ink_at(const struct ink *ink, int x, int y);
/* Drops the blank rows and columns around the dots. */
void ink_trim(struct ink *ink);
/* Makes the `count` rows from `first` into `wanted` rows. The caller corrects `top`. */
void ink_resize_rows(struct ink *ink, int first, int count, int wanted);
void ink_set_width(struct ink *ink, int width);
/* Goes towards this width, as far as every stroke and gap keeps its weight. */
void ink_ease_width(struct ink *ink, int width);

#endif
