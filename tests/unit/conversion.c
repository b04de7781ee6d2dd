/* The picture directives. */
#include "lib/picture/picture.h"
#include "tests/unit/support.h"

#include <stdlib.h>
#include <string.h>

static struct raster_list list;
static struct frame_set set;
static struct picture_options options;

static void reset(void)
{
    options = picture_defaults(NULL);
}

static struct raster *add_raster(int width, int height)
{
    struct raster *raster = rasters_add(&list, &error);
    ASSERT_OK(raster_allocate(raster, width, height, false, &error));
    return raster;
}

/* Pixels as red, green, blue and alpha bytes. */
static void add_pixels(int width, int height, const char *pixels)
{
    memcpy(add_raster(width, height)->pixels, hex(pixels).data, hex(pixels).size);
}

static void convert(enum object_kind kind, bool color)
{
    ASSERT_OK(picture_convert(&list, kind, color, &options, &set, &error));
}

static uint16_t color_at(int frame, int index)
{
    const uint16_t dot = set.frames[frame].dots[index];
    return set.bits == 16 ? dot : set.palette[dot];
}

static void assert_stored(const char *expected)
{
    struct buffer out = {0};
    ASSERT_OK(
        picture_store(&list, KIND_PICTURE, model_find("eDIPTFT43-A"), &options, &out, &error));
    assert_bytes(buffer_span(&out), expected);
    buffer_free(&out);
}

#define R "FF0000FF "
#define G "00FF00FF "
#define B "0000FFFF "
#define CLEAR "00000000 "

START_TEST(the_palette_is_met_from_the_bottom_up)
{
    add_pixels(2, 2, R G B R);
    assert_stored("1B 'UL' 00000000 'G16' 04 00 00 03 00 03 01 01 0200 0200 1F00 00F8 E007 0200 "
                  "0200 240000 00 12 01");
}

END_TEST

START_TEST(two_colours_stand_in_the_header)
{
    add_pixels(2, 2, R R B R);
    assert_stored(
        "1B 'UL' 1F00 00F8 'G16' 01 00 01 00 00 03 01 01 0200 0200 0200 0200 1E0000 00 C0 40");
}

END_TEST

/* Red 7 leaves an error of 7: 2 go right, 2 up and 1 up right. Green's positive error is lost. */
START_TEST(dithering_follows_the_makers_steps)
{
    add_pixels(2, 2, "060300FF 050300FF 070300FF 060300FF");
    options.dithering = _i;
    convert(KIND_PICTURE, true);
    ck_assert_uint_eq(color_at(0, 0), _i ? 0x0800 : 0);
    ck_assert_uint_eq(color_at(0, 1), 0);
    ck_assert_uint_eq(color_at(0, 2), 0);
    ck_assert_uint_eq(color_at(0, 3), _i ? 0x0800 : 0);
}

END_TEST

START_TEST(alpha_is_cut_at_the_threshold)
{
    add_pixels(3, 1, "FF00007F 00FF0080 0000FFFF");
    options.alpha_threshold = (const int[]){128, 129, 0}[_i];
    convert(KIND_PICTURE, true);
    ck_assert_int_eq(set.transparent, _i < 2);
    ck_assert_int_eq(set.transparent && set.frames[0].dots[1] == set.key, _i == 1);
    ck_assert_uint_eq(color_at(0, 2), 0x001F);
}

END_TEST

START_TEST(make_transparent_picks_its_dot)
{
    add_pixels(3, 3, R R R R G R R R B);
    options.make_transparent = (const int[]){1, 5, 9}[_i];
    convert(KIND_PICTURE, true);
    for (int i = 0; i < 3; i++)
        ck_assert_int_eq(set.frames[0].dots[(ptrdiff_t)4 * i] == set.key, i == _i);
}

END_TEST

START_TEST(remove_border_has_five_modes)
{
    static const int widths[2][5] = {{3, 1, 3, 3, 3}, {3, 1, 3, 1, 3}};
    add_pixels(3, 3, _i / 5 ? CLEAR CLEAR CLEAR CLEAR G CLEAR CLEAR B CLEAR : R R R R G R R B R);
    options.remove_border = _i % 5;
    convert(KIND_PICTURE, true);
    ck_assert_int_eq(set.frames[0].width, widths[_i / 5][_i % 5]);
}

END_TEST

