/* The boundaries between pixels and dots: cropping, sizes, palettes, dithering and sheets. */
#include "formats/object/i16.h"
#include "lib/picture/colors.h"
#include "lib/picture/dither.h"
#include "lib/picture/instrument.h"
#include "lib/picture/picture.h"
#include "lib/picture/quantise.h"
#include "lib/picture/resize.h"
#include "lib/picture/sheet.h"
#include "tests/unit/support.h"

#include <string.h>

static const struct rgba red = {255, 0, 0, 255};
static const struct rgba blue = {0, 0, 255, 255};
static struct raster_list list;
static struct frame_set set;

static struct raster *add_plain(int width, int height, struct rgba color)
{
    struct raster *raster = rasters_add(&list, &error);
    ASSERT_OK(raster && raster_allocate(raster, width, height, false, &error));
    for (int i = 0; i < width * height; i++)
        raster->pixels[i] = color;
    return raster;
}

START_TEST(a_dot_at_the_threshold_is_opaque)
{
    static const int modes[] = {BORDER_CUT_COLOR, BORDER_CUT_TRANSPARENT};
    const uint8_t alpha = (uint8_t)(99 + _i);
    struct picture_options options = {.alpha_threshold = 100, .make_transparent = 1};
    struct raster *raster = add_plain(2, 1, red);
    raster->pixels[1] = (struct rgba){0, 0, 255, alpha};
    ASSERT_OK(picture_adjust(&list, &options, &error));
    ck_assert_int_eq(raster->pixels[0].a, _i ? 0 : 255);
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        rasters_free(&list);
        raster = add_plain(3, 1, (struct rgba){255, 0, 0, i ? 0 : 255});
        raster->pixels[1].a = alpha;
        raster->pixels[2] = blue;
        options = (struct picture_options){.alpha_threshold = 100, .remove_border = modes[i]};
        ASSERT_OK(picture_adjust(&list, &options, &error));
        ck_assert_int_eq(raster->width, (int)i == _i ? 2 : 1);
    }
}

END_TEST

/* A picture that is not shrunk keeps its palette. */
START_TEST(only_a_picture_past_the_size_is_shrunk)
{
    static const int sizes[][6] = {{4, 6, 4, 6, 4, 6}, {5, 6, 4, 6, 4, 5},  {4, 7, 4, 6, 3, 6},
                                   {1, 4, 1, 2, 1, 2}, {2, 11, 1, 5, 1, 5}, {3, 2, 1, 9, 1, 1},
                                   {3, 8, 2, 5, 2, 5}, {2, 7, 1, 9, 1, 4},  {1, 3, 9, 2, 1, 2}};
    const int *size = sizes[_i];
    const struct picture_options options = {
        .max_width = size[2], .max_height = size[3], .proportional = 1};
    struct raster *raster = rasters_add(&list, &error);
    ASSERT_OK(raster_allocate(raster, size[0], size[1], true, &error));
    ASSERT_OK(picture_adjust(&list, &options, &error));
    ck_assert(raster->width == size[4] && raster->height == size[5]);
    ck_assert_int_eq(raster->indices != NULL, _i == 0);
}

END_TEST

/* Halving weighs the eight nearest dots by -3, -9, 29, 111, 111, 29, -9 and -3, in 256. */
START_TEST(shrinking_weighs_and_clamps)
{
    static const struct {
        uint8_t reds[8];
        uint8_t alphas[8];
        struct rgba result;
    } rows[] = {
        {{0, 0, 0, 255}, {0}, {111, 0, 0, 255}},
        {{0, 0, 255}, {0}, {29, 0, 0, 255}},
        {{0, 255}, {0}, {0, 0, 0, 255}},
        {{0, 21}, {0}, {0, 0, 0, 255}},
        {{0, 0, 0, 2}, {0}, {1, 0, 0, 255}},
        {{255, 0, 255, 255, 255, 255, 0, 255}, {0}, {255, 0, 0, 255}},
        {{255, 234, 255, 255, 255, 255, 255, 255}, {0}, {255, 0, 0, 255}},
        {{255, 255, 250, 255, 255, 255, 255, 255}, {0}, {254, 0, 0, 255}},
        {{0, 0, 0, 200}, {0, 0, 0, 1}, {0, 0, 0, 0}},
        {{0, 0, 0, 200}, {0, 0, 0, 2}, {200, 0, 0, 1}},
    };

    for (size_t n = 0; n < COUNT_OF(rows); n++) {
        struct raster *raster = add_plain(10, 1, red);
        for (int i = 0; i < 8; i++)
            raster->pixels[i + 1] =
                (struct rgba){rows[n].reds[i], 0, 0, rows[n].alphas[3] ? rows[n].alphas[i] : 255};
        ASSERT_OK(raster_shrink(raster, 5, 1, &error));
        ck_assert_msg(memcmp(&raster->pixels[2], &rows[n].result, 4) == 0, "row %zu: %d, %d", n,
                      raster->pixels[2].r, raster->pixels[2].a);
    }
}

END_TEST

START_TEST(half_grey_is_light_and_owes_the_next_dot)
{
    static const int greys[][4] = {{127, 73, 1, 0},  {127, 72, 1, 1},  {128, 183, 0, 0},
                                   {128, 182, 0, 1}, {126, 127, 1, 0}, {129, 128, 0, 1}};
    uint16_t dots[2];
    struct raster *raster = add_plain(2, 1, red);
    for (int i = 0; i < 2; i++)
        raster->pixels[i] = (struct rgba){greys[_i][i], greys[_i][i], greys[_i][i], 255};
    ASSERT_OK(dither_to_mono(raster, true, dots, &error));
    ck_assert(dots[0] == greys[_i][2] && dots[1] == greys[_i][3]);
}

