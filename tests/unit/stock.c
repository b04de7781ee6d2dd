/* The stock library, against the measures of the maker's files. */
#include "lib/stock/stock.h"

#include "formats/base/numbers.h"
#include "formats/picture/bmp.h"
#include "lib/font/font.h"
#include "lib/stock/shapes.h"
#include "tests/unit/support.h"

#include <stdio.h>
#include <string.h>

static const struct {
    const char *name;
    int height;
    int baseline;
    int codes;
    int checksum; /* the sum of each code times its width */
} originals[] = {
    {"4x6.FXT", 6, 5, 104, 35104},         {"5x6.FXT", 6, 5, 104, 43880},
    {"6x8.FXT", 8, 7, 176, 135408},        {"8x8.FXT", 8, 7, 176, 180544},
    {"7x12.FXT", 12, 10, 176, 157976},     {"8x16.FXT", 16, 14, 176, 180544},
    {"16x32.FXT", 32, 24, 96, 122112},     {"GENEVA10.FXT", 10, 8, 133, 70177},
    {"GENEVA12.FXT", 12, 10, 184, 131599}, {"GENEVA13.FXT", 13, 10, 184, 143037},
    {"GENEVA15.FXT", 15, 12, 184, 168038}, {"GENEVA18.FXT", 18, 14, 184, 195482},
    {"CHICAG14.FXT", 14, 11, 133, 100644}, {"CHICAG16.FXT", 16, 12, 224, 256071},
    {"SWISS28.FXT", 28, 21, 96, 101232},   {"SWISS30B.FXT", 30, 23, 133, 197966},
    {"SWISS40.FXT", 40, 31, 96, 143620},   {"BIGZIF50.FXT", 50, 49, 14, 25120},
    {"BIGZIF57.FXT", 57, 56, 14, 23697},   {"BIGZIF100.FXT", 100, 99, 14, 50328},
};

static struct frame_set font;

struct box {
    int left;
    int top;
    int right;
    int bottom;
    int dots;
};

static void load(const char *name)
{
    frames_free(&font);
    ASSERT_OK(font_read(stock_find(model_at(0), name)->bytes, &font, &error));
}

static struct box box_of(int code)
{
    const struct frame *glyph = frames_get(&font, code);
    ck_assert_ptr_nonnull(glyph);
    struct box box = {glyph->width, glyph->height, -1, -1, 0};
    for (int i = 0; i < glyph->width * glyph->height; i++) {
        if (!glyph->dots[i])
            continue;
        box.left = min_int(box.left, i % glyph->width);
        box.right = max_int(box.right, i % glyph->width);
        box.top = min_int(box.top, i / glyph->width);
        box.bottom = i / glyph->width;
        box.dots++;
    }
    return box;
}

static bool same_glyph(int one, int other)
{
    const struct frame *a = frames_get(&font, one);
    const struct frame *b = frames_get(&font, other);
    return a->width == b->width &&
           memcmp(a->dots, b->dots, (size_t)(a->width * a->height) * sizeof *a->dots) == 0;
}

START_TEST(fonts_have_the_originals_codes_and_widths)
{
    int codes = 0;
    int checksum = 0;
    load(originals[_i].name);
    for (int code = 0; code < 256; code++) {
        const struct frame *glyph = frames_get(&font, code);
        if (!glyph)
            continue;
        ck_assert_int_eq(glyph->height, originals[_i].height);
        codes++;
        checksum += code * glyph->width;
    }
    ck_assert_int_eq(codes, originals[_i].codes);
    ck_assert_int_eq(checksum, originals[_i].checksum);
}

END_TEST

START_TEST(glyphs_stand_on_the_line_and_apart)
{
    load(originals[_i].name);
    for (int code = '!'; code < 256; code++) {
        const struct frame *glyph = frames_get(&font, code);
        const bool mac_space = code == 202 && strncmp(originals[_i].name, "GENEVA", 6) == 0;
        if (glyph && !mac_space)
            ck_assert_msg(box_of(code).dots > 0 && box_of(code).right < glyph->width - 1,
                          "%s: code %d is blank or touches the next", originals[_i].name, code);
    }
    ck_assert_int_eq(box_of('1').bottom + 1, originals[_i].baseline);

    /* A full stop is a solid dot on the line, not a small cross. */
    const struct box stop = box_of('.');
    ck_assert_int_eq(stop.bottom + 1, originals[_i].baseline);
    ck_assert_int_eq(stop.dots, (stop.right - stop.left + 1) * (stop.bottom - stop.top + 1));
}

