/* The file formats' boundaries and guards, each from both sides. */
#include "formats/base/charset.h"
#include "formats/base/names.h"
#include "formats/base/reader.h"
#include "formats/base/text.h"
#include "formats/base/utf8.h"
#include "formats/memory/df.h"
#include "formats/memory/state.h"
#include "formats/object/blh.h"
#include "formats/object/fh.h"
#include "formats/object/fxt.h"
#include "formats/object/g16.h"
#include "formats/object/i16.h"
#include "formats/object/tiles.h"
#include "formats/picture/bmp.h"
#include "formats/picture/jpeg.h"
#include "formats/picture/tga.h"
#include "lib/picture/instrument.h"
#include "lib/picture/picture.h"
#include "tests/unit/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>

static struct buffer file;
static struct frame_set set;
static struct upload upload;

static bool read_with(bool (*read)(struct span, struct raster *, struct error *), struct span bytes)
{
    struct raster raster = {0};
    const bool ok = read(bytes, &raster, &error);
    raster_free(&raster);
    return ok;
}

static bool read_whole_jpeg(struct span bytes, struct raster *raster, struct error *failure)
{
    return jpeg_read(bytes, (struct jpeg_target){0}, raster, failure);
}

static bool read_bmp(struct span bytes, struct frame_set *unused, struct error *unused_error)
{
    (void)unused;
    (void)unused_error;
    return read_with(bmp_read, bytes);
}

static bool read_tga(struct span bytes, struct frame_set *unused, struct error *unused_error)
{
    (void)unused;
    (void)unused_error;
    return read_with(tga_read, bytes);
}

static bool read_i16_file(struct span bytes, struct frame_set *frames, struct error *failure)
{
    return i16_file_open(bytes, &bytes, failure) && i16_read(bytes, frames, failure);
}

// clang-format off
#define G16 "1B 'UL' 00000000 'G16' 10 00 0000 00 03 01 01 0200 0100  0200 0100 1E0000 80  81 3412"
#define FH "'FH7' 01 41 41 01 01 1300 000000000000  01 0000  80"
#define I16 "3E000000 1B 'UL' 00000000 'I16' 10 01 CBAF 000000 01 0100 0100 0000 0000 0E01 0E01 0000 0000" \
            "0100 0100 3A0000 00 0000 0000  0100 0100 3C0000 00 0000 0000  0000 FFFF"
#define BMP "'BM' 3B000000 00000000 3A000000 28000000 01000000 01000000 0100 0800 00000000" \
            "00000000 00000000 00000000 01000000 00000000  00000000  00"
#define TGA "00 01 01 0000 0100 18 00000000 0100 0100 08 00  000000  00"

