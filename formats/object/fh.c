#include "formats/object/fh.h"

#include "formats/object/rows.h"

enum {
    HEADER_SIZE = 16,
    ENTRY_SIZE = 3,
};

bool fh_detect(struct span bytes)
{
    return span_starts(bytes, "FH7");
}

bool fh_write(const struct frame_set *font, struct buffer *out, struct error *error)
{
    const struct frame_extent extent = frames_extent(font);
    if (font->bits != 1)
        return fail(error, "a monochrome display cannot hold a colour font");
    if (extent.width > 255 || extent.height > 255)
        return fail(error,
                    "glyphs of %d x %d dots are too large for FH, which holds 255 x 255 at most",
                    extent.width, extent.height);
    const size_t table_size = (size_t)font->count * ENTRY_SIZE;
    buffer_print(out, "FH7");
    buffer_u8(out, extent.same_width);
    buffer_u8(out, (size_t)font->first);
    buffer_u8(out, (size_t)(font->first + font->count - 1));
    buffer_u8(out, (size_t)extent.width);
    buffer_u8(out, (size_t)extent.height);
    buffer_u16(out, HEADER_SIZE + table_size);
    buffer_fill(out, 0, 6 + table_size);
    const size_t glyphs = out->size;
    for (int i = 0; i < font->count; i++) {
        const struct frame *glyph = &font->frames[i];
        const size_t entry = glyphs - table_size + (size_t)i * ENTRY_SIZE;
        if (out->size - glyphs > 0xFFFF)
            return fail(error, "the glyphs are past the limit of 64 kB that FH can hold");
        buffer_patch(out, entry, (size_t)glyph->width, 1);
        buffer_patch(out, entry + 1, out->size - glyphs, 2);
        rows_write(glyph, 1, RLE_NEVER, out);
        buffer_fill(out, 0, rows_size(glyph->width, extent.height - glyph->height, 1));
    }
    return buffer_check(out, error);
}

bool fh_read(struct span bytes, struct frame_set *font, struct error *error)
{
    struct reader reader = reader_at(bytes, 4);
    font->bits = 1;
    font->first = read_u8(&reader);
    const int count = read_u8(&reader) - font->first + 1;
    read_u8(&reader);
    const int height = read_u8(&reader);
    const size_t glyphs = read_u16(&reader);
    read_span(&reader, 6);
    if (!fh_detect(bytes) || count < 1 || reader_left(&reader) < (size_t)count * ENTRY_SIZE)
        return fail(error, "the FH header is cut off or damaged");
    for (int i = 0; i < count; i++) {
        const int width = read_u8(&reader);
        struct reader rows = reader_at(bytes, glyphs + read_u16(&reader));
        if (width > 0 && (!frames_allocate(font, i, width, height, error) ||
                          !rows_load(&rows, &font->frames[i], 1, false, font->first + i, error)))
            return false;
    }
    if (font->count == 0)
        return fail(error, "the font holds no glyph");
    font->count = count;
    return true;
}
