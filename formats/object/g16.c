#include "formats/object/g16.h"

#include "formats/base/limits.h"

#include <string.h>

enum {
    MAGIC_OFFSET = 7,
    HEADER_SIZE = 22,
    ENTRY_SIZE = 8,
};

bool g16_detect(struct span bytes)
{
    return span_starts(bytes, "\033") && span_starts(span_from(bytes, MAGIC_OFFSET), "G16");
}

static void write_header(const struct frame_set *set, struct buffer *out)
{
    const struct frame_extent extent = frames_extent(set);
    const bool two_colors = set->bits == 1 && set->palette_size == 2;
    buffer_print(out, "\033UL");
    buffer_u16(out, two_colors ? set->palette[0] : 0);
    buffer_u16(out, two_colors ? set->palette[1] : 0);
    buffer_print(out, "G16");
    buffer_u8(out, (size_t)set->bits);
    buffer_u8(out, set->transparent);
    if (set->bits == 1)
        buffer_u16(out, two_colors);
    else
        buffer_u16(out, (size_t)((set->transparent ? set->key : 0) |
                                 (set->bits == 16 ? 0 : set->palette_size << 8)));
    buffer_u8(out, 0);
    buffer_u8(out, (size_t)(extent.same_width | extent.same_height << 1));
    buffer_u8(out, (size_t)set->first);
    buffer_u8(out, (size_t)(set->first + set->count - 1));
    buffer_u16(out, (size_t)extent.width);
    buffer_u16(out, (size_t)extent.height);
    for (int i = 0; (set->bits == 4 || set->bits == 8) && i < set->palette_size; i++)
        buffer_u16(out, set->palette[i]);
}

bool g16_write(const struct frame_set *set, enum rle_mode mode, struct buffer *out,
               struct error *error)
{
    const size_t start = out->size;
    write_header(set, out);
    size_t entry = out->size;
    buffer_fill(out, 0, (size_t)set->count * ENTRY_SIZE);
    for (int i = 0; i < set->count; i++, entry += ENTRY_SIZE) {
        const struct frame *frame = &set->frames[i];
        if (!frame->dots)
            continue;
        if (out->size - start > 0xFFFFFF)
            return fail(error, "the frames are past the limit of 16 MB that a G16 can hold");
        buffer_patch(out, entry, (size_t)frame->width, 2);
        buffer_patch(out, entry + 2, (size_t)frame->height, 2);
        buffer_patch(out, entry + 4, out->size - start, 3);
        const bool packed = rows_write(frame, set->bits, mode, out);
        buffer_patch(out, entry + 7, (size_t)(frame->delay | (packed ? G16_PACKED : 0)), 1);
    }
    return buffer_check(out, error);
}

/* Leaves the reader at the table of frames. Returns their number, or 0 for a bad header. */
static int read_header(struct reader *reader, struct frame_set *set)
{
    read_span(reader, 3);
    const uint16_t colors[2] = {(uint16_t)number_at(reader->bytes, 3, 2),
                                (uint16_t)number_at(reader->bytes, 5, 2)};
    read_span(reader, 7);
    set->bits = read_u8(reader);
    set->transparent = read_u8(reader) && set->bits != 1;
    const uint16_t key = read_u16(reader);
    read_u16(reader);
    set->first = read_u8(reader);
    const int count = read_u8(reader) - set->first + 1;
    read_u32(reader);
    set->key = set->bits == 16 ? key : key & 0xFF;
    if (set->bits == 1 && key == 1) {
        set->palette_size = 2;
        memcpy(set->palette, colors, sizeof colors);
    }
    if (set->bits == 4 || set->bits == 8) {
        set->palette_size = key >> 8 ? key >> 8 : 256;
        for (int i = 0; i < set->palette_size; i++)
            set->palette[i] = read_u16(reader);
    }
    const bool known = set->bits == 1 || set->bits == 4 || set->bits == 8 || set->bits == 16;
    return known && count > 0 && g16_detect(reader->bytes) ? count : 0;
}

struct entry {
    int width;
    int height;
    struct reader rows;
    int flags;
};

static struct entry read_entry(struct reader *table)
{
    struct entry entry;
    entry.width = read_u16(table);
    entry.height = read_u16(table);
    entry.rows = reader_at(table->bytes, read_u24(table));
    entry.flags = read_u8(table);
    return entry;
}

bool g16_read(struct span bytes, struct frame_set *set, struct error *error)
{
    struct reader reader = reader_at(bytes, 0);
    const int count = read_header(&reader, set);
    if (reader.overrun || reader_left(&reader) < (size_t)count * ENTRY_SIZE)
        return fail(error, "the G16 header is cut off");
    if (count == 0)
        return fail(error, "the G16 header is damaged");
    for (int i = 0; i < count; i++) {
        struct entry entry = read_entry(&reader);
        if (entry.width == 0 || entry.height == 0)
            continue;
        if (!frames_allocate(set, i, entry.width, entry.height, error) ||
            !rows_load(&entry.rows, &set->frames[i], set->bits, entry.flags & G16_PACKED,
                       set->first + i, error))
            return false;
        set->frames[i].delay = entry.flags % G16_PACKED;
    }
    if (set->count == 0)
        return fail(error, "the G16 holds no frame");
    set->count = count;
    return true;
}

enum measure g16_measure(struct span bytes, size_t *size)
{
    if (bytes.size < HEADER_SIZE)
        return MEASURE_PARTIAL;
    struct frame_set set = {0};
    struct reader reader = reader_at(bytes, 0);
    const int count = read_header(&reader, &set);
    if (count == 0)
        return MEASURE_INVALID;
    *size = reader.position + (size_t)count * ENTRY_SIZE;
    if (reader.overrun || *size > bytes.size)
        return MEASURE_PARTIAL;
    /* Frames lie in the order of their numbers, so the last one ends the object. */
    struct entry last = {0};
    for (int i = 0; i < count; i++) {
        const struct entry entry = read_entry(&reader);
        if (entry.width > 0 && entry.height > 0)
            last = entry;
    }
    if (last.width > LIMIT_PICTURE_SIDE || last.height > LIMIT_PICTURE_SIDE)
        return MEASURE_INVALID;
    const struct frame frame = {.width = last.width, .height = last.height};
    if (!rows_read(&last.rows, &frame, set.bits, last.flags & G16_PACKED))
        return last.rows.overrun ? MEASURE_PARTIAL : MEASURE_INVALID;
    if (last.rows.position > *size)
        *size = last.rows.position;
    return MEASURE_WHOLE;
}