/* A sound file, and a change at an offset. Without words, the changed file is sound too. */
static const struct {
    bool (*read)(struct span bytes, struct frame_set *set, struct error *error);
    const char *bytes;
    size_t offset;
    const char *change;
    const char *words;
} damages[] = {
    {g16_read, G16, 7, "'H'", "header is damaged"},
    {g16_read, G16, 10, "02", "header is damaged"},
    {g16_read, G16, 17, "00", "header is damaged"},
    {g16_read, G16, 17, "02", "header is cut off"},
    {g16_read, G16, 22, "00", "holds no frame"},
    {g16_read, G16, 24, "00", "holds no frame"},
    {g16_read, G16, 22, "0140", "16384 a side"},
    {g16_read, G16, 22, "0040", "cut off"},
    {g16_read, G16, 26, "22", "cut off"},
    {g16_read, G16, 30, "82", "number 1 are damaged"},
    {g16_read, G16, 30, "80", "number 1 are cut off"},
    {fh_read, FH, 2, "'8'", "header is cut off or damaged"},
    {fh_read, FH, 5, "40", "header is cut off or damaged"},
    {fh_read, FH, 5, "42", "header is cut off or damaged"},
    {fh_read, FH, 7, "00", "has no dots"},
    {fh_read, FH, 16, "00", "holds no glyph"},
    {fh_read, FH, 16, "08", NULL},
    {fh_read, FH, 16, "09", "number 65 are cut off"},
    {blh_read, "08 01 FF", 0, "09", "cut off"},
    {blh_read, "08 01 FF", 0, "00", "has no dots"},
    {read_i16_file, I16, 0, "3F", "I16 file is cut off"},
    {read_i16_file, I16, 0, "2D", "header is cut off"},
    {read_i16_file, I16, 5, "'V'", "not an I16 file"},
    {read_i16_file, I16, 11, "'G'", "not an I16 file"},
    {read_i16_file, I16, 14, "08", "header is cut off or damaged"},
    {read_i16_file, I16, 38, "00", "has no dots"},
    {read_i16_file, I16, 50, "00", NULL},
    {read_i16_file, I16, 52, "00", NULL},
    {fxt_read, "'255' 0A '#'", 2, "'6'", "256 is above 255"},
    {fxt_read, "'0' 0A '#'", 0, "';'", "before the first character code"},
    {fxt_read, "'0' 0A '#'", 2, "';'", "holds no glyph"},
    {read_bmp, BMP, 14, "0B", "header is cut off or damaged"},
    {read_bmp, BMP, 14, "2E", "header is cut off or damaged"},
    {read_bmp, BMP, 14, "2D", "has no palette"},
    {read_bmp, BMP, 10, "39", "has no palette"},
    {read_bmp, BMP, 18, "00", "has no dots"},
    {read_bmp, BMP, 18, "02", "is cut off"},
    {read_bmp, BMP, 22, "00", "has no dots"},
    {read_bmp, BMP, 22, "FFFFFFFF", NULL},
    {read_bmp, BMP, 28, "02", NULL},
    {read_bmp, BMP, 28, "03", "cannot have 3 bits"},
    {read_bmp, BMP, 30, "01", "is cut off"},
    {read_bmp, BMP, 28, "0400 01", "compression 1 at 4 bits"},
    {read_bmp, BMP, 30, "02", "compression 2 at 8 bits"},
    {read_bmp, BMP, 30, "03", "compression 3 at 8 bits"},
    {read_tga, TGA, 0, "01", "is cut off"},
    {read_tga, TGA, 1, "00", "header is damaged"},
    {read_tga, TGA, 1, "02", "header is damaged"},
    {read_tga, TGA, 2, "02", "header is damaged"},
    {read_tga, TGA, 2, "03", NULL},
    {read_tga, TGA, 3, "FF00", NULL},
    {read_tga, TGA, 3, "0001", NULL},
    {read_tga, TGA, 7, "0F", NULL},
    {read_tga, TGA, 7, "0E", "header is damaged"},
    {read_tga, TGA, 16, "10", "header is damaged"},
};

#define STREAM(figures, records, ending) \
    "'#MS0;program eDIP240-7' 0D0A 1B 'ZT' '#TP" figures ";'" records "1B 'X' 02 1B '&" ending
#define RECORD(rest) "1B 'BA' 01 00 1B '&" rest
#define END "E' 0000 0000 'J'"
#define IMAGE RECORD("E' 0000 0400 'W' 0200 6266")

