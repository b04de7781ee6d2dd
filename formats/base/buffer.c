#include "formats/base/buffer.h"

#include "formats/base/numbers.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct span span_of_text(const char *text)
{
    return (struct span){(const uint8_t *)text, strlen(text)};
}

struct span span_part(struct span span, size_t offset, size_t size)
{
    if (offset >= span.size)
        return span_of_text("");
    return (struct span){span.data + offset, min_size(size, span.size - offset)};
}

struct span span_from(struct span span, size_t offset)
{
    return span_part(span, offset, SIZE_MAX);
}

bool span_equal(struct span a, struct span b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

bool span_starts(struct span span, const char *prefix)
{
    return span_equal(span_part(span, 0, strlen(prefix)), span_of_text(prefix));
}

size_t span_search(struct span span, struct span needle)
{
    for (size_t offset = 0; offset < span.size && needle.size > 0; offset++)
        if (span.data[offset] == needle.data[0] &&
            span_equal(span_part(span, offset, needle.size), needle))
            return offset;
    return SIZE_MAX;
}

size_t span_find(struct span span, const char *needle)
{
    return span_search(span, span_of_text(needle));
}

static bool reserve(struct buffer *buffer, size_t extra)
{
    if (extra > SIZE_MAX / 4 - buffer->size)
        return false;
    const size_t needed = buffer->size + extra + 1;
    if (buffer->data && needed <= buffer->capacity)
        return true;
    const size_t capacity = needed > buffer->capacity * 2 ? needed + 32 : buffer->capacity * 2;
    uint8_t *data = realloc(buffer->data, capacity);
    if (!data)
        return false;
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

void buffer_reserve(struct buffer *buffer, size_t extra)
{
    if (buffer_extend(buffer, extra))
        buffer_truncate(buffer, buffer->size - extra);
}

uint8_t *buffer_extend(struct buffer *buffer, size_t size)
{
    if (buffer->failed || !reserve(buffer, size)) {
        buffer->failed = true;
        return NULL;
    }
    uint8_t *start = buffer->data + buffer->size;
    buffer->size += size;
    start[size] = 0;
    return start;
}

void buffer_add(struct buffer *buffer, const void *bytes, size_t size)
{
    uint8_t *start = buffer_extend(buffer, size);
    if (start && size > 0)
        memcpy(start, bytes, size);
}

void buffer_append(struct buffer *buffer, struct span bytes)
{
    buffer_add(buffer, bytes.data, bytes.size);
}

void buffer_fill(struct buffer *buffer, uint8_t byte, size_t count)
{
    uint8_t *start = buffer_extend(buffer, count);
    if (start)
        memset(start, byte, count);
}

void buffer_patch(struct buffer *buffer, size_t offset, size_t value, int width)
{
    for (size_t i = 0; i < (size_t)width && offset + i < buffer->size; i++)
        buffer->data[offset + i] = (uint8_t)(value >> (8 * i));
}

void buffer_number(struct buffer *buffer, size_t value, int width)
{
    if (buffer_extend(buffer, (size_t)width))
        buffer_patch(buffer, buffer->size - (size_t)width, value, width);
}

void buffer_u8(struct buffer *buffer, size_t value)
{
    buffer_number(buffer, value, 1);
}

void buffer_u16(struct buffer *buffer, size_t value)
{
    buffer_number(buffer, value, 2);
}

void buffer_u24(struct buffer *buffer, size_t value)
{
    buffer_number(buffer, value, 3);
}

void buffer_print(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    uint8_t *start = buffer_extend(buffer, (size_t)length);
    if (!start)
        return;
    va_start(arguments, format);
    vsnprintf((char *)start, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void buffer_truncate(struct buffer *buffer, size_t size)
{
    if (size >= buffer->size)
        return;
    buffer->size = size;
    buffer->data[size] = 0;
}

void buffer_drop_front(struct buffer *buffer, size_t count)
{
    if (count == 0)
        return;
    const size_t kept = buffer->size - min_size(count, buffer->size);
    if (kept > 0)
        memmove(buffer->data, buffer->data + count, kept);
    buffer_truncate(buffer, kept);
}

struct span buffer_span(const struct buffer *buffer)
{
    return (struct span){(const uint8_t *)buffer_text(buffer), buffer->size};
}

const char *buffer_text(const struct buffer *buffer)
{
    return buffer->data ? (const char *)buffer->data : "";
}

bool buffer_check(const struct buffer *buffer, struct error *error)
{
    return !buffer->failed || fail_memory(error);
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

void *array_grow(void *items, size_t count, size_t item_size)
{
    const bool full = (count & (count - 1)) == 0; /* the capacity is the next power of two */
    uint8_t *grown = full ? realloc(items, (count ? count * 2 : 1) * item_size) : items;
    if (grown)
        memset(grown + count * item_size, 0, item_size);
    return grown;
}
