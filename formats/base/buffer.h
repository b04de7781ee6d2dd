/* The growing buffer that all bytes are written through. Numbers are little-endian.
 *
 * A zeroed buffer is empty. Running out of memory sets `failed` and makes later writes do nothing,
 * so a writer checks once, at its end. */
#ifndef EDIP_FORMATS_BASE_BUFFER_H
#define EDIP_FORMATS_BASE_BUFFER_H

#include "formats/base/error.h"

#include <stddef.h>
#include <stdint.h>

/* Bytes that somebody else owns. */
struct span {
    const uint8_t *data;
    size_t size;
};

struct buffer {
    uint8_t *data; /* followed by a NUL that `size` does not count */
    size_t size;
    size_t capacity;
    bool failed;
};

struct span span_of_text(const char *text);
/* The bytes from `offset` on, at most `size` of them. */
struct span span_part(struct span span, size_t offset, size_t size);
struct span span_from(struct span span, size_t offset);
bool span_equal(struct span a, struct span b);
bool span_starts(struct span span, const char *prefix);
/* The offset of the first `needle`, or SIZE_MAX. */
size_t span_find(struct span span, const char *needle);
size_t span_search(struct span span, struct span needle);

/* Makes room for `extra` more bytes at once, which spares copying as the buffer grows. */
void buffer_reserve(struct buffer *buffer, size_t extra);
/* Appends `size` bytes for the caller to fill in. NULL if memory ran out. */
uint8_t *buffer_extend(struct buffer *buffer, size_t size);
void buffer_add(struct buffer *buffer, const void *bytes, size_t size);
void buffer_append(struct buffer *buffer, struct span bytes);
void buffer_fill(struct buffer *buffer, uint8_t byte, size_t count);
void buffer_number(struct buffer *buffer, size_t value, int width);
void buffer_u8(struct buffer *buffer, size_t value);
void buffer_u16(struct buffer *buffer, size_t value);
void buffer_u24(struct buffer *buffer, size_t value);
void buffer_print(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
/* Overwrites a number that was written before. */
void buffer_patch(struct buffer *buffer, size_t offset, size_t value, int width);
void buffer_truncate(struct buffer *buffer, size_t size);
void buffer_drop_front(struct buffer *buffer, size_t count);
struct span buffer_span(const struct buffer *buffer);
const char *buffer_text(const struct buffer *buffer);
bool buffer_check(const struct buffer *buffer, struct error *error);
void buffer_free(struct buffer *buffer);

/* Makes room for one more item, zeroed, in an array of `count`. On NULL the old array stands. */
void *array_grow(void *items, size_t count, size_t item_size);

#endif