static const struct {
    const char *bytes;
    const char *words;
} streams[] = {
    {STREAM("4,$8C40", IMAGE, END), NULL},
    {STREAM("4,$8C41", IMAGE, END), "not 8C41"},
    {STREAM("5,$8C40", IMAGE, END), "promises 5 bytes"},
    {STREAM("3,$8C40", IMAGE, END), "promises 3 bytes"},
    {STREAM("4;$8C40", IMAGE, END), "the prologue is damaged"},
    {STREAM("4,08C40", IMAGE, END), "the prologue is damaged"},
    {STREAM("4,$8C40,", IMAGE, END), "the prologue is damaged"},
    {STREAM("4,$8C40", IMAGE, END "00"), "by 1 stray byte"},
    {STREAM("4,$8C40", IMAGE, END "0000"), "by 2 stray bytes"},
    {STREAM("4,$8C40", IMAGE, "E' 0100 0000 'J'"), "the record at byte"},
    {STREAM("4,$8C40", IMAGE, "E' 0000 0100 'J' 00"), "the record at byte"},
    {STREAM("4,$8C40", IMAGE, "E' 0000 0000 'W'"), "the record at byte"},
    {STREAM("4,$8C40", IMAGE, "D' 000000 000000 'J'"), "the record at byte"},
    {STREAM("4,$8C40", "", END), "no record follows"},
    {STREAM("4,$8C40", RECORD("E' 0100 0400 'W' 0200 6266"), END), "starts at address 0x1"},
    {STREAM("4,$8C40", RECORD("F' 000000 010000 'W' 00"), END), "is damaged"},
    {STREAM("4,$8C40", IMAGE RECORD("E' 0400 0000 'W'"), END), "does not continue"},
    {STREAM("4,$8C40", IMAGE RECORD("E' 0500 0100 'W' 00"), END), "does not continue"},
    {STREAM("4,$8C40", IMAGE RECORD("E' 0300 0100 'W' 00"), END), "does not continue"},
    {STREAM("4,$8C40", IMAGE RECORD("D' 040000 010000 'W' 00"), END), "does not continue"},
    {STREAM("4,$8C40", RECORD("D' FF7F00 020000 'W' 0000"), END), "does not continue"},
    {STREAM("1,$0000", RECORD("D' FF7F00 010000 'W' 00"), "D' 000000 000000 'J'"), "the prologue is damaged"},
    {STREAM("3,$0000", RECORD("E' 0000 0300 'W' 000000"), END), "gives its length as 2, not 3"},
    {STREAM("4,$ED68", RECORD("E' 0000 0400 'W' 0200 0000"), END), "own checksum is 6662, not 0000"},
};

// clang-format on

START_TEST(one_changed_field_decides)
{
    const struct span change = hex(damages[_i].change);
    buffer_append(&file, hex(damages[_i].bytes));
    ASSERT_OK(damages[_i].read(buffer_span(&file), &set, &error));
    frames_free(&set);
    ck_assert(!damages[_i].read(span_part(buffer_span(&file), 0, file.size - 1), &set, &error));
    frames_free(&set);
    memcpy(file.data + damages[_i].offset, change.data, change.size);
    if (damages[_i].words)
        ASSERT_FAILS(damages[_i].read(buffer_span(&file), &set, &error), damages[_i].words);
    else
        ASSERT_OK(damages[_i].read(buffer_span(&file), &set, &error));
}

END_TEST

START_TEST(each_check_of_an_upload_has_its_words)
{
    buffer_append(&file, hex(streams[_i].bytes));
    if (streams[_i].words)
        ASSERT_FAILS(upload_parse(&file, &upload, &error), streams[_i].words);
    else
        ASSERT_OK(upload_parse(&file, &upload, &error));
}

END_TEST

START_TEST(an_upload_and_a_text_end_at_their_limits)
{
    struct buffer text = {0};
    buffer_print(&file, "#MS0;program ");
    buffer_fill(&file, 0x1A, (32 << 20) + _i - file.size);
    ASSERT_FAILS(upload_parse(&file, &upload, &error), _i ? "limit of 32 MB" : "no record follows");
    buffer_print(&text, "\xEF\xBB\xBF\xFF"); /* so that the decoding ends at once */
    buffer_fill(&text, ' ', (16 << 20) + _i - text.size);
    ASSERT_FAILS(text_decode(buffer_span(&text), &file, &error), _i ? "limit of 16 MB" : "UTF-8");
    buffer_free(&text);
}

END_TEST

START_TEST(a_df_block_doubles_at_254_kb)
{
    struct image image = {0};
    buffer_fill(&image.system, 0, 2048);
    buffer_fill(&image.data, 0, 254 * 1024 - 2048 - 1 + _i);
    ASSERT_OK(upload_write(&(struct upload_target){FORMAT_DF, "eDIPTFT43-A", 480}, hex(""), &image,
                           &file, &error));
    upload_parse(&file, &upload, &error);
    ck_assert_uint_eq(upload.record_count, _i ? 127 : 254);
    image_free(&image);
}

