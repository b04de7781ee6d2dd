/* The stock fonts: the cells and codes of the maker's, filled from free faces. */
#include "formats/base/utf8.h"
#include "formats/object/g16.h"
#include "lib/stock/make/accents.h"
#include "lib/stock/make/fit.h"
#include "lib/stock/make/library.h"
#include "lib/stock/make/terminal_glyphs.h"

#include <utf8proc.h>

enum {
    CODES = 256,
    LEAST_CAPITAL = 5, /* rows */
};

struct font_plan {
    const struct stock_font *font;
    FT_Face faces[MOST_SOURCES];
    uint32_t characters[CODES]; /* 0: the font lacks this code */
    int widths[CODES];
};

static void plan_codes(struct font_plan *plan)
{
    const struct stock_font *font = plan->font;
    for (int i = 0; i < MOST_RUNS && font->runs[i].characters; i++) {
        const char *cursor = font->runs[i].characters;
        for (int code = font->runs[i].first; *cursor && code < CODES; code++)
            plan->characters[code] = utf8_next(&cursor);
    }
    const uint8_t *width = font->widths;
    for (int code = 0; code < CODES; code++)
        if (plan->characters[code])
            plan->widths[code] = width ? *width++ : font->width;
}

static bool supplies(const struct glyph_source *source, uint32_t character)
{
    for (const char *cursor = source->only; cursor && *cursor;)
        if (utf8_next(&cursor) == character)
            return true;
    return !source->only;
}

/* An outline brings its own accent, and so does a capital with no rows to spare. */
static bool is_composed(const struct font_plan *plan, uint32_t character)
{
    return !FT_IS_SCALABLE(plan->faces[0]) && (plan->font->measures.cap_height > LEAST_CAPITAL ||
                                               utf8proc_islower((utf8proc_int32_t)character));
}

static bool draw_character(const struct font_plan *plan, int code, struct ink *ink)
{
    const struct font_measures *measures = &plan->font->measures;
    const struct cell cell = {measures, plan->widths[code], plan->widths['0']};
    uint32_t character = plan->characters[code];
    const struct accent *accent = is_composed(plan, character) ? accent_split(&character) : NULL;
    for (int i = 0; i < MOST_SOURCES && plan->faces[i]; i++) {
        if (!supplies(&plan->font->sources[i], character) ||
            !fit_glyph(plan->faces[i], character, &cell, ink))
            continue;
        if (accent)
            accent_add(accent, character, measures, cell.width - 1, ink);
        return true;
    }
    return false;
}

static bool add_glyph(const struct font_plan *plan, int code, struct frame_set *set,
                      struct error *error)
{
    const struct font_measures *measures = &plan->font->measures;
    const int width = plan->widths[code];
    struct ink ink = {0};
    if (plan->characters[code] != ' ' && !draw_character(plan, code, &ink))
        return fail(error, "no face of %s has U+%04X", plan->font->name,
                    (unsigned)plan->characters[code]);
    if (!frames_allocate(set, code, width, measures->height, error))
        return false;
    const int left = (width - ink.width) / 2;
    const int top = measures->baseline - ink.top;
    for (int y = 0; y < measures->height; y++)
        for (int x = 0; x < width; x++)
            set->frames[code].dots[y * width + x] = ink_at(&ink, x - left, y - top);
    return true;
}

static bool store(struct library *library, const char *name, const struct frame_set *set,
                  const struct font_plan *plan, struct error *error)
{
    struct buffer stored = {0};
    const bool ok = g16_write(set, RLE_IF_SMALLER, &stored, error);
    library_add_font(library, name, buffer_span(&stored), plan->characters);
    buffer_free(&stored);
    return ok;
}

static bool add_font(struct library *library, const struct stock_font *font,
                     const struct faces *faces, struct error *error)
{
    struct font_plan plan = {.font = font};
    struct frame_set set = {.bits = 1};
    bool ok = true;
    plan_codes(&plan);
    for (int i = 0; ok && i < MOST_SOURCES && font->sources[i].face; i++)
        ok = faces_find(faces, font->sources[i].face, &plan.faces[i], error);
    for (int code = 0; ok && code < CODES; code++)
        ok = !plan.characters[code] || add_glyph(&plan, code, &set, error);
    frames_trim(&set);
    ok = ok && store(library, font->name, &set, &plan, error);
    if (ok && font->terminal)
        ok = add_terminal_glyphs(&set, font->measures.height, error) &&
             store(library, font->terminal, &set, &plan, error);
    frames_free(&set);
    return ok;
}

bool library_add_fonts(struct library *library, char *const *paths, int count, struct error *error)
{
    struct faces faces = {.paths = paths, .count = count};
    bool ok = faces_open(&faces, error);
    for (size_t i = 0; ok && i < stock_font_count; i++)
        ok = add_font(library, &stock_fonts[i], &faces, error);
    faces_close(&faces);
    return ok;
}