END_TEST

START_TEST(the_quantiser_gives_no_more_colours_than_there_are)
{
    static uint32_t counts[COLOR_COUNT];
    uint16_t palette[256];
    /* As an initialiser, these take the static analyser minutes. */
    counts[0x0000] = 1;
    counts[0x0001] = 1;
    counts[0xF800] = 1;
    ck_assert_int_eq(quantise(counts, 2, palette), 2);
    ck_assert_uint_eq(palette[1], 0xF800);
    ck_assert_int_eq(quantise(counts, 3, palette), 3);
    ck_assert_int_eq(quantise(counts, 4, palette), 3);
}

END_TEST

static void assign(struct color_rules rules)
{
    ASSERT_OK(frames_allocate(&set, 0, list.rasters->width, list.rasters->height, &error));
    ASSERT_OK(colors_assign(&list, &rules, &set, &error));
}

/* Each file has its first colour last, so a palette that is made anew is in another order. */
START_TEST(a_palette_stays_if_it_has_two_colours_and_fits)
{
    static const int cases[][3] = {{1, 16, 2}, {2, 16, 2}, {16, 4, 16}, {17, 4, 16}};
    const int colors = cases[_i][0];
    struct raster *raster = rasters_add(&list, &error);
    ASSERT_OK(raster_allocate(raster, colors, 1, true, &error));
    raster->palette_size = colors;
    for (int i = 0; i < colors; i++) {
        raster->palette[i] = rgba_from_565((uint16_t)(i * 2001));
        raster->indices[i] = (uint8_t)(colors - 1 - i);
    }
    raster_apply_palette(raster);
    assign((struct color_rules){.max_depth = cases[_i][1]});
    ck_assert_int_eq(set.palette_size, cases[_i][2]);
    ck_assert_int_eq(set.frames[0].dots[0], colors == 17 ? 0 : colors - 1);
}

END_TEST

START_TEST(the_key_is_the_first_of_the_rarest_colours)
{
    struct raster *raster = add_plain(256, 512, red);
    for (int i = 0; i < 256 * 512; i++)
        raster->pixels[i] = rgba_from_565((uint16_t)i);
    raster->pixels[5].a = 0;
    raster->pixels[9].a = 0;
    assign((struct color_rules){.max_depth = 16});
    ck_assert_uint_eq(set.key, 5);
}

END_TEST

START_TEST(differences_need_a_second_frame)
{
    struct picture_options options = picture_defaults(NULL);
    options.compress = 1;
    for (int i = 0; i <= _i; i++)
        add_plain(1, 1, red);
    ASSERT_OK(picture_convert(&list, KIND_ANIMATION, true, &options, &set, &error));
    ck_assert_int_eq(set.transparent, _i);
}

END_TEST

START_TEST(a_frame_is_cut_at_the_edges_of_its_sheet)
{
    struct raster *sheet = add_plain(3, 3, red);
    sheet->height = 2; /* so that a row too many would show */
    set.bits = 16;
    ASSERT_OK(frames_allocate(&set, 0, 2, 2, &error));
    ASSERT_OK(sheet_paste(&set, &set.frames[0], 2, 1, sheet, &error));
    for (int i = 0; i < 9; i++)
        ck_assert_int_eq(sheet->pixels[i].r, i == 5 ? 0 : 255);
}

END_TEST

static bool make_instrument(const struct span *files, int count)
{
    const char *paths[257];
    struct buffer out = {0};
    for (int i = 0; i < count; i++)
        paths[i] = i == 0 ? "first" : "other";
    frames_free(&set);
    const bool ok = instrument_from_series(&(struct picture_series){paths, files, count}, RLE_NEVER,
                                           1, &out, &error) &&
                    i16_read(buffer_span(&out), &set, &error);
    buffer_free(&out);
    return ok;
}

START_TEST(an_instrument_is_checked_and_cropped)
{
    struct span files[257];
    files[0] = hex("0102 00 00");
    files[1] = hex("0102 80 80");
    for (size_t i = 2; i < COUNT_OF(files); i++)
        files[i] = files[1];
    ASSERT_FAILS(make_instrument(files, 1), "has 1 file");
    ASSERT_FAILS(make_instrument(files, 257), "has 257 files");
    ASSERT_OK(make_instrument(files, 256));
    ASSERT_OK(make_instrument(files, 2));
    ck_assert(set.frames[1].y == 0 && set.frames[1].height == 2);
    files[1] = hex("0101 80");
    ASSERT_FAILS(make_instrument(files, 2), "other: 1 x 1 dots, but the background is 1 x 2");
    files[1] = hex("");
    ASSERT_FAILS(make_instrument(files, 2), "other: the file is empty");
}

END_TEST

void add_conversion_edge_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_dot_at_the_threshold_is_opaque, 0, 2);
    tcase_add_loop_test(tests, only_a_picture_past_the_size_is_shrunk, 0, 9);
    tcase_add_test(tests, shrinking_weighs_and_clamps);
    tcase_add_loop_test(tests, half_grey_is_light_and_owes_the_next_dot, 0, 6);
    tcase_add_test(tests, the_quantiser_gives_no_more_colours_than_there_are);
    tcase_add_loop_test(tests, a_palette_stays_if_it_has_two_colours_and_fits, 0, 4);
    tcase_add_test(tests, the_key_is_the_first_of_the_rarest_colours);
    tcase_add_loop_test(tests, differences_need_a_second_frame, 0, 2);
    tcase_add_test(tests, a_frame_is_cut_at_the_edges_of_its_sheet);
    tcase_add_test(tests, an_instrument_is_checked_and_cropped);
}
