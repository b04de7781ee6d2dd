/* Background, the choice of ink on one bit a dot, and pictures that come out blank. */
#include "formats/picture/bmp.h"
#include "formats/picture/png_file.h"
#include "lib/picture/picture.h"
#include "tests/unit/support.h"

#include <string.h>

static struct raster_list list;
static struct frame_set set;
static struct picture_options options;
static struct picture_warnings warnings;

#define WHITE "FFFFFFFF "
#define BLACK "000000FF "
#define ORANGE "FFA000FF "
#define CLEAR "00000000 "
#define NONE (-1)

static void start(int background)
{
    options = picture_defaults(NULL);
    options.warnings = &warnings;
    if (background != NONE)
        picture_set_background(&options, (uint32_t)background);
}

/* One row, as red, green, blue and alpha bytes. */
static struct raster *add_row(const char *pixels)
{
    struct raster *raster = rasters_add(&list, &error);
    ASSERT_OK(raster_allocate(raster, (int64_t)hex(pixels).size / 4, 1, false, &error));
    memcpy(raster->pixels, hex(pixels).data, hex(pixels).size);
    return raster;
}

static void assert_adjusted(const char *pixels)
{
    ASSERT_OK(picture_adjust(&list, &options, &error));
    assert_bytes((struct span){(uint8_t *)list.rasters->pixels, 4 * raster_dots(list.rasters)},
                 pixels);
}

static void assert_ink(const char *dots)
{
    struct buffer seen = {0};
    ASSERT_OK(picture_convert(&list, KIND_ANIMATION, false, &options, &set, &error));
    for (int n = 0; n < set.count; n++)
        for (int i = 0; i < set.frames[n].width; i++)
            buffer_u8(&seen, set.frames[n].dots[i] ? '#' : '.');
    ck_assert_str_eq(buffer_text(&seen), dots);
    buffer_free(&seen);
}

START_TEST(only_partial_alpha_is_blended)
{
    start(0x0000FF);
    options.remove_border = BORDER_CUT_TRANSPARENT;
    add_row(CLEAR "FF000001" CLEAR "FF000080 FF0000FE FF0000FF");
    assert_adjusted("0100FEFF" CLEAR "80007FFF FE0001FF FF0000FF");
}

END_TEST

START_TEST(what_shrinking_softens_is_blended)
{
    start(0x000000);
    options.max_width = 1;
    options.max_height = 1;
    options.remove_border = BORDER_KEEP;
    add_row("FFFFFFC8" CLEAR);
    assert_adjusted("646464FF");
}

END_TEST

START_TEST(two_soft_layers_add_up)
{
    const struct rgba both =
        blend_over((struct rgba){255, 0, 0, 128}, (struct rgba){0, 0, 255, 128});
    assert_bytes((struct span){(const uint8_t *)&both, sizeof both}, "AA0055C0");
}

END_TEST

START_TEST(a_palette_is_blended_with_its_dots)
{
    struct raster *raster = rasters_add(&list, &error);
    start(0x0000FF);
    ASSERT_OK(raster_allocate(raster, 2, 1, true, &error));
    raster->palette[0] = (struct rgba){255, 0, 0, 64};
    raster->palette_size = 2;
    raster->indices[1] = 1;
    raster_apply_palette(raster);
    ASSERT_OK(picture_convert(&list, KIND_PICTURE, true, &options, &set, &error));
    ck_assert_uint_eq(set.palette[set.frames->dots[0]], 0x4017);
    ck_assert(set.transparent && set.frames->dots[1] == set.key);
}

END_TEST

static const struct {
    const char *pixels;
    int background;
    const char *ink;
    const char *warning;
} monochrome[] = {
    {WHITE CLEAR, NONE, "..", "no dot is dark enough"},
    {WHITE CLEAR, 0x000000, ".#", NULL},
    {BLACK CLEAR, NONE, "#.", NULL},
    {BLACK CLEAR, 0x000000, "##", "every dot is dark enough"},
    {CLEAR CLEAR, NONE, "..", "every dot is transparent"},
    {WHITE WHITE, NONE, "..", NULL},
    {BLACK BLACK, NONE, "##", NULL},
    {"F0F0F0FF F0F0F0FF", NONE, "..", "no dot is dark enough"},
    {ORANGE ORANGE WHITE, NONE, "##.", NULL},
    {ORANGE ORANGE WHITE BLACK, NONE, "...#", NULL},
    {"00000010 00000020", 0xFFFFFF, "..", "no dot is dark enough"},
};

START_TEST(ink_and_blank_results)
{
    start(monochrome[_i].background);
    add_row(monochrome[_i].pixels);
    assert_ink(monochrome[_i].ink);
    if (monochrome[_i].warning)
        assert_contains(warnings.texts[PICTURE_BLANK], monochrome[_i].warning);
    else
        ck_assert_str_eq(warnings.texts[PICTURE_BLANK], "");
}

END_TEST

START_TEST(frames_share_their_two_colours)
{
    start(NONE);
    add_row(ORANGE WHITE);
    add_row(ORANGE ORANGE);
    assert_ink("#.##");
}

END_TEST

/* As PNG and as BMP, each in true colour and with a palette of three. */
START_TEST(only_a_palette_bmp_differs)
{
    const bool bmp = _i & 1;
    const bool paletted = _i & 2;
    const bool two_colors = _i & 4;
    struct raster source = {.palette = {{160, 160, 160, 255}, {255, 255, 255, 255}},
                            .palette_size = 3};
    struct buffer file = {0};
    start(NONE);
    ASSERT_OK(raster_allocate(&source, 4, 1, true, &error));
    source.indices[3] = two_colors;
    raster_apply_palette(&source);
    if (!paletted)
        raster_drop_indices(&source);
    ASSERT_OK((bmp ? bmp_write : png_file_write)(&source, &file, &error));
    ASSERT_OK(picture_read(buffer_span(&file), true, &list, &error));
    if (bmp && paletted)
        assert_ink("....");
    else
        assert_ink(two_colors ? "###." : ".#..");
    raster_free(&source);
    buffer_free(&file);
}

END_TEST

void add_background_tests(TCase *tests)
{
    tcase_add_test(tests, only_partial_alpha_is_blended);
    tcase_add_test(tests, what_shrinking_softens_is_blended);
    tcase_add_test(tests, two_soft_layers_add_up);
    tcase_add_test(tests, a_palette_is_blended_with_its_dots);
    tcase_add_loop_test(tests, ink_and_blank_results, 0, COUNT_OF(monochrome));
    tcase_add_test(tests, frames_share_their_two_colours);
    tcase_add_loop_test(tests, only_a_palette_bmp_differs, 0, 8);
}
