/* Patterns (one 8 x 8 tile) and borders (nine tiles, in one or two frames). */
#ifndef EDIP_FORMATS_OBJECT_TILES_H
#define EDIP_FORMATS_OBJECT_TILES_H

#include "formats/object/frames.h"

enum {
    TILE_SIZE = 8,
    PATTERN_SIZE = TILE_SIZE,
    BORDER_SIZE = 3 * TILE_SIZE,
};

/* The set is paletted, and its frames have the right size. */
bool pattern_write(const struct frame_set *set, struct buffer *out, struct error *error);
bool border_write(const struct frame_set *set, struct buffer *out, struct error *error);
bool pattern_read(struct span bytes, struct frame_set *set, struct error *error);
bool border_read(struct span bytes, struct frame_set *set, struct error *error);

/* Whether the display paints this pattern or border in colours of its own choice. */
bool pattern_is_recolored(const struct frame_set *set);
bool border_is_recolored(const struct frame_set *set);

#endif
