#include "lib/font/face.h"

#include "lib/font/freetype.h"

#include <stdlib.h>
#include FT_MULTIPLE_MASTERS_H
#include FT_WINFONTS_H

enum {
    SYMBOL_BASE = 0xF000,
    MAX_AXES = 64,
    FIXED_ONE = 0x10000,
    SEMIBOLD_WEIGHT = 600 * FIXED_ONE,
    BOLD_WEIGHT = 700 * FIXED_ONE,
    ITALIC_SLANT = -12 * FIXED_ONE, /* in degrees; negative leans to the right */
};

static bool open_index(struct face *face, struct span file, int index, struct error *error)
{
    FT_Done_Face(face->ft);
    face->ft = NULL;
    return FT_New_Memory_Face(face->library, file.data, (FT_Long)file.size, index, &face->ft) ==
               0 ||
           fail(error, "not a font file that FreeType can read, or a damaged one");
}

bool face_peek(struct face *face, struct span file, int index, struct error *error)
{
    *face = (struct face){0};
    return freetype_start(&face->memory, &face->library, error) &&
           open_index(face, file, index, error);
}

int size_misfit(int size, int height)
{
    return 2 * abs(size - height) + (size > height);
}

/* The height of the strike's lines, or 0 if it cannot be used. */
static int select_strike(FT_Face face, int strike)
{
    if (FT_Select_Size(face, strike) != 0)
        return 0;
    return (int)((face->size->metrics.ascender - face->size->metrics.descender) >> 6);
}

/* A FON file holds each size as a face of its own. Other files hold them as strikes of one face. */
static bool choose_strike(struct face *face, struct span file, int index, int height,
                          struct error *error)
{
    FT_WinFNT_HeaderRec header;
    const bool by_face = FT_Get_WinFNT_Header(face->ft, &header) == 0;
    const int count = by_face ? (int)face->ft->num_faces : face->ft->num_fixed_sizes;
    int best = by_face ? index : 0;
    for (int i = 0; i < count; i++) {
        if (by_face && !open_index(face, file, i, error))
            return false;
        const int size = select_strike(face->ft, by_face ? 0 : i);
        if (i == 0 || size_misfit(size, height) < size_misfit(face->height, height)) {
            best = i;
            face->height = size;
        }
    }
    if (by_face && !open_index(face, file, best, error))
        return false;
    select_strike(face->ft, by_face ? 0 : best);
    return true;
}

/* Moves one axis towards the style. Returns the part of a style that the axis then gives. */
static int move_axis(const FT_Var_Axis *axis, int style, FT_Fixed *value)
{
    switch (axis->tag) {
    case FT_MAKE_TAG('w', 'g', 'h', 't'):
        if ((style & FONT_BOLD) && *value < BOLD_WEIGHT)
            *value = axis->maximum < BOLD_WEIGHT ? axis->maximum : BOLD_WEIGHT;
        return *value >= SEMIBOLD_WEIGHT ? FONT_BOLD : 0;
    case FT_MAKE_TAG('i', 't', 'a', 'l'):
        if (style & FONT_ITALIC)
            *value = axis->maximum;
        return *value > 0 ? FONT_ITALIC : 0;
    case FT_MAKE_TAG('s', 'l', 'n', 't'):
        if ((style & FONT_ITALIC) && *value == 0)
            *value = axis->minimum > ITALIC_SLANT ? axis->minimum : ITALIC_SLANT;
        return *value < 0 ? FONT_ITALIC : 0;
    default:
        return 0;
    }
}

/* A variable font's style flags are those of its default instance, so the axes have to tell. */
static void vary(struct face *face, int style)
{
    FT_MM_Var *variations = NULL;
    FT_Fixed values[MAX_AXES];
    if (!FT_HAS_MULTIPLE_MASTERS(face->ft) || FT_Get_MM_Var(face->ft, &variations) != 0)
        return;
    const FT_UInt count = variations->num_axis < MAX_AXES ? variations->num_axis : MAX_AXES;
    if (FT_Get_Var_Design_Coordinates(face->ft, count, values) == 0) {
        int given = 0;
        for (FT_UInt i = 0; i < count; i++)
            given |= move_axis(&variations->axis[i], style, &values[i]);
        if (FT_Set_Var_Design_Coordinates(face->ft, count, values) == 0)
            face->style |= given;
    }
    FT_Done_MM_Var(face->library, variations);
}

bool face_open(struct face *face, struct span file, int index, const struct font_request *request,
               struct error *error)
{
    if (!face_peek(face, file, index, error))
        return false;
    if (!FT_IS_SCALABLE(face->ft) && !choose_strike(face, file, index, request->height, error))
        return false;
    if (!face->ft->charmap && face->ft->num_charmaps > 0)
        FT_Set_Charmap(face->ft, face->ft->charmaps[0]);
    face->style = (face->ft->style_flags & FT_STYLE_FLAG_BOLD ? FONT_BOLD : 0) |
                  (face->ft->style_flags & FT_STYLE_FLAG_ITALIC ? FONT_ITALIC : 0);
    if (request->style & (FONT_BOLD | FONT_ITALIC))
        vary(face, request->style);
    return encoding_open(&face->encoding, face->ft, error);
}

void face_close(struct face *face)
{
    encoding_close(&face->encoding);
    if (face->library)
        FT_Done_Library(face->library);
    face->library = NULL;
    face->ft = NULL;
}

FT_UInt face_glyph(const struct face *face, uint32_t character, bool symbol)
{
    const uint32_t code = symbol ? character : encoding_code(&face->encoding, character);
    if (code == 0)
        return 0;
    const FT_UInt in_symbols = code < 256 ? FT_Get_Char_Index(face->ft, SYMBOL_BASE + code) : 0;
    const FT_UInt plain = FT_Get_Char_Index(face->ft, code);
    return (symbol && in_symbols) || !plain ? in_symbols : plain;
}

bool font_is_face(struct span file)
{
    struct face face;
    struct error ignored;
    const bool ok = face_peek(&face, file, 0, &ignored);
    face_close(&face);
    return ok;
}
