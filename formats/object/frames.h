/* Dots as a display stores them. One set holds the glyphs of a font, or the frames of a picture,
 * button, animation, instrument, pattern or border. */
#ifndef EDIP_FORMATS_OBJECT_FRAMES_H
#define EDIP_FORMATS_OBJECT_FRAMES_H

#include "formats/base/buffer.h"

struct frame {
    int width; /* 0: a missing glyph */
    int height;
    int x; /* the offset of an instrument's frame */
    int y;
    int delay;      /* in 0.1 s */
    uint16_t *dots; /* 0 or 1, a palette index, or RGB565; rows from the top */
};

struct frame_set {
    int bits;  /* 1, 4, 8 or 16 */
    int first; /* the number of frames[0] */
    int count;
    struct frame frames[256];
    int palette_size; /* at 1 bit: 2 with colours of its own, else 0 */
    uint16_t palette[256];
    bool transparent;
    uint16_t key; /* the dot value that is transparent */
    size_t total_dots;
};

/* The fewest bits a dot that can tell this many colours apart. */
static inline int palette_bits(int colors)
{
    if (colors <= 2)
        return 1;
    return colors <= 16 ? 4 : 8;
}

/* Refuses a size past the limits, given the dots that the object's other frames have. */
bool picture_size_allowed(int64_t width, int64_t height, size_t other_dots, struct error *error);

/* Gives frames[index] zeroed dots, and makes the set that long. */
bool frames_allocate(struct frame_set *set, int index, int width, int height, struct error *error);
/* The frame or glyph with this number, or NULL. */
const struct frame *frames_get(const struct frame_set *set, int number);
/* Drops missing glyphs from the front. */
void frames_trim(struct frame_set *set);

struct frame_extent {
    int width; /* the greatest */
    int height;
    bool same_width;
    bool same_height;
};

struct frame_extent frames_extent(const struct frame_set *set);
void frames_free(struct frame_set *set);

#endif
