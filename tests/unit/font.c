/* WinFont, and the stock fonts. */
#include "lib/font/font.h"

#include "lib/device/stored.h"
#include "lib/stock/stock.h"
#include "tests/unit/support.h"

#include <stdio.h>

static struct frame_set font;

static void render(const char *arguments)
{
    char source[256];
    struct upload upload;

    snprintf(source, sizeof source, "eDIPTFT43-A \"\"\nWinFont: 1, \"Liberation Sans\", %s\n",
             arguments);
    build_upload(source, &upload);
    frames_free(&font);

    ASSERT_OK(font_read(buffer_span(&upload.image.data), &font, &error));
    upload_free(&upload);
}

static int ink(int code, int first_row, int rows)
{
    const struct frame *glyph = frames_get(&font, code);
    int count = 0;
    ck_assert_ptr_nonnull(glyph);
    for (int i = first_row * glyph->width; i < (first_row + rows) * glyph->width; i++)
        count += glyph->dots[i];
    return count;
}

START_TEST(the_cell_is_as_high_as_asked)
{
    char arguments[32];
    snprintf(arguments, sizeof arguments, "0,0, 32-126, %d", 8 + 9 * _i);
    render(arguments);
    ck_assert(frames_extent(&font).same_height && frames_extent(&font).height == 8 + 9 * _i &&
              font.first == 32 && font.count == 95);
    ck_assert_int_lt(frames_get(&font, 'i')->width, frames_get(&font, 'W')->width);
}

END_TEST

START_TEST(the_chosen_characters_fill_the_cell)
{
    render("0,0, 66,67, 20");
    ck_assert(font.count == 2 && ink('B', 0, 2) > 0 && ink('B', 18, 2) > 0);
}

END_TEST

START_TEST(ranges_scripts_and_styles)
{
    render("0,0, 48 + 65-66 + $C6, 24");
    ck_assert(frames_get(&font, 48) && !frames_get(&font, 49) && frames_get(&font, 66) &&
              font.count == 0xC6 - 47);
    render("0,0, 72-72, 24");
    const int regular = ink('H', 0, 24);
    render("0,1, 72-72, 24");
    ck_assert_int_gt(ink('H', 0, 24), regular);
    render("204,0, $CD-$CD, 24"); /* the Cyrillic letter that looks like H */
    ck_assert_int_eq(ink(0xCD, 0, 24), regular);
    render("-65,0, $41D + 69-70, 24");
    ck_assert(font.first == 65 && font.count == 3 && ink(65, 0, 24) == regular);
}

END_TEST

START_TEST(stock_fonts_have_the_makers_sizes)
{
    static const struct {
        const char *name;
        int width;
        int height;
        int first;
        int last;
    } fonts[] = {
        {"4X6.fxt", 4, 6, 32, 158},        {"6x8.FXT", 6, 8, 32, 255},
        {"7x12.FXT", 7, 12, 32, 255},      {"GENEVA10.FXT", 0, 10, 32, 248},
        {"CHICAG14.FXT", 0, 14, 32, 248},  {"SWISS30B.FXT", 0, 30, 32, 248},
        {"BIGZIF50.FXT", 0, 50, 43, 58},   {"BIGZIF57.FXT", 0, 57, 43, 58},
        {"BIGZIF100.FXT", 0, 100, 43, 58},
    };

    ASSERT_OK(font_read(stock_find(model_at(0), fonts[_i].name)->bytes, &font, &error));
    const struct frame_extent extent = frames_extent(&font);
    ck_assert(extent.height == fonts[_i].height && font.first == fonts[_i].first &&
              font.first + font.count - 1 == fonts[_i].last);
    ck_assert(fonts[_i].width == 0 || (extent.same_width && extent.width == fonts[_i].width));
    ck_assert(fonts[_i].last < 132 || ink(132, 0, extent.height) > ink('a', 0, extent.height) - 2);
}

END_TEST

void add_font_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_cell_is_as_high_as_asked, 0, 5);
    tcase_add_test(tests, the_chosen_characters_fill_the_cell);
    tcase_add_test(tests, ranges_scripts_and_styles);
    tcase_add_loop_test(tests, stock_fonts_have_the_makers_sizes, 0, 9);
}
