/* The stored objects against bytes worked out from formats/README.md. */
#include "formats/object/blh.h"
#include "formats/object/fh.h"
#include "formats/object/fxt.h"
#include "formats/object/g16.h"
#include "formats/object/i16.h"
#include "formats/object/tiles.h"
#include "formats/picture/png_file.h"
#include "lib/picture/instrument.h"
#include "tests/unit/support.h"

#include <string.h>

#define TWO_GLYPHS "; Typ: wrong\n65 $41 'A'\n#.#\n; a remark\n.#.\n\n67\n#########\n........#\n"

static struct frame_set set;
static struct buffer out;

static void assert_packed(const uint16_t *dots, int count, int bits, const char *expected)
{
    buffer_truncate(&out, 0);
    ck_assert(rows_write(&(struct frame){.width = count, .height = 1, .dots = (uint16_t *)dots},
                         bits, RLE_ALWAYS, &out));
    assert_bytes(buffer_span(&out), expected);
}

START_TEST(rle_packs_runs_of_two_and_more)
{
    const uint16_t bytes[] = {0,    0,   0,   0,   0,   0x12, 0x34, 0x56,
                              0x78, 255, 255, 255, 255, 255,  255,  255};
    const uint16_t words[] = {0, 0, 0x1234, 0x5678, 0xABCD, 0xFFFF, 0xFFFF, 0xFFFF};
    const uint16_t long_run[131] = {[129] = 1, [130] = 2};
    assert_packed(bytes, 16, 8, "84 00 03 12 34 56 78 86 FF");
    assert_packed(words, 8, 16, "81 0000 02 3412 7856 CDAB 82 FFFF");
    assert_packed(long_run, 131, 8, "FF 00 80 00 01 01 02");
}

END_TEST

START_TEST(rle_is_used_only_below_nine_tenths)
{
    uint16_t nine_of_ten[] = {7, 7, 7, 7, 1, 2, 3, 4, 5, 6};
    uint16_t eight_of_ten[] = {7, 7, 7, 7, 7, 2, 3, 4, 5, 6};
    ck_assert(!rows_write(&(struct frame){.width = 10, .height = 1, .dots = nine_of_ten}, 8,
                          RLE_IF_SMALLER, &out));
    ck_assert(rows_write(&(struct frame){.width = 10, .height = 1, .dots = eight_of_ten}, 8,
                         RLE_IF_SMALLER, &out));
}

END_TEST

START_TEST(font_as_fh)
{
    ASSERT_OK(fxt_read(span_of_text(TWO_GLYPHS), &set, &error));
    ASSERT_OK(fh_write(&set, &out, &error));
    assert_bytes(
        buffer_span(&out),
        "'FH7' 00 41 43 09 02 1900 000000000000  03 0000  00 0200  09 0200  A0 40  FF80 0080");
}

END_TEST

START_TEST(font_as_g16)
{
    ASSERT_OK(fxt_read(span_of_text(TWO_GLYPHS), &set, &error));
    ASSERT_OK(g16_write(&set, RLE_IF_SMALLER, &out, &error));
    assert_bytes(buffer_span(&out),
                 "1B 'UL' 0000 0000 'G16' 01 00 0000 00 02 41 43 0900 0200 "
                 "0300 0200 2E0000 00  0000000000000000  0900 0200 300000 00  A0 40  FF80 0080");
}

END_TEST

START_TEST(bad_fxt_names_the_line)
{
    static const char *const cases[][2] = {
        {"65\n##\n###\n", "line 3: glyph 65 is ragged"},
        {"##\n", "line 1: a row comes before"},
        {"256\n#\n", "line 1: the character code 256"},
        {"65\n#x#\n", "line 2: expected"},
        {"; nothing\n", "no glyph"},
    };
    ASSERT_FAILS(fxt_read(span_of_text(cases[_i][0]), &set, &error), cases[_i][1]);
}

END_TEST

