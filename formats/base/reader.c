#include "formats/base/reader.h"

#include <string.h>

struct reader reader_at(struct span bytes, size_t position)
{
    const bool outside = position > bytes.size;
    return (struct reader){bytes, outside ? bytes.size : position, outside};
}

size_t reader_left(const struct reader *reader)
{
    return reader->bytes.size - reader->position;
}

struct span read_span(struct reader *reader, size_t size)
{
    if (size > reader_left(reader)) {
        reader->overrun = true;
        reader->position = reader->bytes.size;
        return span_of_text("");
    }
    const struct span part = span_part(reader->bytes, reader->position, size);
    reader->position += size;
    return part;
}

uint32_t read_number(struct reader *reader, int width)
{
    const struct span bytes = read_span(reader, (size_t)width);
    uint32_t value = 0;
    for (size_t i = 0; i < bytes.size; i++)
        value |= (uint32_t)bytes.data[i] << (8 * i);
    return value;
}

uint8_t read_u8(struct reader *reader)
{
    return (uint8_t)read_number(reader, 1);
}

uint16_t read_u16(struct reader *reader)
{
    return (uint16_t)read_number(reader, 2);
}

uint32_t read_u24(struct reader *reader)
{
    return read_number(reader, 3);
}

uint32_t read_u32(struct reader *reader)
{
    return read_number(reader, 4);
}

bool read_literal(struct reader *reader, const char *text)
{
    if (!span_starts(span_from(reader->bytes, reader->position), text))
        return false;
    reader->position += strlen(text);
    return true;
}

uint32_t number_at(struct span bytes, size_t offset, int width)
{
    struct reader reader = reader_at(bytes, offset);
    return read_number(&reader, width);
}