START_TEST(max_size_averages_and_keeps_proportions)
{
    struct raster *raster = add_raster(200, 100);
    for (int i = 0; i < 200 * 100; i++)
        raster->pixels[i] = rgba_from_565((i + i / 200) % 2 ? 0xFFFF : 0);
    options.max_width = 50;
    options.max_height = 40;
    options.proportional = _i;
    convert(KIND_PICTURE, true);
    ck_assert(set.frames[0].width == 50 && set.frames[0].height == (_i ? 25 : 40));
    for (int i = 0; i < 50 * 25; i++)
        ck_assert_int_le(abs(rgba_from_565(color_at(0, i)).g - 128), 12);
}

END_TEST

START_TEST(shrinking_leaves_no_fringe_of_hidden_colour)
{
    add_pixels(4, 1, R "00FF0000 " R R);
    options.max_width = 2;
    options.max_height = 2;
    options.alpha_threshold = 1;
    convert(KIND_PICTURE, true);
    ck_assert_uint_eq(color_at(0, 0), 0xF800);
}

END_TEST

START_TEST(the_quantiser_stays_close)
{
    struct raster *raster = add_raster(64, 64);
    long distance = 0;
    for (int i = 0; i < 4096; i++)
        raster->pixels[i] = (struct rgba){(uint8_t)(i % 64 * 4), (uint8_t)(i / 64 * 4), 128, 255};
    options.max_depth = _i ? 8 : 4;
    options.dithering = 0;
    convert(KIND_PICTURE, true);
    for (int i = 0; i < 4096; i++)
        distance += abs(rgba_from_565(color_at(0, i)).r - i % 64 * 4) +
                    abs(rgba_from_565(color_at(0, i)).g - i / 64 * 4);
    ck_assert_int_eq(set.bits, options.max_depth);
    /* An even grid of cells gives 32 and 8. */
    ck_assert_int_le(distance / 4096, _i ? 9 : 34);
}

END_TEST

START_TEST(grey_becomes_its_share_of_dark_dots)
{
    struct raster *raster = add_raster(40, 40);
    int dark = 0;
    for (int i = 0; i < 1600; i++)
        raster->pixels[i] = (struct rgba){191, 191, 191, 255};
    options.dithering = _i;
    convert(KIND_PICTURE, false);
    for (int i = 0; i < 1600; i++)
        dark += set.frames[0].dots[i];
    ck_assert_int_le(abs(dark - 400 * _i), 30);
}

END_TEST

START_TEST(gamma_is_applied_on_request)
{
    add_pixels(1, 1, "404040FF");
    list.rasters->gamma = 1;
    options.gamma = _i;
    convert(KIND_PICTURE, true);
    ck_assert_int_eq(color_at(0, 0) >> 11, (_i ? 136 : 64) >> 3);
}

END_TEST

START_TEST(compress_keeps_only_what_changes)
{
    add_pixels(2, 1, R G);
    add_pixels(2, 1, R B);
    options.compress = 1;
    convert(KIND_ANIMATION, true);
    ck_assert(set.transparent && set.frames[1].dots[0] == set.key && color_at(0, 0) == 0xF800 &&
              color_at(1, 1) == 0x001F);
}

END_TEST

START_TEST(tiles_and_pressed_forms_need_their_size)
{
    add_raster(8, 9);
    add_raster(8, 8);
    ASSERT_FAILS(picture_convert(&list, KIND_PATTERN, true, &options, &set, &error),
                 "must be 8 x 8 dots, not 8 x 9");
    ASSERT_FAILS(picture_convert(&list, KIND_BORDER, true, &options, &set, &error), "24 x 24");
    ASSERT_FAILS(picture_convert(&list, KIND_BUTTON, true, &options, &set, &error), "pressed form");
}

END_TEST

void add_conversion_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, reset, NULL);
    tcase_add_test(tests, the_palette_is_met_from_the_bottom_up);
    tcase_add_test(tests, two_colours_stand_in_the_header);
    tcase_add_loop_test(tests, dithering_follows_the_makers_steps, 0, 2);
    tcase_add_loop_test(tests, alpha_is_cut_at_the_threshold, 0, 3);
    tcase_add_loop_test(tests, make_transparent_picks_its_dot, 0, 3);
    tcase_add_loop_test(tests, remove_border_has_five_modes, 0, 10);
    tcase_add_loop_test(tests, max_size_averages_and_keeps_proportions, 0, 2);
    tcase_add_test(tests, shrinking_leaves_no_fringe_of_hidden_colour);
    tcase_add_loop_test(tests, the_quantiser_stays_close, 0, 2);
    tcase_add_loop_test(tests, grey_becomes_its_share_of_dark_dots, 0, 2);
    tcase_add_loop_test(tests, gamma_is_applied_on_request, 0, 2);
    tcase_add_test(tests, compress_keeps_only_what_changes);
    tcase_add_test(tests, tiles_and_pressed_forms_need_their_size);
}
