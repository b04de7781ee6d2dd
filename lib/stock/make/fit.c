#include "lib/stock/make/fit.h"

#include "formats/base/numbers.h"

#include <utf8proc.h>

enum {
    DEGREE_SIGN = 0xB0,
    MINUS_SIGN = 0x2212,
};

static int depth(const struct ink *ink)
{
    return ink->height - ink->top;
}

static int descent(const struct font_measures *measures)
{
    return measures->height - measures->baseline;
}

static int top_of(FT_Face face, uint32_t character)
{
    struct ink ink;
    return face_draw(face, character, &ink) ? ink.top : 1;
}

static bool is_letter(uint32_t character)
{
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    return category == UTF8PROC_CATEGORY_LL || category == UTF8PROC_CATEGORY_LU;
}

/* Resizes the rows between two heights above the baseline; what is higher moves with them. */
static void resize_zone(struct ink *ink, int low, int high, int wanted)
{
    const int first = max_int(ink->top - high, 0);
    const int count = min_int(ink->top - low, ink->height) - first;
    const int old_height = ink->height;
    ink_resize_rows(ink, first, count, count + wanted - (high - low));
    ink->top += ink->height - old_height;
}

/* Gives a bitmap the original's x-height and cap height. */
static void match_heights(FT_Face face, uint32_t character, const struct font_measures *measures,
                          struct ink *ink)
{
    const int cap_height = top_of(face, 'H');
    const int x_height = top_of(face, 'x');
    if (utf8proc_islower((utf8proc_int32_t)character) && ink->top >= x_height) {
        if (ink->top >= cap_height)
            resize_zone(ink, x_height, cap_height, measures->cap_height - measures->x_height);
        resize_zone(ink, 0, x_height, measures->x_height);
    } else if (character == DEGREE_SIGN) {
        ink->top = min_int(measures->cap_height + 1, measures->baseline); /* lower, it is an o */
    } else if (ink->height >= cap_height - 1) {
        resize_zone(ink, 0, cap_height, measures->cap_height);
    } else if (depth(ink) < 0) {
        /* A small sign keeps its shape, and its share of the room above and below it. */
        const int room = max_int(measures->cap_height - ink->height, 0);
        const int old_room = cap_height - ink->height;
        ink->top = ink->height + (-depth(ink) * room + old_room / 2) / old_room;
    }
}

/* A letter stays on the baseline and loses rows; a sign moves first. */
static void keep_in_rows(uint32_t character, const struct font_measures *measures, struct ink *ink)
{
    if (is_letter(character) && depth(ink) > descent(measures))
        ink_resize_rows(ink, ink->top, depth(ink), descent(measures));
    if (is_letter(character) && ink->top > measures->baseline)
        resize_zone(ink, 0, ink->top, measures->baseline);
    if (ink->height > measures->height)
        ink_resize_rows(ink, 0, ink->height, measures->height);
    ink->top = min_int(max_int(ink->top, ink->height - descent(measures)), measures->baseline);
}

static bool fit_bitmap(FT_Face face, uint32_t character, const struct cell *cell, struct ink *ink)
{
    if (!face_draw(face, character, ink))
        return false;
    match_heights(face, character, cell->measures, ink);
    const int room = cell->width - cell->measures->spacing;
    if (ink->width > room || (is_letter(character) && ink->width > 3) ||
        (character >= '2' && character <= '9') || character == '0')
        ink_ease_width(ink, room);
    if (ink->width >= cell->width)
        ink_set_width(ink, cell->width - 1);
    return true;
}

struct em {
    FT_UInt across;
    FT_UInt up;
};

static bool draw_at(FT_Face face, struct em em, uint32_t character, struct ink *ink)
{
    return FT_Set_Pixel_Sizes(face, em.across, em.up) == 0 && face_draw(face, character, ink);
}

/* The size at which capitals are as high as the original's, and digits no wider. */
static struct em common_size(FT_Face face, const struct cell *cell)
{
    const int cap_height = cell->measures->cap_height;
    struct em em = {(FT_UInt)cap_height * 4 / 3, (FT_UInt)cap_height * 4 / 3};
    struct ink ink;
    while (draw_at(face, em, 'H', &ink) && ink.top < cap_height)
        em.across = ++em.up;
    while (em.across > 1 && draw_at(face, em, '0', &ink) &&
           ink.width > cell->digit_width - cell->measures->spacing)
        em.across--;
    return em;
}

/* A narrower outline would have strokes of two weights, so the arms are cut instead. */
static void shorten_arms(int room, struct ink *ink)
{
    const int cut = (max_int(ink->width - room, 0) + 1) / 2;
    ink_set_width(ink, ink->width - 2 * cut);
    const int upright_cut = max_int(ink->height - ink->width * 4 / 3, 0) / 2;
    ink_resize_rows(ink, 0, ink->height, ink->height - 2 * upright_cut);
    ink->top -= upright_cut;
}

static bool fit_outline(FT_Face face, uint32_t character, const struct cell *cell, struct ink *ink)
{
    const struct font_measures *measures = cell->measures;
    const int room = cell->width - min_int(measures->spacing, max_int(cell->width / 4, 2));
    struct em em = common_size(face, cell);
    /* The originals' hyphen is a minus sign, as long as the plus and level with it. */
    while (draw_at(face, em, character == '-' ? MINUS_SIGN : character, ink)) {
        if (character == '+' || character == '-')
            shorten_arms(room, ink);
        if (ink->width > room && em.across > 1)
            em.across--;
        else if (ink->height > measures->height ||
                 (is_letter(character) && ink->top > measures->baseline))
            em.up--;
        else
            return true;
    }
    return false;
}

bool fit_glyph(FT_Face face, uint32_t character, const struct cell *cell, struct ink *ink)
{
    if (!(FT_IS_SCALABLE(face) ? fit_outline : fit_bitmap)(face, character, cell, ink))
        return false;
    keep_in_rows(character, cell->measures, ink);
    return true;
}