END_TEST

START_TEST(a_directory_and_its_objects_lie_inside_the_image)
{
    const struct eep_layout layout = {{[PART_MACROS] = {2, 1}, [PART_OBJECTS] = {6, 0}}};
    struct object_table table = {0};
    ASSERT_OK(eep_unpack(&layout, hex("0600 FFFFFFFF 0000"), &table, &error));
    ASSERT_FAILS(eep_unpack(&layout, hex("0600 FFFFFFFF 00"), &table, &error), "shorter");
    ASSERT_OK(eep_unpack(&layout, hex("0700 06000100 'a' 0000"), &table, &error));
    ASSERT_FAILS(eep_unpack(&layout, hex("0700 06000200 'a' 0000"), &table, &error), "outside");
    ASSERT_FAILS(eep_unpack(&layout, hex("0700 07000100 'a' 0000"), &table, &error), "outside");
    ck_assert_uint_eq(eep_check(hex("0200 0000")).length, 4);
    ck_assert_uint_eq(eep_check(hex("0300 0000")).length, 0);

    struct slot_layout slots;
    build_upload("eDIPTFT43-A \"\"", &upload);
    ASSERT_OK(df_unpack(&upload.image, &table, &slots, &error));
    buffer_truncate(&upload.image.system, 0x5FF);
    ASSERT_FAILS(df_unpack(&upload.image, &table, &slots, &error), "shorter");
    ck_assert_uint_eq(df_check(buffer_span(&upload.image.system), hex("")).length, 0);
    buffer_patch(&upload.image.system, 2, 0x5FF, 3);
    ck_assert_uint_eq(df_check(buffer_span(&upload.image.system), hex("")).length, 0);
    objects_free(&table);
}

END_TEST

START_TEST(no_number_or_page_reaches_into_the_next)
{
    struct object_table table = {0};
    buffer_u8(&objects_add(&table, (struct object_id){KIND_TOUCH, 0, 0})->bytes, 1);
    buffer_u8(&objects_add(&table, (struct object_id){KIND_MACRO, 255, 15})->bytes, 1);
    ck_assert(objects_find(&table, (struct object_id){KIND_MACRO, 255, 15}));
    ck_assert(!objects_find(&table, (struct object_id){KIND_MACRO, 256, 15}));
    ck_assert(!objects_find(&table, (struct object_id){KIND_MACRO, 0, 16}));
    ck_assert(!objects_find(&table, (struct object_id){KIND_TOUCH, -1, 0}));
    ck_assert(!objects_find(&table, (struct object_id){KIND_TOUCH, 255, -1}));
    objects_free(&table);
}

END_TEST

START_TEST(a_state_file_is_checked_whole)
{
    struct state_file state = {.model = "eDIP240-7", .memory_size = 2, .memory = hex("0102")};
    struct state_file read;
    ASSERT_OK(state_write(&state, &file, &error));
    ASSERT_OK(state_read(buffer_span(&file), &read, &error));
    for (size_t i = 0; i < file.size; i++) {
        const char *words = i < 10 ? "version" : "cut off or damaged";
        ck_assert(!state_read(span_part(buffer_span(&file), 0, i), &read, &error));
        file.data[i] ^= 2;
        ASSERT_FAILS(state_read(buffer_span(&file), &read, &error), i < 8 ? "not a state" : words);
        file.data[i] ^= 2;
    }
    buffer_u8(&file, 0);
    ASSERT_FAILS(state_read(buffer_span(&file), &read, &error), "damaged");
    buffer_truncate(&file, 0);
    state.memory_size = 1;
    ASSERT_OK(state_write(&state, &file, &error));
    ASSERT_FAILS(state_read(buffer_span(&file), &read, &error), "damaged");
}

END_TEST

