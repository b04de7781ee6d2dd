/* SmoothFont. The palettes are worked out by hand from the colours. */
#include "formats/object/g16.h"
#include "tests/unit/support.h"

#define TFT "eDIPTFT43-A \"\"\n"
#define FONT "WinFont 9, \"Liberation Sans\", 0, 1, 72-73, 24\n"

enum {
    PALETTE_OFFSET = 22
};

static struct kmc_project project;
static struct buffer messages;

static void keep(void *context, const struct kmc_diagnostic *diagnostic)
{
    (void)context;
    buffer_print(&messages, "%zu: %s\n", diagnostic->line, diagnostic->text);
}

static bool build(const char *text)
{
    kmc_project_free(&project);
    return kmc_build_text("main.kmc", span_of_text(text), &(struct kmc_options){.report = keep},
                          &project);
}

static struct span font_of(const char *text)
{
    ck_assert_msg(build(text), "%s", buffer_text(&messages));
    return buffer_span(&objects_find(&project.objects, (struct object_id){KIND_FONT, 9, 0})->bytes);
}

static void assert_shade(struct span font, size_t shade, const char *bytes)
{
    assert_bytes(span_part(font, PALETTE_OFFSET + 2 * shade, 2), bytes);
}

START_TEST(the_shades_run_from_the_background_to_the_colour)
{
    const struct span font = font_of(TFT "SmoothFont $FF0000\nBackground $0000FF\n" FONT);
    assert_bytes(span_part(font, 7, 7), "'G16' 04 01 00 10");
    assert_shade(font, 0, "1F 00");
    assert_shade(font, 5, "15 50"); /* 85, 0, 170 */
    assert_shade(font, 15, "00 F8");
}

END_TEST

START_TEST(without_a_background_the_ground_is_the_opposite)
{
    assert_shade(font_of(TFT "SmoothFont $404040\n" FONT), 0, "00 00");
    assert_shade(font_of(TFT "SmoothFont $3F3F3F\n" FONT), 0, "FF FF");
    assert_shade(font_of(TFT "Background $FF\nBackground off\nSmoothFont 0\n" FONT), 0, "FF FF");
}

END_TEST

START_TEST(a_stock_colour_stands_for_its_own_shade)
{
    const struct span font = font_of(
        TFT "Include <stock:default_constant.kmi>\nBackground: Blue\nSmoothFont: WHITE\n" FONT);
    assert_shade(font, 0, "1F 00");
    assert_shade(font, 15, "FF FF");
    assert_shade(font_of(TFT "SmoothFont: RED ; no include\n" FONT), 15, "00 F8");
    assert_shade(font_of(TFT "RED = $800000\nSmoothFont: RED\n" FONT), 15, "00 80");
    assert_shade(font_of(TFT "REDDER = $400000\nSmoothFont: REDDER\n" FONT), 15, "00 40");
}

END_TEST

START_TEST(switched_off_it_leaves_the_plain_bytes)
{
    static const char *const sources[] = {
        TFT "SmoothFont $FFFFFF\nSmoothFont: off\n" FONT,
        TFT "SmoothFont $FFFFFF\nSmoothFont\n" FONT,
        TFT FONT "SmoothFont $FFFFFF\n",
        TFT "SmoothFont = 3\nBackground $123456\n" FONT,
    };
    struct buffer plain = {0};
    buffer_append(&plain, font_of(TFT FONT));
    ck_assert_int_eq(plain.data[10], 1);
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        ck_assert_msg(span_equal(font_of(sources[i]), buffer_span(&plain)), "%s", sources[i]);
    buffer_free(&plain);
}

END_TEST

START_TEST(it_needs_a_colour_and_a_colour_model)
{
    ck_assert(!build("eDIP240-7 \"\"\nSmoothFont $FFFFFF\n"));
    assert_contains(buffer_text(&messages), "2: SmoothFont needs a colour display");
    ck_assert(!build("SmoothFont $FFFFFF\neDIP240-7 \"\"\n" FONT));
    assert_contains(buffer_text(&messages), "cannot hold a colour font");
    ck_assert(build("eDIP240-7 \"\"\nSmoothFont off\n" FONT));
    ck_assert(!build(TFT "SmoothFont $1000000\n"));
    assert_contains(buffer_text(&messages), "a colour is $RRGGBB");
}

END_TEST

START_TEST(typed_text_shows_in_shades_on_whatever_lies_behind)
{
    struct sim *sim = sim_with(TFT "AutoCodeTable\nBackground 0\nSmoothFont $00FF00\n" FONT
                                   "PowerOnMacro\n#TA\n#DF 3\n#FZ 8,0\n#ZF 9\n#ZL 0,0,\"Ж\"\n");
    int ground = 0;
    int ink = 0;
    int between = 0;
    for (int i = 0; i < 24 * 24; i++) {
        const uint16_t dot = dot_at(sim, i % 24, i / 24);
        ground += dot == 0xF800;
        ink += dot == 0x07E0;
        between += dot != 0x07E0 && dot != 0 && (dot & ~0x07E0) == 0;
    }
    ck_assert_int_eq(ground + ink + between, 24 * 24);
    ck_assert(ground > 50 && ink > 50 && between > 50);
    sim_destroy(sim);
}

END_TEST

START_TEST(it_is_exported_as_a_g16)
{
    const struct span font = font_of(TFT "ExportWinFont 1\nSmoothFont $FFFFFF\n" FONT);
    ck_assert_uint_eq(project.export_count, 1);
    assert_contains(buffer_text(&project.exports[0].name), "_72-73_24.g16");
    ck_assert(span_equal(buffer_span(&project.exports[0].bytes), font));
}

END_TEST

void add_smooth_font_tests(TCase *tests)
{
    tcase_add_test(tests, the_shades_run_from_the_background_to_the_colour);
    tcase_add_test(tests, without_a_background_the_ground_is_the_opposite);
    tcase_add_test(tests, a_stock_colour_stands_for_its_own_shade);
    tcase_add_test(tests, switched_off_it_leaves_the_plain_bytes);
    tcase_add_test(tests, it_needs_a_colour_and_a_colour_model);
    tcase_add_test(tests, typed_text_shows_in_shades_on_whatever_lies_behind);
    tcase_add_test(tests, it_is_exported_as_a_g16);
}
