/* The stock fonts: the names, heights and codes of the maker's, drawn from free faces. */
#include "formats/base/charset.h"
#include "formats/base/file.h"
#include "formats/object/g16.h"
#include "lib/font/font.h"
#include "lib/stock/make/library.h"
#include "lib/stock/make/terminal_glyphs.h"

#include <string.h>

enum repertoire {
    TERMINAL, /* all codes */
    NO_BOXES, /* all but the box-drawing characters */
    WESTERN,  /* ASCII, the accented letters, sharp s and the degree sign */
    UP_TO_158,
    ASCII,
    DIGITS, /* with + - . / : */
};

static const struct stock_font {
    const char *name;
    const char *face;
    int width;
    int height;
    int descent;
    enum repertoire repertoire;
    int digit_width; /* so that it takes no more screen or memory than the original */
} fonts[] = {
    {"4x6.FXT", "4x6", 4, 6, 0, UP_TO_158, 0},
    {"5x6.FXT", "4x6", 5, 6, 0, UP_TO_158, 0},
    {"6x8.FXT", "6x10", 6, 8, 1, NO_BOXES, 0},
    {"8x8.FXT", "6x10", 8, 8, 1, TERMINAL, 0},
    {"7x12.FXT", "7x13", 7, 12, 2, NO_BOXES, 0},
    {"8x16.FXT", "8x13", 8, 16, 3, TERMINAL, 0},
    {"16x32.FXT", "LiberationMono-Bold", 16, 32, 0, ASCII, 0},
    {"GENEVA10.FXT", "helvR08", 0, 10, 2, WESTERN, 0},
    {"GENEVA12.FXT", "helvR10", 0, 12, 2, WESTERN, 0},
    {"GENEVA13.FXT", "helvR10", 0, 13, 3, WESTERN, 0},
    {"GENEVA15.FXT", "helvR12", 0, 15, 3, WESTERN, 0},
    {"GENEVA18.FXT", "helvR14", 0, 18, 4, WESTERN, 0},
    {"CHICAG14.FXT", "helvB12", 0, 14, 3, WESTERN, 0},
    {"CHICAG16.FXT", "helvB14", 0, 16, 3, WESTERN, 0},
    {"SWISS28.FXT", "helvR24", 0, 28, 5, WESTERN, 0},
    {"SWISS30B.FXT", "helvB24", 0, 30, 6, WESTERN, 0},
    {"SWISS40.FXT", "LiberationSans-Bold", 0, 40, 0, ASCII, 17},
    {"BIGZIF50.FXT", "LiberationSans-Bold", 0, 50, 0, DIGITS, 0},
    {"BIGZIF57.FXT", "LiberationSans-Bold", 0, 57, 0, DIGITS, 32},
    {"BIGZIF100.FXT", "LiberationSans-Bold", 0, 100, 0, DIGITS, 0},
};

static bool has_code(enum repertoire repertoire, int code)
{
    switch (repertoire) {
    case WESTERN:
        return code <= 154 || (code >= 160 && code <= 167) || code == 225 || code == 248;
    case NO_BOXES:
        return code < 176 || code > 223;
    case UP_TO_158:
        return code <= 158;
    case ASCII:
        return code <= 127;
    case DIGITS:
        return code >= '+' && code <= ':' && code != ',';
    default:
        return true;
    }
}

static const char *find_face(const char *face, char *const *paths, int count)
{
    for (int i = 0; i < count; i++) {
        const char *name = path_name(paths[i]);
        if (strncmp(name, face, strlen(face)) == 0 && name[strlen(face)] == '.')
            return paths[i];
    }
    return NULL;
}

static bool add_font(struct library *library, const struct stock_font *font, const char *path,
                     const struct charset *charset, struct error *error)
{
    struct font_request request = {.height = font->height,
                                   .width = font->width,
                                   .digit_width = font->digit_width,
                                   .descent = font->descent,
                                   .skip_missing = true};
    for (int code = ' '; code < 256; code++)
        request.characters[code] = has_code(font->repertoire, code) ? charset->characters[code] : 0;
    struct buffer file = {0};
    struct buffer stored = {0};
    struct frame_set set = {0};
    const bool ok =
        file_read(path, &file, error) &&
        (font_render(buffer_span(&file), 0, &request, &set, error) || fail_in(error, "%s", path)) &&
        (font->repertoire != TERMINAL || add_terminal_glyphs(&set, font->height, error)) &&
        g16_write(&set, RLE_IF_SMALLER, &stored, error);
    library_add(library, "any", font->name, buffer_span(&stored));
    frames_free(&set);
    buffer_free(&stored);
    buffer_free(&file);
    return ok;
}

bool library_add_fonts(struct library *library, char *const *paths, int count, struct error *error)
{
    struct charset charset;
    charset_load_display(&charset);
    charset.characters[127] = 0x2302; /* the house, as in the DOS fonts */
    for (size_t i = 0; i < COUNT_OF(fonts); i++) {
        const char *path = find_face(fonts[i].face, paths, count);
        if (!path)
            return fail(error, "no file was given for the font %s", fonts[i].face);
        if (!add_font(library, &fonts[i], path, &charset, error))
            return false;
    }
    return true;
}