START_TEST(pictures_end_at_their_limits)
{
    struct raster_list list = {0};
    ASSERT_OK(picture_size_allowed(16384, 1, 0, &error));
    ASSERT_OK(picture_size_allowed(1, 16384, 0, &error));
    ASSERT_FAILS(picture_size_allowed(16385, 1, 0, &error), "16384 a side");
    ASSERT_FAILS(picture_size_allowed(1, 16385, 0, &error), "16384 a side");
    ASSERT_OK(picture_size_allowed(10000, 5000, 0, &error));
    ASSERT_FAILS(picture_size_allowed(10000, 5000, 1, &error), "limit of 50000000 dots");
    set.total_dots = 49999999;
    ASSERT_OK(frames_allocate(&set, 0, 1, 1, &error));
    ASSERT_FAILS(frames_allocate(&set, 1, 1, 1, &error), "limit of 50000000 dots");
    for (int i = 0; i < 255; i++)
        ASSERT_OK(rasters_add(&list, &error));
    ASSERT_FAILS(rasters_add(&list, &error), "limit of 255 frames");
    rasters_free(&list);
    list.total_dots = 49999999;
    ASSERT_OK(rasters_add(&list, &error));
    list.total_dots++;
    ASSERT_FAILS(rasters_add(&list, &error), "50000000 dots");
    rasters_free(&list);
}

END_TEST

static bool write_glyphs(int count, int width, int height)
{
    frames_free(&set);
    buffer_truncate(&file, 0);
    set.bits = 1;
    for (int i = 0; i < count; i++)
        ASSERT_OK(frames_allocate(&set, i, width, height, &error));
    return fh_write(&set, &file, &error);
}

START_TEST(fh_and_blh_end_at_what_their_fields_hold)
{
    ASSERT_OK(write_glyphs(1, 255, 255));
    ASSERT_OK(blh_write(&set, &file, &error));
    ASSERT_FAILS(write_glyphs(1, 256, 1), "too large for FH");
    ASSERT_FAILS(blh_write(&set, &file, &error), "too wide");
    ASSERT_FAILS(write_glyphs(1, 255, 256), "too large for FH");
    ASSERT_FAILS(blh_write(&set, &file, &error), "too high");
    ASSERT_OK(write_glyphs(32, 128, 128));
    ASSERT_FAILS(write_glyphs(33, 128, 128), "limit of 64 kB");
    set.bits = 4;
    ASSERT_FAILS(fh_write(&set, &file, &error), "colour font");
    ASSERT_FAILS(fxt_write(&set, &file, &error), "colour font");
}

END_TEST

START_TEST(g16_and_i16_offsets_end_at_16_mb)
{
    struct i16_frame frames[2] = {0};
    buffer_fill(&frames[0].rows, 0, 0xFFFFFF - 34 - 24 + (size_t)_i);
    ck_assert(i16_write(frames, 2, NULL, &file, &error) == !_i);
    buffer_free(&frames[0].rows);
    buffer_truncate(&file, 0);
    set.bits = 16;
    ASSERT_OK(frames_allocate(&set, 0, 4096, 2047, &error));
    ASSERT_OK(frames_allocate(&set, 1, 4096 - 24 + _i, 1, &error));
    ASSERT_OK(frames_allocate(&set, 2, 1, 1, &error));
    ck_assert(g16_write(&set, RLE_NEVER, &file, &error) == !_i);
}

END_TEST

START_TEST(a_g16_in_a_stream_is_whole_with_its_last_byte)
{
    size_t size = 0;
    buffer_append(&file, hex(G16));
    for (size_t i = 0; i < file.size; i++)
        ck_assert_int_eq(g16_measure(span_part(buffer_span(&file), 0, i), &size), MEASURE_PARTIAL);
    ck_assert_int_eq(g16_measure(buffer_span(&file), &size), MEASURE_WHOLE);
    ck_assert_uint_eq(size, 33);
    for (size_t field = 22; field <= 24; field += 2) {
        buffer_patch(&file, field, 16385, 2);
        ck_assert_int_eq(g16_measure(buffer_span(&file), &size), MEASURE_INVALID);
        buffer_patch(&file, field, 16384, 2);
        ck_assert_int_eq(g16_measure(buffer_span(&file), &size), MEASURE_PARTIAL);
    }
    buffer_patch(&file, 10, 2, 1);
    ck_assert_int_eq(g16_measure(span_part(buffer_span(&file), 0, 22), &size), MEASURE_INVALID);
}

