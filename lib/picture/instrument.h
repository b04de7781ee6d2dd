/* An instrument from a series of picture files, of which the first is the background. */
#ifndef EDIP_PICTURE_INSTRUMENT_H
#define EDIP_PICTURE_INSTRUMENT_H

#include "formats/object/rows.h"

struct picture_series {
    const char *const *paths;
    const struct span *contents; /* NULL: read the files */
    int count;
};

/* Works on up to `threads` files at a time; the bytes and the error are the same for any number. */
bool instrument_from_series(const struct picture_series *files, enum rle_mode rle, int threads,
                            struct buffer *out, struct error *error);

#endif
