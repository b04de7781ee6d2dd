/* The glyphs of the terminal fonts that no face supplies: symbols below code 32, and line and block
 * characters that fill their cell. */
#ifndef EDIP_STOCK_MAKE_TERMINAL_GLYPHS_H
#define EDIP_STOCK_MAKE_TERMINAL_GLYPHS_H

#include "formats/object/frames.h"

/* The font is 8 dots wide, and 8 or 16 high. */
bool add_terminal_glyphs(struct frame_set *font, int height, struct error *error);

#endif
