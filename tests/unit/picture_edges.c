/* Where the conversion of pictures changes its mind. */
#include "formats/object/i16.h"
#include "formats/picture/bmp.h"
#include "lib/picture/instrument.h"
#include "lib/picture/picture.h"
#include "tests/unit/support.h"

static struct raster_list list;
static struct frame_set set;

/* A picture whose dots run through this many colours. */
static struct raster *add_picture(int width, int height, int colors)
{
    struct raster *raster = rasters_add(&list, &error);
    ASSERT_OK(raster_allocate(raster, width, height, false, &error));
    for (int i = 0; i < width * height; i++)
        raster->pixels[i] = rgba_from_565((uint16_t)(1 + i % colors));
    return raster;
}

static bool convert(enum object_kind kind, struct picture_options options)
{
    options.dithering = 0;
    return picture_convert(&list, kind, true, &options, &set, &error);
}

static const struct {
    int colors;
    bool transparent;
    int max_depth;
    int bits;
} depths[] = {
    {2, false, 16, 1},   {3, false, 16, 4},    {16, false, 16, 4},  {17, false, 16, 8},
    {256, false, 16, 8}, {257, false, 16, 16}, {1, true, 16, 4},    {15, true, 16, 4},
    {16, true, 16, 8},   {255, true, 16, 8},   {256, true, 16, 16}, {17, false, 4, 4},
    {16, true, 4, 4},    {257, false, 8, 8},   {256, true, 8, 8},
};

START_TEST(the_depth_is_the_least_that_holds_the_colours)
{
    struct picture_options options = picture_defaults(NULL);
    options.max_depth = depths[_i].max_depth;
    add_picture(300, 1, depths[_i].colors)->pixels[299].a = depths[_i].transparent ? 0 : 255;
    ASSERT_OK(convert(KIND_PICTURE, options));
    ck_assert_int_eq(set.bits, depths[_i].bits);
    ck_assert(set.transparent == depths[_i].transparent);
}

END_TEST

/* _i is 0 for two pictures of one size, then one wider, then one higher. */
START_TEST(only_frames_of_one_size_pair_or_compress)
{
    struct picture_options options = picture_defaults(NULL);
    options.compress = 1;
    add_picture(2, 2, 3);
    add_picture(2 + (_i == 1), 2 + (_i == 2), 3);
    ck_assert(convert(KIND_BUTTON, options) == (_i == 0));
    frames_free(&set);
    ASSERT_OK(convert(KIND_ANIMATION, options));
    ck_assert(set.transparent == (_i == 0));
}

END_TEST

START_TEST(a_pattern_is_8_dots_each_way)
{
    static const int sizes[][2] = {{8, 8}, {7, 8}, {9, 8}, {8, 7}, {8, 9}};
    add_picture(sizes[_i][0], sizes[_i][1], 3);
    ck_assert(convert(KIND_PATTERN, picture_defaults(NULL)) == (_i == 0));
}

END_TEST

START_TEST(a_margin_is_cut_only_from_what_is_too_large)
{
    struct picture_options options = picture_defaults(NULL);
    struct raster *raster = add_picture(3, 3, 1);
    options.max_width = 3 - (_i == 1);
    options.max_height = 3 - (_i == 2);
    for (int i = 0; i < 9; i++)
        raster->pixels[i].a = i == 0 ? 128 : 127;
    ASSERT_OK(convert(KIND_PICTURE, options));
    ck_assert_int_eq(set.frames[0].width, _i == 0 ? 3 : 1);
}

END_TEST

START_TEST(a_thin_picture_keeps_one_dot)
{
    struct picture_options options = picture_defaults(NULL);
    options.max_width = options.max_height = 2;
    add_picture(_i ? 1 : 40, _i ? 40 : 1, 3);
    ASSERT_OK(convert(KIND_PICTURE, options));
    ck_assert_int_eq(set.frames[0].width, _i ? 1 : 2);
    ck_assert_int_eq(set.frames[0].height, _i ? 2 : 1);
}

END_TEST

#define TGA(size) "00 00 02 0000 0000 00 00000000" size "20 28"

START_TEST(an_instrument_cuts_alpha_at_128_and_has_one_size)
{
    struct buffer stored = {0};
    struct span contents[] = {hex(TGA("0200 0100") "0000007F 00000080"),
                              hex(TGA("0200 0100") "FFFFFF7F FFFFFF80")};
    const struct picture_series series = {(const char *[]){"a", "b"}, contents, 2};
    ASSERT_OK(instrument_from_series(&series, RLE_NEVER, 1, &stored, &error));
    assert_bytes(span_from(buffer_span(&stored), 34 + 24), "CBAF 0000 FFFF");
    contents[1] = hex(TGA("0100 0100") "FFFFFFFF");
    ASSERT_FAILS(instrument_from_series(&series, RLE_NEVER, 1, &stored, &error), "b: 1 x 1 dots");
    contents[1] = hex(TGA("0200 0200") "FFFFFFFF FFFFFFFF FFFFFFFF FFFFFFFF");
    ASSERT_FAILS(instrument_from_series(&series, RLE_NEVER, 1, &stored, &error), "b: 2 x 2 dots");
    buffer_free(&stored);
}

END_TEST

START_TEST(a_bmp_run_ends_with_its_row)
{
    struct raster raster = {0};
    ASSERT_OK(bmp_read(hex("'BM' 00000000 00000000 3E000000 28000000 01000000 02000000 0100 0800"
                           "01000000 00000000 00000000 00000000 02000000 00000000 00000000 FFFFFF00"
                           "0000 0201 0000"),
                       &raster, &error));
    assert_bytes((struct span){raster.indices, 2}, "01 00");
    raster_free(&raster);
}

END_TEST

START_TEST(a_run_or_a_literal_holds_128_units)
{
    struct buffer rows = {0};
    ASSERT_OK(frames_allocate(&set, 0, _i, 1, &error));
    rows_write(set.frames, 8, RLE_ALWAYS, &rows);
    assert_bytes(buffer_span(&rows), _i == 128 ? "FF00" : "FF00 8000");
    buffer_truncate(&rows, 0);
    for (int x = 0; x < _i; x++)
        set.frames[0].dots[x] = (uint16_t)x;
    rows_write(set.frames, 8, RLE_ALWAYS, &rows);
    ck_assert_int_eq(rows.data[0], 127);
    assert_bytes(span_from(buffer_span(&rows), 129), _i == 128 ? "" : "00 80");
    buffer_free(&rows);
}

END_TEST

void add_picture_edge_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_depth_is_the_least_that_holds_the_colours, 0, COUNT_OF(depths));
    tcase_add_loop_test(tests, only_frames_of_one_size_pair_or_compress, 0, 3);
    tcase_add_loop_test(tests, a_pattern_is_8_dots_each_way, 0, 5);
    tcase_add_loop_test(tests, a_margin_is_cut_only_from_what_is_too_large, 0, 3);
    tcase_add_loop_test(tests, a_thin_picture_keeps_one_dot, 0, 2);
    tcase_add_test(tests, an_instrument_cuts_alpha_at_128_and_has_one_size);
    tcase_add_test(tests, a_bmp_run_ends_with_its_row);
    tcase_add_loop_test(tests, a_run_or_a_literal_holds_128_units, 128, 130);
}
