/* The rows of a stored frame, plain or run-length packed: leftmost dot in the highest bits, each
 * row padded to a whole byte. */
#ifndef EDIP_FORMATS_OBJECT_ROWS_H
#define EDIP_FORMATS_OBJECT_ROWS_H

#include "formats/base/reader.h"
#include "formats/object/frames.h"

/* The values are those of the DoRLE directive. */
enum rle_mode {
    RLE_NEVER,
    RLE_ALWAYS,
    RLE_IF_SMALLER,
};

size_t rows_size(int width, int height, int bits);
/* Appends the frame's rows, and returns whether they are packed. */
bool rows_write(const struct frame *frame, int bits, enum rle_mode mode, struct buffer *out);
/* Fills the frame's dots, or only steps over the rows if it has none. False if they are cut off
 * (the reader has overrun) or a run crosses the end of its row. */
bool rows_read(struct reader *reader, const struct frame *frame, int bits, bool packed);
/* The same, with an error that names frame `number`. */
bool rows_load(struct reader *reader, const struct frame *frame, int bits, bool packed, int number,
               struct error *error);

#endif