END_TEST

START_TEST(a_border_has_one_or_two_whole_frames)
{
    buffer_print(&file, "%c\001", _i);
    buffer_fill(&file, 0, 4 + (size_t)_i * 24 * 24);
    if (_i == 0 || _i == 3) {
        ASSERT_FAILS(border_read(buffer_span(&file), &set, &error), "1 or 2 frames");
        return;
    }
    ASSERT_OK(border_read(buffer_span(&file), &set, &error));
    buffer_truncate(&file, file.size - 1);
    ASSERT_FAILS(border_read(buffer_span(&file), &set, &error), "cut off");
}

END_TEST

START_TEST(an_instrument_has_2_to_256_files)
{
    const char *paths[257];
    struct span contents[257];
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        paths[i] = "dot.blh";
        contents[i] = (struct span){(const uint8_t *)"\001\001\200", 3};
    }
    const struct picture_series series = {paths, contents, ((const int[]){2, 256, 1, 257})[_i]};
    if (_i < 2)
        ASSERT_OK(instrument_from_series(&series, RLE_NEVER, 100, &file, &error));
    else
        ASSERT_FAILS(instrument_from_series(&series, RLE_NEVER, 1, &file, &error), "255 frames");
}

END_TEST

/* One scan for each coefficient, and a second for as many as make up the count. */
START_TEST(a_jpeg_has_at_most_100_scans)
{
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    jpeg_scan_info scans[101];
    unsigned char *bytes = NULL;
    unsigned long size = 0;
    for (int i = 0; i < _i; i++)
        scans[i] = (jpeg_scan_info){1, {0}, i % 64, i % 64, i >= 64, i < 64};
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &bytes, &size);
    jpeg.image_width = jpeg.image_height = jpeg.input_components = 1;
    jpeg.in_color_space = JCS_GRAYSCALE;
    jpeg_set_defaults(&jpeg);
    jpeg.scan_info = scans;
    jpeg.num_scans = _i;
    jpeg_start_compress(&jpeg, TRUE);
    jpeg_write_scanlines(&jpeg, &(JSAMPROW){(JSAMPLE[]){99}}, 1);
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    if (_i == 100)
        ASSERT_OK(read_with(read_whole_jpeg, (struct span){bytes, size}));
    else
        ASSERT_FAILS(read_with(read_whole_jpeg, (struct span){bytes, size}), "limit of 100 scans");
    free(bytes);
}

END_TEST

START_TEST(utf8_changes_length_at_these_characters)
{
    static const struct {
        uint32_t character;
        const char *bytes;
    } rows[] = {
        {0x7F, "\x7F"},
        {0x80, "\xC2\x80"},
        {0x7FF, "\xDF\xBF"},
        {0x800, "\xE0\xA0\x80"},
        {0xFFFF, "\xEF\xBF\xBF"},
        {0x10000, "\xF0\x90\x80\x80"},
        {0x10FFFF, "\xF4\x8F\xBF\xBF"},
        {TEXT_INVALID, "\x80"},
        {TEXT_INVALID, "\xC1\xBF"},
        {TEXT_INVALID, "\xC2\xC0"},
        {TEXT_INVALID, "\xE0\x9F\xBF"},
        {TEXT_INVALID, "\xF0\x8F\xBF\xBF"},
        {TEXT_INVALID, "\xF4\x90\x80\x80"},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *cursor = rows[i].bytes;
        ck_assert_uint_eq(utf8_next(&cursor), rows[i].character);
        buffer_truncate(&file, 0);
        utf8_add(&file, rows[i].character);
        ck_assert(rows[i].character == TEXT_INVALID || !strcmp(buffer_text(&file), rows[i].bytes));
    }
}

