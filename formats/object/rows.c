#include "formats/object/rows.h"

#include "formats/base/limits.h"
#include "formats/base/numbers.h"

#include <string.h>

/* RLE counts in units: a byte, or a dot at 16 bits. */
enum {
    LONGEST_RUN = 128,
    REPEAT = 0x80,
};

static int unit_count(int width, int bits)
{
    return bits == 16 ? width : (width * bits + 7) / 8;
}

static size_t unit_size(int bits)
{
    return bits == 16 ? 2 : 1;
}

size_t rows_size(int width, int height, int bits)
{
    return (size_t)unit_count(width, bits) * unit_size(bits) * (size_t)height;
}

/* One row as units: the dots themselves where each is a unit, else packed into `scratch`. */
static const uint16_t *row_units(const struct frame *frame, int y, int bits, uint16_t *scratch)
{
    const uint16_t *dots = frame->dots + (size_t)y * (size_t)frame->width;
    if (bits >= 8)
        return dots;
    memset(scratch, 0, (size_t)unit_count(frame->width, bits) * sizeof *scratch);
    for (int x = 0; x < frame->width; x++)
        scratch[x * bits / 8] |= (uint16_t)(dots[x] << (8 - bits - x * bits % 8));
    return scratch;
}

static uint8_t *put_units(uint8_t *out, const uint16_t *units, int count, int bits)
{
    for (int i = 0; i < count; i++) {
        *out++ = (uint8_t)units[i];
        if (bits == 16)
            *out++ = (uint8_t)(units[i] >> 8);
    }
    return out;
}

/* How many units from `start` on are equal. */
static int run_length(const uint16_t *units, int start, int count)
{
    int end = start + 1;
    while (end + 4 <= count && memcmp(&units[end - 1], &units[end], 4 * sizeof *units) == 0)
        end += 4;
    while (end < count && units[end] == units[start])
        end++;
    return end - start;
}

static uint8_t *pack_row(uint8_t *out, const uint16_t *units, int count, int bits)
{
    for (int start = 0; start < count;) {
        int length = run_length(units, start, count);
        if (length > 1) {
            for (int left = length; left > 0; left -= LONGEST_RUN) {
                *out++ = (uint8_t)(REPEAT | (min_int(left, LONGEST_RUN) - 1));
                out = put_units(out, &units[start], 1, bits);
            }
        } else {
            while (
                length < LONGEST_RUN && start + length < count &&
                (start + length + 1 == count || units[start + length] != units[start + length + 1]))
                length++;
            *out++ = (uint8_t)(length - 1);
            out = put_units(out, &units[start], length, bits);
        }
        start += length;
    }
    return out;
}

static void write_rows(const struct frame *frame, int bits, bool packed, struct buffer *out)
{
    uint16_t scratch[LIMIT_PICTURE_SIDE / 2];
    const int count = unit_count(frame->width, bits);
    for (int y = 0; y < frame->height; y++) {
        const uint16_t *units = row_units(frame, y, bits, scratch);
        uint8_t *space = buffer_extend(out, (size_t)count * 3); /* at worst a count byte a unit */
        if (!space)
            return;
        const uint8_t *end =
            packed ? pack_row(space, units, count, bits) : put_units(space, units, count, bits);
        buffer_truncate(out, (size_t)(end - out->data));
    }
}

bool rows_write(const struct frame *frame, int bits, enum rle_mode mode, struct buffer *out)
{
    const size_t start = out->size;
    if (mode != RLE_NEVER) {
        write_rows(frame, bits, true, out);
        if (mode == RLE_ALWAYS ||
            (out->size - start) * 10 < rows_size(frame->width, frame->height, bits) * 9)
            return true;
        buffer_truncate(out, start);
    }
    write_rows(frame, bits, false, out);
    return false;
}

static void store_unit(uint16_t *row, int width, int bits, int position, unsigned unit)
{
    if (bits >= 8) {
        row[position] = (uint16_t)unit;
        return;
    }
    const int per_unit = 8 / bits;
    for (int i = 0; i < per_unit && position * per_unit + i < width; i++)
        row[position * per_unit + i] =
            (uint16_t)((unit >> (8 - bits * (i + 1))) & ((1U << bits) - 1));
}

static bool read_row(struct reader *reader, uint16_t *row, int width, int bits, bool packed)
{
    const int count = unit_count(width, bits);
    const size_t size = unit_size(bits);
    for (int start = 0; start < count;) {
        const int head = packed ? read_u8(reader) : 0;
        const int length = packed ? head % REPEAT + 1 : count;
        const size_t step = head & REPEAT ? 0 : size;
        const struct span units = read_span(reader, step ? (size_t)length * size : size);
        if (reader->overrun || start + length > count)
            return false;
        for (int i = 0; row && i < length; i++) {
            const uint8_t *unit = units.data + (size_t)i * step;
            store_unit(row, width, bits, start + i,
                       size == 2 ? (unsigned)(unit[0] | unit[1] << 8) : unit[0]);
        }
        start += length;
    }
    return true;
}

bool rows_read(struct reader *reader, const struct frame *frame, int bits, bool packed)
{
    for (int y = 0; y < frame->height; y++) {
        uint16_t *row = frame->dots ? frame->dots + (size_t)y * (size_t)frame->width : NULL;
        if (!read_row(reader, row, frame->width, bits, packed))
            return false;
    }
    return true;
}

bool rows_load(struct reader *reader, const struct frame *frame, int bits, bool packed, int number,
               struct error *error)
{
    return rows_read(reader, frame, bits, packed) ||
           fail(error, "the dots of number %d are %s", number,
                reader->overrun ? "cut off" : "damaged");
}
