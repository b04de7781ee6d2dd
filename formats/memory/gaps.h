/* The list of an image's gaps, without which a font or picture would seem to run on through the
 * stale bytes after it. It is our extension; see formats/README.md. */
#ifndef EDIP_FORMATS_MEMORY_GAPS_H
#define EDIP_FORMATS_MEMORY_GAPS_H

#include "formats/memory/image.h"

struct gaps {
    size_t count; /* 0: the image has no list */
    struct span entries;
    uint32_t address; /* of the list */
};

/* The list that ends this area, if one does. */
struct gaps gaps_at_end_of(struct memory_area area);
struct gaps gaps_of(enum image_format format, const struct image *image);
struct stretch gaps_get(const struct gaps *gaps, size_t index);
size_t gaps_total(const struct gaps *gaps);
/* Has the objects before each gap, and before the list itself, end there. */
void gaps_end_places(const struct gaps *gaps, struct object_places *places);

/* Appends the list of these gaps; nothing if there are none. */
void gaps_write(const struct stretch *gaps, size_t count, struct buffer *out);

#endif
