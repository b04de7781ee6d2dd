#include "formats/base/numbers.h"
#include "lib/font/face.h"

#include FT_SYNTHESIS_H

enum {
    USUAL_HEIGHT = 16,
    FULL_COVERAGE = 15,
};

/* How far the ink reaches above and below the baseline, in dots. */
struct reach {
    int above;
    int below;
};

/* Leaves the glyph's bitmap in the face's glyph slot. False if this code is left out. */
static bool load_glyph(const struct face *face, const struct font_request *request, int code)
{
    const FT_UInt index = face_glyph(face, request->characters[code], request->symbol);
    const int lacking_style = request->style & ~face->style;
    FT_GlyphSlot glyph = face->ft->glyph;
    if (index == 0)
        return false;
    const FT_Int32 source = FT_IS_SCALABLE(face->ft) ? FT_LOAD_NO_BITMAP : 0;
    const FT_Int32 hinting = request->smooth ? FT_LOAD_TARGET_LIGHT : FT_LOAD_TARGET_MONO;
    if (FT_Load_Glyph(face->ft, index, hinting | source) != 0)
        return false;
    if (lacking_style & FONT_BOLD)
        FT_GlyphSlot_Embolden(glyph);
    if (lacking_style & FONT_ITALIC)
        FT_GlyphSlot_Oblique(glyph);
    if (FT_Render_Glyph(glyph, request->smooth ? FT_RENDER_MODE_LIGHT : FT_RENDER_MODE_MONO) != 0)
        return false;
    return glyph->bitmap.pixel_mode == FT_PIXEL_MODE_MONO ||
           (request->smooth && glyph->bitmap.pixel_mode == FT_PIXEL_MODE_GRAY);
}

/* From 0 to FULL_COVERAGE. */
static int coverage(const FT_Bitmap *bitmap, int x, int y)
{
    const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
    if (bitmap->pixel_mode == FT_PIXEL_MODE_GRAY)
        return (row[x] * FULL_COVERAGE + UINT8_MAX / 2) / UINT8_MAX;
    return row[x / 8] & (0x80 >> x % 8) ? FULL_COVERAGE : 0;
}

static bool row_has_ink(const FT_Bitmap *bitmap, int y)
{
    for (int x = 0; x < (int)bitmap->width; x++)
        if (coverage(bitmap, x, y) > 0)
            return true;
    return false;
}

static struct reach measure(const struct face *face, const struct font_request *request)
{
    struct reach reach = {0, 0};
    for (int code = 0; code < 256; code++) {
        if (!load_glyph(face, request, code))
            continue;
        for (int y = 0; y < (int)face->ft->glyph->bitmap.rows; y++) {
            if (!row_has_ink(&face->ft->glyph->bitmap, y))
                continue;
            reach.above = max_int(reach.above, face->ft->glyph->bitmap_top - y);
            reach.below = max_int(reach.below, y + 1 - face->ft->glyph->bitmap_top);
        }
    }
    return reach;
}

/* The maker's compiler fills the cell with the ink of the chosen characters, so this does too. */
static struct reach choose_size(const struct face *face, const struct font_request *request)
{
    int low = 1;
    int high = 2 * request->height;
    while (low < high) {
        const int size = (low + high + 1) / 2;
        FT_Set_Pixel_Sizes(face->ft, 0, (FT_UInt)size);
        const struct reach reach = measure(face, request);
        if (reach.above + reach.below <= request->height)
            low = size;
        else
            high = size - 1;
    }
    FT_Set_Pixel_Sizes(face->ft, 0, (FT_UInt)low);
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
    const int left = max_int(glyph->bitmap_left, 0);
    const int width = max_int(max_int(advance, left + (int)bitmap->width), 1);
    const int top = top_in_cell(glyph, baseline, request->height);
    const int fullest = request->smooth ? FULL_COVERAGE : 1;
    if (!frames_allocate(font, code, width, request->height, error))
        return false;
    for (int y = max_int(-top, 0); y < min_int((int)bitmap->rows, request->height - top); y++)
        for (int x = 0; x < (int)bitmap->width; x++)
            font->frames[code].dots[(top + y) * width + left + x] =
                (uint16_t)min_int(coverage(bitmap, x, y), fullest);
    return true;
}

/* A bitmap face keeps its own line spacing, unless the cell is too low for that. */
static struct reach bitmap_reach(const struct face *face, const struct font_request *request)
{
    const FT_Size_Metrics *metrics = &face->ft->size->metrics;
    if (face->height > request->height)
        return measure(face, request);
    return (struct reach){(int)(metrics->ascender >> 6), (int)(-metrics->descender >> 6)};
}

static bool render_face(const struct face *face, const struct font_request *request,
                        struct frame_set *font, struct error *error)
{
    const struct reach reach =
        FT_IS_SCALABLE(face->ft) ? choose_size(face, request) : bitmap_reach(face, request);
    const int baseline =
        request->height - reach.below - max_int(request->height - reach.above - reach.below, 0) / 2;
    font->bits = request->smooth ? 4 : 1;
    for (int code = 0; code < 256; code++)
        if (load_glyph(face, request, code) &&
            !store_glyph(face->ft->glyph, request, baseline, code, font, error))
            return false;
    frames_trim(font);
    return true;
}

bool font_render(struct span file, int face, const struct font_request *request,
                 struct frame_set *font, struct error *error)
{
    struct font_request sized = *request;
    struct face opened;
    if (!request->height)
        sized.height = USUAL_HEIGHT;
    bool ok = face_open(&opened, file, face, &sized, error);
    if (!request->height && opened.height > 0)
        sized.height = opened.height;
    ok = ok && render_face(&opened, &sized, font, error);
    face_close(&opened);
    return ok;
}

void font_tint(struct frame_set *font, struct rgba ink, struct rgba ground)
{
    for (int shade = 0; shade <= FULL_COVERAGE; shade++) {
        ink.a = (uint8_t)(shade * UINT8_MAX / FULL_COVERAGE);
        font->palette[shade] = rgb565(blend_over(ink, ground));
    }
    font->palette_size = FULL_COVERAGE + 1;
    font->transparent = true;
    font->key = 0;
}
