/* Pictures as cameras and editors save them. */
#include "formats/base/crc.h"
#include "formats/base/limits.h"
#include "formats/picture/png_chunk.h"
#include "lib/picture/picture.h"
#include "tests/unit/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>

static struct raster_list list;
static struct buffer file;

static bool read_file(void)
{
    rasters_free(&list);
    return picture_read(buffer_span(&file), false, &list, &error);
}

static void add(const char *bytes)
{
    buffer_append(&file, hex(bytes));
}

/* Each frame's dots as k r g b w, or . for transparent, and then its delay. */
static void assert_frames(const char *expected)
{
    struct buffer seen = {0};
    ASSERT_OK(read_file());
    for (size_t n = 0; n < list.count; n++) {
        buffer_print(&seen, "%s", n ? " " : "");
        for (size_t i = 0; i < raster_dots(&list.rasters[n]); i++) {
            const struct rgba dot = list.rasters[n].pixels[i];
            buffer_u8(&seen, dot.a < 128
                                 ? '.'
                                 : "kbgcrmyw"[dot.r / 128 * 4 + dot.g / 128 * 2 + dot.b / 128]);
        }
        buffer_print(&seen, "%d", list.rasters[n].delay);
    }
    ck_assert_str_eq(buffer_text(&seen), expected);
    buffer_free(&seen);
}

#define GIF "'GIF89a' 0200 0100 80 00 00 FF0000 00FF00 "
#define LOOP "21 FF 0B 'NETSCAPE2.0' 03 01 0000 00 "
#define WAIT(hundredths) "21 F9 04 00 " hundredths " 00 00 "
#define RED "2C 0000 0000 0100 0100 00 02 02 4401 00 "
#define GREEN "2C 0100 0000 0100 0100 00 02 02 4C01 00 "

static const char *const gifs[][2] = {
    {GIF RED GREEN "3B", "rg1"},
    {GIF LOOP RED GREEN "3B", "r.1 rg1"},
    {GIF RED "00" LOOP WAIT("0000") GREEN "3B", "r.1 rg1"},
    {GIF LOOP RED WAIT("1E00") GREEN "3B", "rg3"},
    {GIF LOOP WAIT("1E00") RED GREEN "3B", "r.3 rg1"},
    {GIF WAIT("0100") RED WAIT("1400") GREEN, "r.1 rg2"},
    {GIF WAIT("1400") RED "0000" WAIT("1400") GREEN "00 3B", "r.2 rg2"},
    {GIF RED "0D 0A", "r.1"},
};

START_TEST(gif_parts_and_endings)
{
    add(gifs[_i][0]);
    assert_frames(gifs[_i][1]);
}

END_TEST

START_TEST(a_gif_that_loses_a_frame_is_refused)
{
    add(GIF RED "55" GREEN "3B");
    ASSERT_FAILS(read_file(), "damaged");
    buffer_truncate(&file, 0);
    add(GIF RED "2C 0100");
    ASSERT_FAILS(read_file(), "cut off");
    buffer_truncate(&file, 0);
    add(GIF);
    ASSERT_FAILS(read_file(), "cut off");
}

END_TEST

START_TEST(gif_parts_are_limited)
{
    add(GIF);
    for (int i = 0; i < LIMIT_GIF_PARTS; i++)
        add(RED);
    assert_frames("r.1");
    add(RED);
    ASSERT_FAILS(read_file(), "limit of 10000 parts");
}

END_TEST