START_TEST(blh_holds_255_dots_a_side)
{
    ASSERT_OK(blh_read(hex("09 02 8080 0100"), &set, &error));
    ck_assert(set.frames[0].dots[0] && set.frames[0].dots[8] && set.frames[0].dots[9 + 7] &&
              !set.frames[0].dots[1]);
    ASSERT_OK(frames_allocate(&set, 0, 256, 1, &error));
    ASSERT_FAILS(blh_write(&set, &out, &error), "too wide");
}

END_TEST

START_TEST(border_is_nine_tiles)
{
    set = (struct frame_set){
        .palette_size = 2, .palette = {0x1234, 0xABCD}, .transparent = true, .key = 1};
    ASSERT_OK(frames_allocate(&set, 0, 24, 24, &error));
    set.frames[0].dots[9 * 24 + 18] = 1; /* tile 5, row 1, column 2 */
    ASSERT_OK(border_write(&set, &out, &error));
    assert_bytes(span_part(buffer_span(&out), 0, 8), "01 02 01 01 3412 CDAB");
    ck_assert_uint_eq(out.size, 8 + 576);
    ck_assert_ptr_eq(memchr(out.data + 8, 1, 576), &out.data[8 + 5 * 64 + 8 + 2]);
}

END_TEST

START_TEST(instrument_keys_out_and_crops)
{
    const struct rgba blue = {0, 0, 255, 255};
    const struct rgba red = {255, 0, 0, 255};
    const struct rgba faint = {255, 0, 0, 127};
    struct rgba pixels[2][8] = {{blue, blue, blue, blue, blue, blue, blue, blue},
                                {blue, blue, blue, faint, faint, red, blue, red}};
    static struct buffer files[2];
    for (int i = 0; i < 2; i++)
        ASSERT_OK(png_file_write(&(struct raster){.width = 4, .height = 2, .pixels = pixels[i]},
                                 &files[i], &error));
    const struct picture_series series = {
        (const char *const[]){"a", "b"},
        (struct span[]){buffer_span(&files[0]), buffer_span(&files[1])}, 2};
    ASSERT_OK(instrument_from_series(&series, RLE_IF_SMALLER, 2, &out, &error));
    assert_bytes(
        buffer_span(&out),
        "1B 'UL' 00000000 'I16' 10 01 CBAF 000000 01 0400 0200 0200 0100 0E01 0E01 0000 0000 "
        "0400 0200 3A0000 00 0000 0000  0300 0100 4A0000 00 0100 0100 "
        "1F00 1F00 1F00 1F00 1F00 1F00 1F00 1F00  00F8 CBAF 00F8");
}

END_TEST

START_TEST(instrument_key_holds_without_its_flag)
{
    ASSERT_OK(i16_read(
        hex("1B 'UL' 00000000 'I16' 10 00 C138 000000 00 0100 0100 0000 0000 5A00 5A00 0000 0000 "
            "0100 0100 2E0000 01 0000 0000 0000"),
        &set, &error));
    ck_assert(set.transparent && set.key == 0x38C1);
}

END_TEST

START_TEST(a_small_file_cannot_claim_a_huge_picture)
{
    ASSERT_FAILS(
        g16_read(hex("1B 'UL' 00000000 'G16' 10 00 0000 00 03 01 01 FFFF FFFF FFFF FFFF 1E0000 80"),
                 &set, &error),
        "limit of 16384");
}

END_TEST

void add_stored_format_tests(TCase *tests)
{
    tcase_add_test(tests, rle_packs_runs_of_two_and_more);
    tcase_add_test(tests, rle_is_used_only_below_nine_tenths);
    tcase_add_test(tests, font_as_fh);
    tcase_add_test(tests, font_as_g16);
    tcase_add_loop_test(tests, bad_fxt_names_the_line, 0, 5);
    tcase_add_test(tests, blh_holds_255_dots_a_side);
    tcase_add_test(tests, border_is_nine_tiles);
    tcase_add_test(tests, instrument_keys_out_and_crops);
    tcase_add_test(tests, instrument_key_holds_without_its_flag);
    tcase_add_test(tests, a_small_file_cannot_claim_a_huge_picture);
}
