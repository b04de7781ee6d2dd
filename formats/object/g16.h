/* G16: a font, picture, button or animation of the TFT models. */
#ifndef EDIP_FORMATS_OBJECT_G16_H
#define EDIP_FORMATS_OBJECT_G16_H

#include "formats/object/rows.h"

enum {
    G16_PACKED = 0x80, /* in a frame's flags, above its delay */
};

enum measure {
    MEASURE_WHOLE,
    MEASURE_PARTIAL,
    MEASURE_INVALID,
};

bool g16_detect(struct span bytes);
bool g16_write(const struct frame_set *set, enum rle_mode mode, struct buffer *out,
               struct error *error);
/* The caller frees `set` whatever the result, as with every reader of frames. */
bool g16_read(struct span bytes, struct frame_set *set, struct error *error);
/* The length of the G16 at the start of a stream, once all of it has come. */
enum measure g16_measure(struct span bytes, size_t *size);

#endif