END_TEST

START_TEST(accents_stand_above_letters_on_the_line)
{
    static const struct {
        const char *name;
        const char *pairs; /* an accented letter, then its bare letter */
    } fonts[] = {
        {"6x8.FXT", "\202e\204a\214i\224o\244n\216A\220E\231O"},
        {"7x12.FXT", "\202e\204a\214i\224o\244n\216A\220E\231O"},
        {"GENEVA10.FXT", "\202e\204a\214i\224o\244n\216A\220E\231O"},
        {"CHICAG14.FXT", "\202e\204a\214i\224o\244n\216A\220E\231O"},
        {"SWISS30B.FXT", "\202e\204a\224o\244n\216A\220E\231O"},
        {"GENEVA12.FXT", "\216e\212a\224i\232o\226n\200A\203E\205O"},
    };

    load(fonts[_i].name);
    for (const uint8_t *pair = (const uint8_t *)fonts[_i].pairs; *pair; pair += 2) {
        ck_assert_int_eq(box_of(pair[0]).bottom, box_of(pair[1]).bottom);
        ck_assert_int_le(box_of(pair[0]).top, box_of(pair[1]).top);
        ck_assert(!same_glyph(pair[0], pair[1]));
    }
}

END_TEST

START_TEST(code_158_is_sharp_s)
{
    load((const char *[]){"6x8.FXT", "7x12.FXT", "8x8.FXT", "8x16.FXT"}[_i]);
    ck_assert(same_glyph(158, 225));
}

END_TEST

START_TEST(patterns_have_the_originals_tone_and_direction)
{
    /* The dots of 64, and a step that leaves the pattern as it is. */
    static const int patterns[STOCK_PATTERNS][3] = {
        {8, 2, 2},   {16, 2, 0}, {32, 1, 1}, {16, 1, -1}, {16, 1, 1},  {16, 2, -1}, {16, 2, 1},
        {16, 1, -2}, {16, 1, 2}, {14, 4, 4}, {24, 1, 1},  {24, 1, -1}, {32, 2, 2},  {32, 4, 4},
        {25, 8, 0},  {16, 0, 4}, {16, 4, 0}, {18, 4, 4},  {15, 8, 0},  {12, 8, 0},
    };
    const int *pattern = patterns[_i];
    int dots = 0;
    for (int y = 0; y < 8; y++) {
        for (int x = 0; x < 8; x++) {
            const bool ink = shape_pattern(_i + 1, x, y);
            dots += ink;
            ck_assert(ink == shape_pattern(_i + 1, x + pattern[1], y + pattern[2]));
        }
    }
    ck_assert(dots >= pattern[0] - 1 && dots <= pattern[0] + 1);
}

END_TEST

START_TEST(monochrome_pictures_have_their_sizes_and_a_pressed_form)
{
    static const struct {
        const char *stem;
        int width;
        int height;
    } pictures[] = {
        {"Radio60x12", 60, 12},         {"Check60x12", 60, 12},          {"Arrow60x13", 60, 13},
        {"RegisterRight42x15", 42, 15}, {"RegisterBottom36x15", 36, 15},
    };

    struct raster forms[2] = {0};
    for (int i = 0; i < 2; i++) {
        char name[32];
        snprintf(name, sizeof name, "%s_%d.bmp", pictures[_i].stem, i);
        ASSERT_OK(bmp_read(stock_find(model_find("eDIP240-7"), name)->bytes, &forms[i], &error));
        ck_assert(forms[i].width == pictures[_i].width && forms[i].height == pictures[_i].height);
    }
    ck_assert(memcmp(forms[0].indices, forms[1].indices, raster_dots(forms)) != 0);
    raster_free(&forms[0]);
    raster_free(&forms[1]);
}

END_TEST

void add_stock_tests(TCase *tests)
{
    tcase_add_loop_test(tests, fonts_have_the_originals_codes_and_widths, 0, COUNT_OF(originals));
    tcase_add_loop_test(tests, glyphs_stand_on_the_line_and_apart, 0, COUNT_OF(originals));
    tcase_add_loop_test(tests, accents_stand_above_letters_on_the_line, 0, 6);
    tcase_add_loop_test(tests, code_158_is_sharp_s, 0, 4);
    tcase_add_loop_test(tests, patterns_have_the_originals_tone_and_direction, 0, STOCK_PATTERNS);
    tcase_add_loop_test(tests, monochrome_pictures_have_their_sizes_and_a_pressed_form, 0, 5);
}
