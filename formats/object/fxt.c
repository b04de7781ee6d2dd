#include "formats/object/fxt.h"

#include "formats/base/limits.h"
#include "formats/base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void write_glyph(const struct frame *glyph, int code, struct buffer *out)
{
    buffer_print(out, "\n%d $%02X", code, (unsigned)code);
    if (code >= ' ' && code < 127)
        buffer_print(out, " '%c'", code);
    buffer_u8(out, '\n');
    for (int y = 0; y < glyph->height; y++) {
        for (int x = 0; x < glyph->width; x++)
            buffer_u8(out, glyph->dots[y * glyph->width + x] ? '#' : '.');
        buffer_u8(out, '\n');
    }
}

bool fxt_write(const struct frame_set *font, struct buffer *out, struct error *error)
{
    if (font->bits != 1)
        return fail(error, "FXT cannot hold a colour font");
    const struct frame_extent extent = frames_extent(font);
    buffer_print(out, "; codes %d to %d, %s %d x %d dots\n", font->first,
                 font->first + font->count - 1, extent.same_width ? "each" : "up to", extent.width,
                 extent.height);
    for (int i = 0; i < font->count; i++)
        if (font->frames[i].dots)
            write_glyph(&font->frames[i], font->first + i, out);
    return buffer_check(out, error);
}

/* The glyph whose rows are being collected. */
struct glyph_text {
    long code; /* -1 before the first */
    size_t width;
    struct buffer rows;
};

static bool finish_glyph(struct glyph_text *glyph, struct frame_set *font, struct error *error)
{
    if (glyph->rows.size == 0)
        return buffer_check(&glyph->rows, error);
    if (!frames_allocate(font, (int)glyph->code, (int)glyph->width,
                         (int)(glyph->rows.size / glyph->width), error))
        return false;
    for (size_t i = 0; i < glyph->rows.size; i++)
        font->frames[glyph->code].dots[i] = glyph->rows.data[i] == '#';
    buffer_truncate(&glyph->rows, 0);
    return true;
}

static bool ends_line(char c)
{
    return c == '\0' || c == '\n' || c == ';';
}

static bool read_row(const char *line, struct glyph_text *glyph, struct error *error)
{
    const size_t width = strspn(line, ".#");
    if (!ends_line(*text_skip_blanks(line + width)))
        return fail(error, "expected a character code, or a row of '.' and '#'");
    if (glyph->code < 0)
        return fail(error, "a row comes before the first character code");
    if (glyph->rows.size > 0 && width != glyph->width)
        return fail(error, "glyph %ld is ragged: this row has %zu dots, the rows above have %zu",
                    glyph->code, width, glyph->width);
    glyph->width = width;
    buffer_add(&glyph->rows, line, width);
    return true;
}

static bool read_line(const char *line, struct glyph_text *glyph, struct frame_set *font,
                      struct error *error)
{
    line = text_skip_blanks(line);
    if (ends_line(*line))
        return true;
    if (!isdigit((uint8_t)*line))
        return read_row(line, glyph, error);
    if (!finish_glyph(glyph, font, error))
        return false;
    glyph->code = strtol(line, NULL, 10);
    return glyph->code <= 255 || fail(error, "the character code %ld is above 255", glyph->code);
}

bool fxt_read(struct span bytes, struct frame_set *font, struct error *error)
{
    struct buffer text = {0};
    struct glyph_text glyph = {.code = -1};
    font->bits = 1;
    bool ok = text_decode(bytes, &text, error);
    const char *line = buffer_text(&text);
    for (size_t number = 1; ok && *line; number++) {
        ok = read_line(line, &glyph, font, error) || fail_in(error, "line %zu", number);
        line += strcspn(line, "\n");
        line += *line == '\n';
    }
    ok = ok && finish_glyph(&glyph, font, error) &&
         (font->count > 0 || fail(error, "the font holds no glyph"));
    frames_trim(font);
    buffer_free(&glyph.rows);
    buffer_free(&text);
    return ok;
}
