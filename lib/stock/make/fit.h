/* Fits a free face's glyph into the cell of one of the maker's fonts. */
#ifndef EDIP_STOCK_MAKE_FIT_H
#define EDIP_STOCK_MAKE_FIT_H

#include "lib/stock/make/faces.h"
#include "lib/stock/make/font_table.h"

struct cell {
    const struct font_measures *measures;
    int width;
    int digit_width;
};

/* The result lies within the cell's rows, and leaves a column free. False if the face lacks the
 * character. */
bool fit_glyph(FT_Face face, uint32_t character, const struct cell *cell, struct ink *ink);

#endif
