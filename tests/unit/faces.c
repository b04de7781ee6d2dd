/* Rendering a face. tests/e2e/faces_test.sh has how one is found. */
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
    struct font_request request = {.characters = {['B'] = 'B'}, .skip_missing = true};
    struct frame_set font = {0};
    ASSERT_OK(font_render(span_of_text(tiny_bdf), 0, &request, &font, &error));
    ck_assert(font.count == 0 && !frames_get(&font, 'B'));

    request.characters['A'] = 'A';
    ASSERT_OK(font_render(span_of_text(tiny_bdf), 0, &request, &font, &error));
    ck_assert(frames_get(&font, 'A') && !frames_get(&font, 'B'));
    frames_free(&font);

    request = (struct font_request){.characters = {['\n'] = '\n'}};
    ASSERT_FAILS(font_render(span_of_text(tiny_bdf), 0, &request, &font, &error), "none of these");
}

END_TEST

void add_face_tests(TCase *tests)
{
    tcase_add_test(tests, what_the_face_lacks_can_be_left_out);
}
