#include "formats/picture/png_chunk.h"

#include "formats/base/crc.h"

uint32_t png_chunk_number(struct span bytes, size_t offset, int width)
{
    return __builtin_bswap32(number_at(bytes, offset, width)) >> (32 - 8 * width);
}

bool png_chunk_next(struct reader *reader, struct png_chunk *chunk)
{
    const size_t start = reader->position;
    const size_t size = png_chunk_number(read_span(reader, 8), 0, 4);
    chunk->data = read_span(reader, size);
    read_span(reader, 4);
    chunk->whole = span_part(reader->bytes, start, reader->position - start);
    return !reader->overrun && !png_chunk_is(chunk, "IEND");
}

bool png_chunk_is(const struct png_chunk *chunk, const char *type)
{
    return span_starts(span_from(chunk->whole, 4), type);
}

bool png_chunk_is_sound(const struct png_chunk *chunk)
{
    return crc32_of(span_part(chunk->whole, 4, 4 + chunk->data.size)) ==
           png_chunk_number(chunk->whole, 8 + chunk->data.size, 4);
}

struct span png_chunk_find(struct span file, const char *type)
{
    struct reader reader = reader_at(file, PNG_SIGNATURE_SIZE);
    struct png_chunk chunk;
    while (png_chunk_next(&reader, &chunk))
        if (png_chunk_is(&chunk, type))
            return chunk.data;
    return span_part(file, 0, 0);
}

void png_chunk_write(const char *type, struct span data, struct buffer *out)
{
    buffer_number(out, __builtin_bswap32((uint32_t)data.size), 4);
    const size_t start = out->size;
    buffer_add(out, type, 4);
    buffer_append(out, data);
    buffer_number(out, __builtin_bswap32(crc32_of(span_from(buffer_span(out), start))), 4);
}
