/* The drawings behind the stock patterns and borders. */
#ifndef EDIP_STOCK_SHAPES_H
#define EDIP_STOCK_SHAPES_H

#include <stdbool.h>

enum {
    STOCK_PATTERNS = 20
};

/* Whether pattern 1 to 20 has ink at this place. */
bool shape_pattern(int number, int x, int y);

/* How many rings in from the edge of a rounded rectangle a dot lies, up to `most`; -1 outside. */
int shape_depth(int width, int height, int radius, int x, int y, int most);

#endif
