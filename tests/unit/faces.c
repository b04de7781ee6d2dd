/* Rendering a face. tests/e2e/faces_test.sh has how one is found. */
#include "formats/base/file.h"
#include "lib/font/font.h"
#include "tests/unit/support.h"

/* One glyph: an A that is the diagonal of two by two dots. */
static const char tiny_bdf[] =
    "STARTFONT 2.1\nFONT tiny\nSIZE 2 75 75\nFONTBOUNDINGBOX 2 2 0 0\nSTARTPROPERTIES 4\n"
    "FONT_ASCENT 2\nFONT_DESCENT 0\nCHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\n"
    "ENDPROPERTIES\nCHARS 1\nSTARTCHAR A\nENCODING 65\nSWIDTH 500 0\nDWIDTH 2 0\nBBX 2 2 0 0\n"
    "BITMAP\n80\n40\nENDCHAR\nENDFONT\n";

START_TEST(what_the_face_lacks_can_be_left_out)
{
    struct font_request request = {.characters = {['B'] = 'B'}};
    struct frame_set font = {0};
    ASSERT_OK(font_render(span_of_text(tiny_bdf), 0, &request, &font, &error));
    ck_assert(font.count == 0 && !frames_get(&font, 'B'));

    request.characters['A'] = 'A';
    ASSERT_OK(font_render(span_of_text(tiny_bdf), 0, &request, &font, &error));
    ck_assert(frames_get(&font, 'A') && !frames_get(&font, 'B'));
    frames_free(&font);
}

END_TEST

/* How many dots of this character, rendered smooth and alone, have each value. */
struct tally {
    int dots[16];
    int ink;
    int top_ink;
    int bottom_ink;
};

static struct tally tally_smooth(const char *name, uint32_t character, int style)
{
    const struct font_request request = {
        .characters = {['A'] = character}, .height = 40, .style = style, .smooth = true};
    struct font_catalogue catalogue = {0};
    struct font_match match = {0};
    struct buffer file = {0};
    struct frame_set font = {0};
    struct tally tally = {0};
    ASSERT_OK(font_find(&catalogue, name, &request, &match, &error));
    ASSERT_OK(file_read(buffer_text(&match.path), &file, &error));
    ASSERT_OK(font_render(buffer_span(&file), match.face, &request, &font, &error));
    const struct frame *glyph = frames_get(&font, 'A');
    ck_assert(match.exact && font.bits == 4 && glyph && glyph->height == 40);
    for (int i = 0; i < glyph->width * glyph->height; i++) {
        ck_assert_int_le(glyph->dots[i], 15);
        tally.dots[glyph->dots[i]]++;
        tally.ink += glyph->dots[i];
        tally.top_ink += i / glyph->width < 2 ? glyph->dots[i] : 0;
        tally.bottom_ink += i / glyph->width >= 38 ? glyph->dots[i] : 0;
    }
    frames_free(&font);
    buffer_free(&file);
    font_match_free(&match);
    font_catalogue_free(&catalogue);
    return tally;
}

START_TEST(a_smooth_glyph_fills_the_cell_with_every_shade)
{
    const struct tally tally = tally_smooth("Liberation Sans", 'O', 0);
    for (int value = 0; value < 16; value++)
        ck_assert_int_gt(tally.dots[value], 0);
    ck_assert_int_gt(tally.dots[15], 200);
    ck_assert(tally.top_ink > 0 && tally.bottom_ink > 0);
}

END_TEST

START_TEST(a_smooth_bold_is_the_faces_own)
{
    const int bold = tally_smooth("Inter", 'H', FONT_BOLD).ink;
    ck_assert_int_eq(bold, tally_smooth("Inter Bold", 'H', 0).ink);
    ck_assert_int_gt(bold, tally_smooth("Inter", 'H', 0).ink);
}

END_TEST

START_TEST(a_smooth_bitmap_face_covers_whole_dots)
{
    const struct font_request request = {.characters = {['A'] = 'A'}, .smooth = true};
    const uint16_t expected[] = {15, 0, 0, 15};
    struct frame_set font = {0};
    ASSERT_OK(font_render(span_of_text(tiny_bdf), 0, &request, &font, &error));
    ck_assert(font.bits == 4 && font.frames[0].width == 2 && font.frames[0].height == 2);
    ck_assert_mem_eq(font.frames[0].dots, expected, sizeof expected);
    frames_free(&font);
}

END_TEST

void add_face_tests(TCase *tests)
{
    tcase_add_test(tests, what_the_face_lacks_can_be_left_out);
    tcase_add_test(tests, a_smooth_glyph_fills_the_cell_with_every_shade);
    tcase_add_test(tests, a_smooth_bold_is_the_faces_own);
    tcase_add_test(tests, a_smooth_bitmap_face_covers_whole_dots);
}
