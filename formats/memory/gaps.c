#include "formats/memory/gaps.h"

#include "formats/base/crc.h"
#include "formats/base/reader.h"

#define SIGNATURE "GAPS"

enum {
    ENTRY_SIZE = 6,
    FOOTER_SIZE = 8, /* count, checksum and signature */
};

struct gaps gaps_at_end_of(struct memory_area area)
{
    const struct gaps none = {0};
    if (area.bytes.size < FOOTER_SIZE)
        return none;
    const size_t footer = area.bytes.size - FOOTER_SIZE;
    struct reader reader = reader_at(area.bytes, footer);
    const size_t count = read_u16(&reader);
    const uint16_t checksum = read_u16(&reader);
    if (!read_literal(&reader, SIGNATURE) || count * ENTRY_SIZE > footer)
        return none;
    const size_t start = footer - count * ENTRY_SIZE;
    const struct gaps gaps = {count, span_part(area.bytes, start, count * ENTRY_SIZE),
                              area.start + (uint32_t)start};
    return crc16(0, gaps.entries) == checksum ? gaps : none;
}

struct gaps gaps_of(enum image_format format, const struct image *image)
{
    struct span system = buffer_span(&image->system);
    if (format == FORMAT_EEP)
        system = span_part(system, 0, system.size - IMAGE_CHECKSUM_SIZE);
    const struct gaps gaps = gaps_at_end_of((struct memory_area){0, system});
    if (gaps.count > 0)
        return gaps;
    return gaps_at_end_of((struct memory_area){IMAGE_DATA_START, buffer_span(&image->data)});
}

struct stretch gaps_get(const struct gaps *gaps, size_t index)
{
    return (struct stretch){number_at(gaps->entries, index * ENTRY_SIZE, 3),
                            number_at(gaps->entries, index * ENTRY_SIZE + 3, 3)};
}

size_t gaps_total(const struct gaps *gaps)
{
    size_t total = 0;
    for (size_t i = 0; i < gaps->count; i++)
        total += gaps_get(gaps, i).size;
    return total;
}

void gaps_end_places(const struct gaps *gaps, struct object_places *places)
{
    for (size_t i = 0; i < gaps->count; i++)
        places_add_end(places, gaps_get(gaps, i).address);
    if (gaps->count > 0)
        places_add_end(places, gaps->address);
}

void gaps_write(const struct stretch *gaps, size_t count, struct buffer *out)
{
    const size_t start = out->size;
    if (count == 0)
        return;
    for (size_t i = 0; i < count; i++) {
        buffer_u24(out, gaps[i].address);
        buffer_u24(out, gaps[i].size);
    }
    const uint16_t checksum = crc16(0, span_from(buffer_span(out), start));
    buffer_u16(out, count);
    buffer_u16(out, checksum);
    buffer_print(out, SIGNATURE);
}