static const struct {
    int hundredths[6];
    const char *frames;
    const char *warning;
} timings[] = {
    {{14, 14, 14, 14, 14}, "r.1 r.2 r.1 r.2 r.1", NULL},
    {{16, 16, 16, 16, 16}, "r.2 r.1 r.2 r.1 r.2", NULL},
    {{10, 10}, "r.1 r.1", NULL},
    {{5, 15}, "r.1 r.1", NULL},
    {{4}, "r.1", NULL},
    {{4, 96}, "r.1 r.9", "too fast"},
    {{4, 4, 4, 4, 4}, "r.1 r.1 r.1 r.1 r.1", "its 0.20 s take 0.5 s"},
    {{2, 2, 2, 2, 2, 40}, "r.1 r.1 r.1 r.1 r.1 r.2", "too fast"},
    {{1275, 10}, "r.127 r.1", NULL},
    {{1276, 10}, "r.127 r.1", "too slow"},
};

START_TEST(an_animation_keeps_its_length_or_warns)
{
    struct picture_warnings warnings = {0};
    struct picture_options options = picture_defaults(NULL);
    struct frame_set set = {0};
    options.warnings = &warnings;
    add(GIF);
    for (size_t i = 0; i < COUNT_OF(timings[_i].hundredths) && timings[_i].hundredths[i]; i++) {
        add("21 F9 04 00");
        buffer_u16(&file, (size_t)timings[_i].hundredths[i]);
        add("00 00" RED);
    }
    assert_frames(timings[_i].frames);
    ASSERT_OK(picture_convert(&list, KIND_ANIMATION, true, &options, &set, &error));
    if (timings[_i].warning)
        assert_contains(warnings.texts[PICTURE_SPEED], timings[_i].warning);
    else
        ck_assert_str_eq(warnings.texts[PICTURE_SPEED], "");
    frames_free(&set);
}

END_TEST

static void add_chunk(const char *type, const char *data)
{
    png_chunk_write(type, hex(data), &file);
}

/* One row of palette indices: 0 is transparent, then red, green and blue. zlib stores it plainly.
 */
static void add_row(const char *type, const char *indices)
{
    struct buffer data = {0};
    const size_t size = hex(indices).size + 1;
    uint32_t low = 1;
    uint32_t high = 1;
    buffer_append(&data, hex(*type == 'f' ? "00000000 7801 01" : "7801 01"));
    buffer_u16(&data, size);
    buffer_u16(&data, size ^ 0xFFFF);
    buffer_u8(&data, 0);
    buffer_append(&data, hex(indices));
    for (size_t i = 0; i + 1 < size; i++) {
        low += hex(indices).data[i];
        high += low;
    }
    buffer_number(&data, __builtin_bswap32(high << 16 | low), 4);
    png_chunk_write(type, buffer_span(&data), &file);
    buffer_free(&data);
}

static void begin_png(const char *frames)
{
    buffer_truncate(&file, 0);
    add("89 'PNG' 0D0A1A0A");
    add_chunk("IHDR", "00000002 00000001 08 03 00 00 00");
    if (frames)
        add_chunk("acTL", frames);
    add_chunk("PLTE", "000000 FF0000 00FF00 0000FF");
    add_chunk("tRNS", "00");
}

#define CONTROL(width, left, rest) "00000000 000000" width " 00000001 000000" left " 00000000 " rest

START_TEST(apng_frames_are_composed)
{
    ck_assert_uint_eq(crc32_of(span_of_text("123456789")), 0xCBF43926);
    begin_png("00000005 00000000");
    add_chunk("fcTL", CONTROL("02", "00", "0001 0005 00 00"));
    add_row("IDAT", "01 01");
    add_chunk("fcTL", CONTROL("02", "00", "001E 0000 02 01"));
    add_row("fdAT", "00 02");
    add_chunk("fcTL", CONTROL("01", "00", "0000 0001 01 00"));
    add_row("fdAT", "03");
    add_chunk("fcTL", CONTROL("01", "01", "0001 0001 00 01"));
    add_row("fdAT", "00");
    ASSERT_FAILS(read_file(), "cut off");
    add_chunk("fcTL", CONTROL("02", "00", "0001 000A 00 00"));
    add_row("fdAT", "02 00");
    assert_frames("rr2 rg3 br1 .r10 g.1");
    file.data[file.size - 9] ^= 1;
    ASSERT_FAILS(read_file(), "checksum");
}

