/* The bounds-checked reader that all bytes are read through. Numbers are little-endian.
 *
 * Reading past the end gives zeros and sets `overrun`, so a parser checks once a structure. */
#ifndef EDIP_FORMATS_BASE_READER_H
#define EDIP_FORMATS_BASE_READER_H

#include "formats/base/buffer.h"

struct reader {
    struct span bytes;
    size_t position;
    bool overrun;
};

struct reader reader_at(struct span bytes, size_t position);
size_t reader_left(const struct reader *reader);
/* The next `size` bytes, or none if fewer are left. */
struct span read_span(struct reader *reader, size_t size);
uint32_t read_number(struct reader *reader, int width);
uint8_t read_u8(struct reader *reader);
uint16_t read_u16(struct reader *reader);
uint32_t read_u24(struct reader *reader);
uint32_t read_u32(struct reader *reader);
/* Steps over `text` if it comes next. */
bool read_literal(struct reader *reader, const char *text);
/* One number at a known offset; 0 past the end. */
uint32_t number_at(struct span bytes, size_t offset, int width);

#endif
