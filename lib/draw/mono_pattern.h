/* The built-in patterns of the monochrome models. */
#ifndef EDIP_DRAW_MONO_PATTERN_H
#define EDIP_DRAW_MONO_PATTERN_H

#include <stdbool.h>

/* Whether pattern 0 to 15 has ink at this place of the screen. Any other is empty. */
bool mono_pattern_has_ink(int number, int x, int y);

#endif