END_TEST

START_TEST(an_apng_may_hide_its_still_picture)
{
    begin_png("00000002 00000000");
    add_row("IDAT", "03 03");
    add_chunk("fcTL", CONTROL("02", "00", "0001 000A 00 00"));
    add_row("fdAT", "01 01");
    add_chunk("fcTL", CONTROL("01", "01", "0001 000A 00 00"));
    add_row("fdAT", "02");
    assert_frames("rr1 rg1");
    rasters_free(&list);
    ASSERT_OK(picture_read(buffer_span(&file), true, &list, &error));
    ck_assert(list.count == 1 && list.rasters->pixels->b == 255);
    add_chunk("fcTL", CONTROL("01", "02", "0001 000A 00 00"));
    add_row("fdAT", "02");
    ASSERT_FAILS(read_file(), "outside the picture");
}

END_TEST

/* The file has no IEND either. */
START_TEST(png_is_turned)
{
    static const char *const turned[] = {"rg0", "gr0", "gr0", "rg0", "rg0", "rg0", "gr0", "gr0"};
    char exif[80];
    snprintf(exif, sizeof exif, "'II' 2A00 08000000 0100 1201 0300 01000000 0%d00 0000", _i + 1);
    begin_png(NULL);
    add_row("IDAT", "01 02");
    add_chunk("eXIf", exif);
    assert_frames(turned[_i]);
    ck_assert_int_eq(list.rasters->width, _i < 4 ? 2 : 1);
    ck_assert_int_eq(list.rasters->indices[0], *turned[_i] == 'r' ? 1 : 2);
}

END_TEST

START_TEST(bmp_alpha_counts_only_if_it_is_used)
{
    add("'BM' 00000000 00000000 46000000 38000000 02000000 01000000 0100 2000 03000000 "
        "0000000000000000000000000000000000000000 FF000000 00FF0000 0000FF00 000000FF  "
        "FF000000 00FF0000");
    assert_frames("rg0");
    file.data[file.size - 1] = 1;
    assert_frames("..0");
}

END_TEST

static const char *const foreign[][2] = {
    {"'<?xml version=\"1.0\"?><!-- an icon --><svg/>'", "SVG"},
    {"'RIFF' 10000000 'WEBPVP8L'", "WebP"},
    {"'II*' 00 08000000", "TIFF"},
    {"'MM' 00 '*' 00000008", "TIFF"},
    {"0000 0100 0100 10 10 00 00 0100 2000 68040000 16000000", "ICO"},
    {"00000018 'ftypheic'", "HEIC"},
    {"00000018 'ftypavif'", "AVIF"},
    {"'8BPS' 0001", "Photoshop"},
    {"FFD8 FFC1 000B 0C 0001 0001 01 011100 FFDA 0008 01 0100 00 3F 00 00", "12-bit JPEG"},
    {"'RIFF' 10000000 'WAVEfmt '", "not a PNG"},
};

START_TEST(other_formats_are_named)
{
    add(foreign[_i][0]);
    ASSERT_FAILS(read_file(), foreign[_i][1]);
    assert_contains(error.text, "PNG");
}

END_TEST

