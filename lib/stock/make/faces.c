#include "lib/stock/make/faces.h"

#include "formats/base/file.h"
#include "lib/font/freetype.h"

#include <string.h>

bool faces_open(struct faces *faces, struct error *error)
{
    return freetype_start(&faces->memory, &faces->library, error);
}

void faces_close(struct faces *faces)
{
    FT_Done_Library(faces->library);
}

bool faces_find(const struct faces *faces, const char *name, FT_Face *face, struct error *error)
{
    for (int i = 0; i < faces->count; i++) {
        const char *file = path_name(faces->paths[i]);
        if (strncmp(file, name, strlen(name)) != 0 || file[strlen(name)] != '.')
            continue;
        if (FT_New_Face(faces->library, faces->paths[i], 0, face) != 0)
            return fail(error, "%s: not a font file that FreeType can read", faces->paths[i]);
        if (!FT_IS_SCALABLE(*face))
            FT_Select_Size(*face, 0);
        if (!(*face)->charmap && (*face)->num_charmaps > 0)
            FT_Set_Charmap(*face, (*face)->charmaps[0]);
        return true;
    }
    return fail(error, "no file was given for the font %s", name);
}

bool face_draw(FT_Face face, uint32_t character, struct ink *ink)
{
    const FT_UInt index = FT_Get_Char_Index(face, character);
    const FT_Bitmap *bitmap = &face->glyph->bitmap;
    if (index == 0 || FT_Load_Glyph(face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) != 0 ||
        bitmap->pixel_mode != FT_PIXEL_MODE_MONO || bitmap->width > INK_SIZE ||
        bitmap->rows > INK_SIZE)
        return false;
    ink->width = (int)bitmap->width;
    ink->height = (int)bitmap->rows;
    ink->top = face->glyph->bitmap_top;
    for (int y = 0; y < ink->height; y++)
        for (int x = 0; x < ink->width; x++)
            ink->dots[y][x] = bitmap->buffer[y * bitmap->pitch + x / 8] & (0x80 >> x % 8);
    ink_trim(ink);
    return true;
}
