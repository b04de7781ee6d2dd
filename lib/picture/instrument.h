/* An instrument: a background, and a frame for each position of its pointer. */
#ifndef EDIP_PICTURE_INSTRUMENT_H
#define EDIP_PICTURE_INSTRUMENT_H

#include "formats/object/i16.h"

struct instrument {
    struct frame background;
    int positions;               /* 1 to LIMIT_FRAMES */
    const struct i16_dial *dial; /* NULL: as i16_write() has it */
    /* Fills in the frame of a position, counted from 0, with I16_KEY where the background shows.
     * `frame` comes with the background's size, and may be made any part of that. Several threads
     * call it at once. */
    bool (*draw)(const void *source, int position, struct frame *frame, struct error *error);
    const void *source;
};

/* Works on up to `threads` frames at a time; the bytes and the error are the same for any number.
 */
bool instrument_write(const struct instrument *instrument, enum rle_mode rle, int threads,
                      struct buffer *out, struct error *error);

struct picture_series {
    const char *const *paths;
    const struct span *contents; /* NULL: read the files */
    int count;
};

/* The same from picture files, of which the first is the background. */
bool instrument_from_series(const struct picture_series *files, enum rle_mode rle, int threads,
                            struct buffer *out, struct error *error);

#endif