/* Stripes with detail in each block. */
static void write_jpeg(int width, int height, J_COLOR_SPACE space, bool progressive)
{
    struct jpeg_compress_struct info;
    struct jpeg_error_mgr errors;
    unsigned char *bytes = NULL;
    unsigned long size = 0;
    JSAMPLE *stripes = malloc((size_t)width * 3 + 256);
    for (int i = 0; i < width * 3 + 256; i++)
        stripes[i] = (JSAMPLE)(i / 5);
    info.err = jpeg_std_error(&errors);
    jpeg_create_compress(&info);
    jpeg_mem_dest(&info, &bytes, &size);
    info.image_width = (JDIMENSION)width;
    info.image_height = (JDIMENSION)height;
    info.input_components = space == JCS_RGB ? 3 : 1;
    info.in_color_space = space;
    jpeg_set_defaults(&info);
    info.comp_info[0].v_samp_factor = 1;
    if (progressive)
        jpeg_simple_progression(&info);
    jpeg_start_compress(&info, TRUE);
    for (int y = 0; y < height; y++)
        jpeg_write_scanlines(&info, (JSAMPROW[]){stripes + y * 7 % 256}, 1);
    jpeg_finish_compress(&info);
    jpeg_destroy_compress(&info);
    buffer_truncate(&file, 0);
    buffer_add(&file, bytes, size);
    free(bytes);
    free(stripes);
}

START_TEST(a_jpeg_is_read_if_no_dot_is_lost)
{
    write_jpeg(2, 1, JCS_GRAYSCALE, false);
    file.data[span_find(buffer_span(&file), "\xFF\xDA") + 8] = 0; /* the last coefficient: 63 */
    assert_frames("kk0");
    for (int progressive = 0; progressive < 2; progressive++) {
        write_jpeg(2, 1, JCS_GRAYSCALE, progressive);
        buffer_truncate(&file, file.size - 2); /* the end marker */
        assert_frames("kk0");
    }
    size_t last_table = file.size - 2;
    while (file.data[last_table] != 0xFF || file.data[last_table + 1] != 0xC4)
        last_table--;
    buffer_truncate(&file, last_table);
    ASSERT_FAILS(read_file(), "cut off");
}

END_TEST

static int width_read_for(int width, int height, int proportional)
{
    struct picture_options options = picture_defaults(NULL);
    options.max_width = width;
    options.max_height = height;
    options.proportional = proportional;
    ASSERT_OK(picture_read_for(buffer_span(&file), true, &options, &list, &error));
    return list.rasters[list.count - 1].width;
}

START_TEST(only_a_large_jpeg_is_reduced)
{
    write_jpeg(4000, 4000, JCS_GRAYSCALE, false);
    ck_assert_int_eq(width_read_for(100, 100, 1), 4000);
    write_jpeg(4001, 4000, JCS_GRAYSCALE, false);
    ck_assert_int_eq(width_read_for(499, 600, 1), 501);
    ck_assert_int_eq(width_read_for(500, 600, 1), 1001);
    ck_assert_int_eq(width_read_for(499, 600, 0), 1001);
}

END_TEST

START_TEST(a_reduced_jpeg_keeps_its_proportions_and_dots)
{
    struct picture_options wide = picture_defaults(model_find("eDIPTFT43-A"));
    for (int progressive = 0; progressive < 2; progressive++) {
        write_jpeg(16000, 1009, JCS_RGB, progressive);
        ck_assert_int_eq(width_read_for(480, 272, 1), 2000);
    }
    ck_assert(memcmp(list.rasters[0].pixels, list.rasters[1].pixels,
                     raster_dots(list.rasters) * sizeof(struct rgba)) == 0);
    wide.max_width = 1990;
    ASSERT_OK(picture_adjust(&list, &wide, &error));
    ck_assert_int_eq(list.rasters->height, 125); /* the 127 rows that were read would give 126 */
}

END_TEST

START_TEST(a_progressive_jpeg_keeps_its_dots_at_a_quarter)
{
    for (int progressive = 0; progressive < 2; progressive++) {
        write_jpeg(16000, 1009, JCS_RGB, progressive);
        ck_assert_int_eq(width_read_for(2000, 272, 1), 4000);
    }
    ck_assert(memcmp(list.rasters[0].pixels, list.rasters[1].pixels,
                     raster_dots(list.rasters) * sizeof(struct rgba)) == 0);
}

END_TEST

