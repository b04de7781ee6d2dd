#include "formats/object/i16.h"

#include "formats/object/g16.h"

enum {
    HEADER_SIZE = 34,
    ENTRY_SIZE = 12,
    DEFAULT_ANGLE = 270,
};

static void write_header(const struct frame *background, int count, const struct i16_dial *dial,
                         struct buffer *out)
{
    static const uint8_t start[] = {
        0x1B, 'U', 'L', 0, 0, 0, 0, 'I', '1', '6', 16, 1, I16_KEY & 0xFF, I16_KEY >> 8, 0, 0, 0};
    const int fields[] = {background->width,
                          background->height,
                          dial->pivot_x,
                          dial->pivot_y,
                          dial->start_angle,
                          dial->end_angle,
                          0,
                          0};
    buffer_add(out, start, sizeof start);
    buffer_u8(out, (size_t)count - 1);
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        buffer_u16(out, (size_t)fields[i]);
}

bool i16_write(const struct i16_frame *frames, int count, const struct i16_dial *dial,
               struct buffer *out, struct error *error)
{
    const struct frame *background = &frames[0].place;
    const struct i16_dial usual = {background->width / 2, background->height / 2, DEFAULT_ANGLE,
                                   DEFAULT_ANGLE};
    write_header(background, count, dial ? dial : &usual, out);
    size_t offset = HEADER_SIZE + (size_t)count * ENTRY_SIZE;
    for (int i = 0; i < count; i++) {
        const struct frame *place = &frames[i].place;
        if (offset > 0xFFFFFF)
            return fail(error, "the frames are past the limit of 16 MB that an I16 can hold");
        buffer_u16(out, (size_t)place->width);
        buffer_u16(out, (size_t)place->height);
        buffer_u24(out, offset);
        buffer_u8(out, frames[i].packed ? G16_PACKED : 0);
        buffer_u16(out, (size_t)place->x);
        buffer_u16(out, (size_t)place->y);
        offset += frames[i].rows.size;
    }
    buffer_reserve(out, offset);
    for (int i = 0; i < count; i++)
        buffer_append(out, buffer_span(&frames[i].rows));
    return buffer_check(out, error);
}

static bool read_frame(struct reader *table, int index, struct frame_set *set, struct error *error)
{
    const int width = read_u16(table);
    const int height = read_u16(table);
    struct reader rows = reader_at(table->bytes, read_u24(table));
    const bool packed = read_u8(table) & G16_PACKED;
    const int x = read_u16(table);
    const int y = read_u16(table);
    if (table->overrun)
        return fail(error, "the I16 header is cut off");
    if (index > 0 && (width == 0 || height == 0))
        return true;
    if (!frames_allocate(set, index, width, height, error))
        return false;
    set->frames[index].x = x;
    set->frames[index].y = y;
    return rows_load(&rows, &set->frames[index], 16, packed, index, error);
}

bool i16_read(struct span bytes, struct frame_set *set, struct error *error)
{
    if (!span_starts(span_from(bytes, 7), "I16\020"))
        return fail(error, "the I16 header is cut off or damaged");
    const int count = (int)number_at(bytes, 17, 1) + 1;
    struct reader table = reader_at(bytes, HEADER_SIZE);
    set->bits = 16;
    set->transparent =
        true; /* the maker's editor uses the key even where it leaves the flag at 0 */

    set->key = (uint16_t)number_at(bytes, 12, 2);
    for (int i = 0; i < count; i++)
        if (!read_frame(&table, i, set, error))
            return false;
    set->count = count;
    return true;
}

struct i16_dial i16_read_dial(struct span bytes)
{
    return (struct i16_dial){(int)number_at(bytes, 22, 2), (int)number_at(bytes, 24, 2),
                             (int)number_at(bytes, 26, 2) % 360,
                             (int)number_at(bytes, 28, 2) % 360};
}

bool i16_file_detect(struct span file)
{
    return span_starts(span_from(file, 4), "\033UL") && span_starts(span_from(file, 11), "I16");
}

bool i16_file_open(struct span file, struct span *stored, struct error *error)
{
    struct reader reader = reader_at(file, 0);
    if (!i16_file_detect(file))
        return fail(error, "not an I16 file; a series of pictures is named like <dial_???.png>");
    *stored = read_span(&reader, read_u32(&reader));
    return !reader.overrun || fail(error, "the I16 file is cut off");
}

void i16_file_write(struct span stored, struct buffer *out)
{
    buffer_number(out, stored.size, 4);
    buffer_append(out, stored);
}
