#include "formats/base/numbers.h"
#include "lib/font/font.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_SYNTHESIS_H

enum {
    SYMBOL_BASE = 0xF000
};

/* How far the ink reaches above and below the baseline, in dots. */
struct reach {
    int above;
    int below;
};

static FT_UInt glyph_index(FT_Face face, uint32_t character, bool symbol)
{
    const FT_UInt in_symbols =
        character < 256 ? FT_Get_Char_Index(face, SYMBOL_BASE + character) : 0;
    const FT_UInt plain = FT_Get_Char_Index(face, character);
    return (symbol && in_symbols) || !plain ? in_symbols : plain;
}

/* Leaves the glyph's bitmap in face->glyph. False if this code is left out. */
static bool load_glyph(FT_Face face, const struct font_request *request, int code)
{
    const uint32_t character = request->characters[code];
    const FT_UInt index = character ? glyph_index(face, character, request->symbol) : 0;
    const bool control = character < ' ' || (character >= 0x7F && character < 0xA0);
    if (index == 0 && (control || request->skip_missing))
        return false;
    if (FT_Load_Glyph(face, index,
                      FT_LOAD_TARGET_MONO | (FT_IS_SCALABLE(face) ? FT_LOAD_NO_BITMAP : 0)) != 0)
        return false;
    if ((request->style & FONT_BOLD) && !(face->style_flags & FT_STYLE_FLAG_BOLD))
        FT_GlyphSlot_Embolden(face->glyph);
    if ((request->style & FONT_ITALIC) && !(face->style_flags & FT_STYLE_FLAG_ITALIC))
        FT_GlyphSlot_Oblique(face->glyph);
    return FT_Render_Glyph(face->glyph, FT_RENDER_MODE_MONO) == 0 &&
           face->glyph->bitmap.pixel_mode == FT_PIXEL_MODE_MONO;
}

static bool is_ink(const FT_Bitmap *bitmap, int x, int y)
{
    return bitmap->buffer[y * bitmap->pitch + x / 8] & (0x80 >> x % 8);
}

static bool row_has_ink(const FT_Bitmap *bitmap, int y)
{
    for (int x = 0; x < (int)bitmap->width; x++)
        if (is_ink(bitmap, x, y))
            return true;
    return false;
}

static struct reach measure(FT_Face face, const struct font_request *request)
{
    struct reach reach = {0, 0};
    for (int code = 0; code < 256; code++) {
        if (!load_glyph(face, request, code))
            continue;
        for (int y = 0; y < (int)face->glyph->bitmap.rows; y++) {
            if (!row_has_ink(&face->glyph->bitmap, y))
                continue;
            reach.above = max_int(reach.above, face->glyph->bitmap_top - y);
            reach.below = max_int(reach.below, y + 1 - face->glyph->bitmap_top);
        }
    }
    return reach;
}

/* The maker's compiler fills the cell with the ink of the chosen characters, so this does too. */
static struct reach choose_size(FT_Face face, const struct font_request *request)
{
    int low = 1;
    int high = 2 * request->height;
    while (low < high) {
        const int size = (low + high + 1) / 2;
        FT_Set_Pixel_Sizes(face, 0, (FT_UInt)size);
        const struct reach reach = measure(face, request);
        if (reach.above + reach.below <= request->height)
            low = size;
        else
            high = size - 1;
    }
    /* A cell narrower than the face's own digits squeezes it. */
    FT_Set_Pixel_Sizes(face, 0, (FT_UInt)low);
    const int natural = load_glyph(face, request, '0') ? (int)(face->glyph->advance.x >> 6) : 0;
    const int room = request->width ? request->width : request->digit_width;
    if (room > 0 && natural > room)
        FT_Set_Pixel_Sizes(face, (FT_UInt)(low * room / natural), (FT_UInt)low);
    return measure(face, request);
}

/* A glyph that would stick out of the cell is moved in, as far as its ink allows. */
static int top_in_cell(FT_GlyphSlot glyph, int baseline, int height)
{
    const FT_Bitmap *bitmap = &glyph->bitmap;
    const int top = baseline - glyph->bitmap_top;
    int first = (int)bitmap->rows;
    int last = 0;
    for (int y = 0; y < (int)bitmap->rows; y++) {
        if (row_has_ink(bitmap, y)) {
            last = y;
            first = min_int(first, last);
        }
    }
    return min_int(max_int(top, -first), height - 1 - last);
}

static bool store_glyph(FT_GlyphSlot glyph, const struct font_request *request, int baseline,
                        int code, struct frame_set *font, struct error *error)
{
    const FT_Bitmap *bitmap = &glyph->bitmap;
    const int advance = (int)((glyph->advance.x + 32) >> 6);
    const int left =
        max_int(glyph->bitmap_left, 0) + (request->width ? (request->width - advance) / 2 : 0);
    const int width =
        request->width ? request->width : max_int(max_int(advance, left + (int)bitmap->width), 1);
    const int top = top_in_cell(glyph, baseline, request->height);
    if (!frames_allocate(font, code, width, request->height, error))
        return false;
    for (int y = max_int(-top, 0); y < min_int((int)bitmap->rows, request->height - top); y++)
        for (int x = max_int(-left, 0); x < min_int((int)bitmap->width, width - left); x++)
            font->frames[code].dots[(top + y) * width + left + x] = is_ink(bitmap, x, y);
    return true;
}

static bool render_face(FT_Face face, const struct font_request *request, struct frame_set *font,
                        struct error *error)
{
    if (!face->charmap && face->num_charmaps > 0)
        FT_Set_Charmap(face, face->charmaps[0]);
    struct reach reach;
    if (FT_IS_SCALABLE(face)) {
        reach = choose_size(face, request);
    } else {
        FT_Select_Size(face, 0);
        reach = (struct reach){(int)(face->size->metrics.ascender >> 6),
                               (int)(-face->size->metrics.descender >> 6)};
        if (request->descent)
            reach = (struct reach){request->height - request->descent, request->descent};
    }
    const int baseline =
        request->height - reach.below - max_int(request->height - reach.above - reach.below, 0) / 2;
    font->bits = 1;
    for (int code = 0; code < 256; code++)
        if (load_glyph(face, request, code) &&
            !store_glyph(face->glyph, request, baseline, code, font, error))
            return false;
    frames_trim(font);
    return font->count > 0 || fail(error, "the font has none of these characters");
}

bool font_render(struct span file, int face, const struct font_request *request,
                 struct frame_set *font, struct error *error)
{
    FT_Library library = NULL;
    FT_Face opened = NULL;
    if (FT_Init_FreeType(&library) != 0)
        return fail_memory(error);
    const bool ok = FT_New_Memory_Face(library, file.data, (FT_Long)file.size, face, &opened) == 0
                        ? render_face(opened, request, font, error)
                        : fail(error, "not a font file that FreeType can read, or a damaged one");
    FT_Done_FreeType(library);
    return ok;
}