static bool is_as_libjpeg_draws_a_quarter(const struct raster *raster)
{
    struct jpeg_decompress_struct info;
    struct jpeg_error_mgr errors;
    JSAMPLE *row = malloc((size_t)raster->width);
    bool same = true;
    info.err = jpeg_std_error(&errors);
    jpeg_create_decompress(&info);
    jpeg_mem_src(&info, file.data, file.size);
    jpeg_read_header(&info, TRUE);
    info.scale_denom = 4 * info.scale_num;
    jpeg_start_decompress(&info);
    for (int y = 0; y < raster->height; y++) {
        jpeg_read_scanlines(&info, &row, 1);
        for (int x = 0; x < raster->width; x++)
            same &= raster->pixels[y * raster->width + x].g == row[x];
    }
    jpeg_destroy_decompress(&info);
    free(row);
    return same;
}

START_TEST(a_jpeg_of_one_scan_is_smoothed_at_a_quarter)
{
    write_jpeg(16000, 1009, JCS_GRAYSCALE, true);
    const size_t scan = span_find(buffer_span(&file), "\xFF\xDA");
    buffer_truncate(&file, scan + span_find(span_from(buffer_span(&file), scan), "\xFF\xC4"));
    add("FFD9");
    ck_assert_int_eq(width_read_for(2000, 272, 1), 4000);
    ck_assert(is_as_libjpeg_draws_a_quarter(list.rasters));
}

END_TEST

/* At 58 bytes a block, 512 MB hold three components of 2,048 x 1,506 blocks. */
START_TEST(a_progressive_jpeg_is_limited_at_a_quarter)
{
    struct picture_options options = picture_defaults(NULL);
    options.max_width = 2048;
    options.max_height = 2048;
    add("FFD8 FFC2 0011 08");
    add(_i ? "2F11" : "2F10");
    add("4000 03 011100 021100 031100 FFDA 0008 01 0100 00 00 00 00");
    ASSERT_FAILS(picture_read_for(buffer_span(&file), true, &options, &list, &error),
                 _i ? "limit of 512 MB" : "Quantization table");
}

END_TEST

START_TEST(a_progressive_jpeg_is_limited)
{
    const struct picture_options options = picture_defaults(model_find("eDIPTFT43-A"));
    add("FFD8 FFC2 0011 08 4000 4000 03 012200 021100 031100 FFDA 0008 01 0100 00 00 00 00");
    ASSERT_FAILS(picture_read_for(buffer_span(&file), true, &options, &list, &error),
                 "limit of 512 MB");
}

END_TEST

void add_saved_picture_tests(TCase *tests)
{
    tcase_add_loop_test(tests, gif_parts_and_endings, 0, COUNT_OF(gifs));
    tcase_add_test(tests, a_gif_that_loses_a_frame_is_refused);
    tcase_add_test(tests, gif_parts_are_limited);
    tcase_add_loop_test(tests, an_animation_keeps_its_length_or_warns, 0, COUNT_OF(timings));
    tcase_add_test(tests, apng_frames_are_composed);
    tcase_add_test(tests, an_apng_may_hide_its_still_picture);
    tcase_add_loop_test(tests, png_is_turned, 0, 8);
    tcase_add_test(tests, bmp_alpha_counts_only_if_it_is_used);
    tcase_add_loop_test(tests, other_formats_are_named, 0, COUNT_OF(foreign));
    tcase_add_test(tests, a_jpeg_is_read_if_no_dot_is_lost);
    tcase_add_test(tests, only_a_large_jpeg_is_reduced);
    tcase_add_test(tests, a_reduced_jpeg_keeps_its_proportions_and_dots);
    tcase_add_test(tests, a_progressive_jpeg_keeps_its_dots_at_a_quarter);
    tcase_add_test(tests, a_jpeg_of_one_scan_is_smoothed_at_a_quarter);
    tcase_add_loop_test(tests, a_progressive_jpeg_is_limited_at_a_quarter, 0, 2);
    tcase_add_test(tests, a_progressive_jpeg_is_limited);
}