END_TEST

START_TEST(quoting_blanks_and_folding_keep_their_ranges)
{
    struct charset charset;
    struct buffer folded = {0};
    ASSERT_OK(charset_load(&charset, "ISO-8859-1", &error));
    text_add_quoted(&file, hex("1F 20 7E 7F 9F A0 22 5C"), &charset);
    ck_assert_str_eq(buffer_text(&file), "\"\\u001f ~\\u007f\\u009f\xC2\xA0\\\"\\\\\"");
    ck_assert_int_eq(charset_find(&charset, 128), 128);
    ck_assert_int_eq(charset_find(&charset, 255), 255);
    ck_assert_int_eq(charset_find(&charset, 256), -1);
    ck_assert_str_eq(text_skip_blanks(" \t\f\v\u00A0\u2000\u200B\u202F\u3000\uFEFFa"), "a");
    ck_assert_uint_eq(text_blank("\u1FFF") + text_blank("\u200C"), 0);
    text_fold(&folded, "@AZ[ÀÞ×ΑΩАЯЀЏĀŽ");
    ck_assert_str_eq(buffer_text(&folded), "@az[àþ×αωаяѐџāž");
    buffer_free(&folded);
}

END_TEST

START_TEST(a_reader_stops_at_the_end)
{
    struct reader reader = reader_at(hex("0102"), 1);
    ck_assert(read_u8(&reader) == 2 && !reader.overrun);
    ck_assert(read_u8(&reader) == 0 && reader.overrun);
    ck_assert(!reader_at(hex("0102"), 2).overrun);
    ck_assert(reader_at(hex("0102"), 3).overrun);
    buffer_append(&file, hex("010203"));
    buffer_patch(&file, 1, 0x0504, 2);
    buffer_patch(&file, 2, 0x0706, 2);
    buffer_truncate(&file, 4);
    assert_bytes(buffer_span(&file), "010406");
    assert_bytes(span_part(buffer_span(&file), 2, 2), "06");
    assert_bytes(span_from(buffer_span(&file), 4), "");
    ck_assert_uint_eq(span_find(hex("'abc'"), "bc"), 1);
    ck_assert(!span_starts((struct span){(const uint8_t *)"abc", 2}, "abc"));
}

END_TEST

void add_format_edge_tests(TCase *tests)
{
    tcase_add_loop_test(tests, one_changed_field_decides, 0, COUNT_OF(damages));
    tcase_add_loop_test(tests, each_check_of_an_upload_has_its_words, 0, COUNT_OF(streams));
    tcase_add_loop_test(tests, an_upload_and_a_text_end_at_their_limits, 0, 2);
    tcase_add_loop_test(tests, a_df_block_doubles_at_254_kb, 0, 2);
    tcase_add_test(tests, a_directory_and_its_objects_lie_inside_the_image);
    tcase_add_test(tests, no_number_or_page_reaches_into_the_next);
    tcase_add_test(tests, a_state_file_is_checked_whole);
    tcase_add_test(tests, pictures_end_at_their_limits);
    tcase_add_test(tests, fh_and_blh_end_at_what_their_fields_hold);
    tcase_add_loop_test(tests, g16_and_i16_offsets_end_at_16_mb, 0, 2);
    tcase_add_test(tests, a_g16_in_a_stream_is_whole_with_its_last_byte);
    tcase_add_loop_test(tests, a_border_has_one_or_two_whole_frames, 0, 4);
    tcase_add_loop_test(tests, an_instrument_has_2_to_256_files, 0, 4);
    tcase_add_loop_test(tests, a_jpeg_has_at_most_100_scans, 100, 102);
    tcase_add_test(tests, utf8_changes_length_at_these_characters);
    tcase_add_test(tests, quoting_blanks_and_folding_keep_their_ranges);
    tcase_add_test(tests, a_reader_stops_at_the_end);
}
