/* Upload files and memory images against bytes worked out from formats/README.md. */
#include "formats/base/crc.h"
#include "formats/base/reader.h"
#include "formats/memory/df.h"
#include "lib/device/stored.h"
#include "tests/unit/support.h"

#include <stdio.h>

static struct upload upload;
static struct buffer text;

static void assert_at(const struct buffer *bytes, size_t offset, const char *expected)
{
    assert_bytes(span_part(buffer_span(bytes), offset, hex(expected).size), expected);
}

/* A bit at a time, as the definition has it. */
static uint16_t slow_crc(uint16_t crc, struct span bytes)
{
    for (size_t i = 0; i < bytes.size * 8; i++)
        crc = (uint16_t)(crc << 1 ^
                         ((crc >> 15 ^ bytes.data[i / 8] >> (7 - i % 8)) & 1 ? 0x1021 : 0));
    return crc;
}

START_TEST(checksum_is_xmodem)
{
    ck_assert_uint_eq(crc16(0, span_of_text("123456789")), 0x31C3);
    for (size_t i = 0; i < 5003; i++)
        buffer_u8(&text, i * i >> 3);
    ck_assert_uint_eq(crc16(0x1234, buffer_span(&text)), slow_crc(0x1234, buffer_span(&text)));
}

END_TEST

START_TEST(eep_stream_and_image)
{
    build_upload("eDIP240-7 \"Name\"\nTouchMacro 2\n#DL\nPowerOnMacro\n#MT 2\nMacro 9\n", &upload);
    const struct buffer *image = &upload.image.system;
    ck_assert_uint_eq(image->size, 0xE30 + 7 + 2);
    assert_at(image, 0, "370E FFFF");
    assert_at(image, 0x220, "330E 0400 FFFFFFFF");
    assert_at(image, 0x230 + 9 * 4, "FFFFFFFF");
    assert_at(image, 0x638, "300E 0300");
    assert_at(image, 0xE30, "1B 'DL' 1B 'MT' 02");
    ck_assert_uint_eq(number_at(buffer_span(image), 0xE37, 2),
                      slow_crc(0, span_part(buffer_span(image), 0, 0xE37)));
    buffer_print(
        &text,
        "#MS0;#DL#TE#TC0;\fprogram "
        "eDIP240-7\r\n\033ZTName#TP3641,$%04X;#BR1,0,20,239,35,0,14,1,4;#BR2,0,20,239,35,0,14,1,4;",
        slow_crc(0, buffer_span(image)));
    ck_assert(span_equal(upload.prologue, buffer_span(&text)));
    assert_at(&upload.file, text.size, "1B 'BA' 01 00 1B '&E' 0000 0001 'W' 370E");
    assert_at(&upload.file, text.size + (size_t)14 * 269, "1B 'BA' 01 0E 1B '&E' 000E 3900 'W'");
    assert_bytes(upload.ending, "1B 'X' 02 1B '&E' 0000 0000 'J'");
}

END_TEST

START_TEST(df_stream_and_image)
{
    build_upload("eDIPTFT32-A \"Name\"\nMacro 5[1]\n#DL\nPattern 3 <stock:pattern01.bmp>\nMacro "
                 "7[1]\n#DI\nResetMacro\n#DS\n",
                 &upload);
    const struct buffer *system = &upload.image.system;
    assert_at(system, 2, "1E0600 470000 FFFFFFFFFFFFFFFF 'Name' 00");
    assert_at(system, 0x2F, "00 FF");
    assert_at(system, 0x50, "FFFFFFFFFFFF 1B0600 030000 FF");
    assert_at(system, 0x80, "FF 00 FFFFFF");
    assert_at(system, 0x80 + 80, "03 03 000600");
    assert_at(system, 0x80 + 8 * 80, "FF 00 FFFFFF 05 07 030600");
    assert_at(system, 0x600,
              "008000  150600 030000 FFFFFFFFFFFF 180600 030000  1B 'DL' 1B 'DI' 1B 'DS'");
    assert_at(&upload.image.data, 0, "02 00 00 FFFF 0000");
    const struct span data = buffer_span(&upload.image.data);
    ck_assert_uint_eq(number_at(buffer_span(system), 0, 2),
                      slow_crc(slow_crc(0, span_from(buffer_span(system), 2)), data));
    buffer_print(&text,
                 "#MS0;#AA0;#YA0;#VA0;#TC0;#FT8,1;#TE#TW2,1,1,60,17;program "
                 "eDIPTFT32-A\r\n\nName#TP1566,$8000;#TP1637,$%04X;#FB4,3,8;#BM0;#BR1,0,64,319,90,"
                 "0,1,1;#BR2,0,64,319,90,0,1,1;",
                 slow_crc(slow_crc(0, buffer_span(system)), data));
    ck_assert(span_equal(upload.prologue, buffer_span(&text)));
    assert_bytes(span_part(upload.records[1].bytes, 0, 15),
                 "1B 'BA' 01 02 1B '&D' 000400 1E0200 'W'");
    assert_bytes(span_part(upload.records[2].bytes, 0, 15),
                 "1B 'BA' 01 03 1B '&X' 008000 470000 'W'");
    assert_bytes(upload.ending, "1B 'X' 02 1B '&D' 000000 000000 'J'");
}

END_TEST

START_TEST(a_second_candidate_slot_shares_the_tables)
{
    build_upload("eDIPTFT43-A \"\"\nString 1 \"ab\"\nProcessMacro 1\n#DL\nAnalogMacro 2\n#DI\n",
                 &upload);
    assert_at(&upload.image.system, 0x80 + 7 * 80, "01 01 000600");
    assert_at(&upload.image.system, 0x80 + 15 * 80, "01 01 000600");
    assert_at(&upload.image.system, 0x80 + 13 * 80, "01 01 060600");
    assert_at(&upload.image.system, 0x80 + 14 * 80, "02 02 0C0600");
    assert_at(&upload.image.system, 0x600, "120600 020000");
    upload_free(&upload);
    build_upload("eDIPTFT43-A \"\"\nLayout \"string=15\"\nString 1 \"ab\"\n", &upload);
    assert_at(&upload.image.system, 0x80 + 7 * 80, "FF 00 FFFFFF");
    assert_at(&upload.image.system, 0x80 + 15 * 80, "01 01 000600");
}

END_TEST

START_TEST(what_overflows_the_system_area_follows_the_data)
{
    buffer_print(&text,
                 "eDIPTFT43-A \"\"\nString 1 \"%20000s\"\nString 2 \"%20000s\"\nPattern 1 "
                 "<stock:pattern01.bmp>\n",
                 "", "");
    build_upload(buffer_text(&text), &upload);
    assert_at(&upload.image.system, 0x603, "0F0600 204E00 478000 204E00");
}

END_TEST

START_TEST(the_edip128_has_further_tables_and_a_name)
{
    build_upload("eDIP128-6 \"Name\"\nBitMacro 1\n#DL\nWakeupI2CMacro\n#DI\n", &upload);
    assert_at(&upload.image.system, 0x1234, "5C16 0300");
    assert_at(&upload.image.system, 0x1638, "5F16 0300 'Name' 00");
}

END_TEST

START_TEST(every_cut_and_every_damaged_image_byte_is_refused)
{
    build_upload(_i ? "eDIP240-7 \"a#TP1,$2;\"\nMacro 1\n#DL\n"
                    : "eDIPTFT43-A \"a#TP1,$2;\"\nMacro 1\n#DL\n",
                 &upload);
    assert_bytes(upload.name, "'a#TP1,$2;'");
    for (size_t i = 0; i < 2 * upload.file.size; i++) {
        const size_t offset = i / 2;
        const uint8_t *byte = upload.file.data + offset;
        struct buffer copy = {0};
        struct upload parsed;
        bool only_drawn = offset < upload.prologue.size || byte == upload.ending.data + 2;
        for (size_t n = 0; n < upload.record_count; n++)
            only_drawn |= byte == upload.records[n].bytes.data + 4;
        buffer_append(&copy, span_part(buffer_span(&upload.file), 0, i % 2 ? offset : SIZE_MAX));
        buffer_patch(&copy, offset, *byte ^ 0x10U, 1);
        ck_assert_msg(!upload_parse(&copy, &parsed, &error) || (i % 2 == 0 && only_drawn),
                      "%s at %zu passed", i % 2 ? "a cut" : "damage", offset);
        upload_free(&parsed);
    }
}

END_TEST

START_TEST(a_layout_names_only_slots_that_fit)
{
    struct slot_layout layout = slots_default();
    ASSERT_OK(slots_parse(&layout, "button=4,touch=10", &error));
    ck_assert(layout.kinds[KIND_ANIMATION].slot == 3 && layout.kinds[KIND_PORT].slot == 9 &&
              !layout.kinds[KIND_TOUCH].inferred && layout.kinds[KIND_PORT].inferred);
    ASSERT_FAILS(slots_parse(&layout, "touch=8", &error), "cannot go in slot 8");
    ASSERT_FAILS(slots_parse(&layout, "button=9", &error), "3 or 4");
    ASSERT_FAILS(slots_parse(&layout, "bit=9,port=9", &error), "both name");
    ASSERT_FAILS(slots_parse(&layout, "font=1", &error), "KIND");
}

END_TEST

START_TEST(an_address_is_hexadecimal_and_in_range)
{
    static const char *const wrong[] = {"font=0x1",  "font=0x10000", "font=0x",     "font=$-2",
                                        "font=0x2z", "font=32",      "font",        "fonts=0x20",
                                        "=0x20",     "button=0x20",  "objects=none"};
    struct layout layout = layout_default();
    ASSERT_OK(layout_parse(&layout, "FONT=0x2,touch=10,bit=None,objects=$ffff", &error));
    layout_add_moves(&text, &layout);
    ck_assert_str_eq(buffer_text(&text), "font=0x2,bit=none,objects=0xFFFF");
    ck_assert_int_eq(layout.slots.kinds[KIND_TOUCH].slot, 10);
    ASSERT_FAILS(layout_parse(&layout, "touch=16", &error), "cannot go in slot 16");
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        ASSERT_FAILS(layout_parse(&layout, wrong[i], &error), "PART=ADDRESS");
}

END_TEST

static bool place(const char *moves, struct eep_layout *parts)
{
    struct layout layout = layout_default();
    return layout_parse(&layout, moves, &error) &&
           stored_place_parts(model_find("eDIP128-6"), &layout, parts, &error);
}

START_TEST(a_named_table_ends_at_the_next_and_the_others_give_way)
{
    struct eep_layout parts;
    ASSERT_OK(place("macro=0x2,touch=0x6,objects=0x28", &parts));
    ck_assert_uint_eq(parts.places[PART_MACROS].count, 1);
    ck_assert_uint_eq(parts.places[PART_TOUCH].count, 8);
    ck_assert_uint_eq(parts.places[PART_FONTS].count, 0);
    ASSERT_FAILS(place("macro=0x2,touch=0x5", &parts), "touch at 0x5 leaves no room for macro");
    ASSERT_FAILS(place("macro=0x30,objects=0x20", &parts), "objects at 0x20 leaves no room");
    ASSERT_OK(place("name=0x2", &parts));
    ck_assert_uint_eq(parts.places[PART_FONTS].offset, 0x22);
    ck_assert_uint_eq(parts.places[PART_SYSTEM].offset, 0x220);
    ck_assert_uint_eq(parts.places[PART_PICTURES].offset, 0x163C);
    ck_assert_uint_eq(parts.places[PART_OBJECTS].offset, 0x183C);
}

END_TEST

START_TEST(a_moved_layout_gives_these_bytes)
{
    build_upload("eDIP128-6 \"Name\"\nLayout \"bit=0x2,name=0xA,wakeup=0x10,objects=0x1C\"\n"
                 "BitMacro 1\n#DL\nWakeupI2CMacro\n#DI\n",
                 &upload);
    assert_at(&upload.image.system, 0,
              "2200 FFFFFFFF 1C000300 'Name' 0000 FFFFFFFF FFFFFFFF 1F000300 1B 'DL' 1B 'DI'");
}

END_TEST

/* A file of one record, with the right figures in its prologue. */
static bool open_foreign(const char *heading, size_t origin, const char *image)
{
    struct buffer file = {0};
    const struct span bytes = hex(image);
    const struct model *model = NULL;
    buffer_print(&file, "#MS0;program %s#TP%zu,$%04X;\033BA\001%c", heading, bytes.size,
                 slow_crc(0, bytes), 1);
    upload_add_record(&file, 'E', origin, bytes);
    buffer_append(&file, hex("1B 'X' 02 1B '&E' 0000 0000 'J'"));
    upload_free(&upload);
    return stored_open_upload(&file, &upload, &model, &error);
}

/* 6662 is the checksum of 02 00, and 31C3 that of the nine digits. */
START_TEST(only_an_inferred_layout_may_have_another_form)
{
    static const struct {
        const char *after_model;
        size_t origin;
        const char *image;
        enum soundness soundness;
        int stored_checksum;
        const char *refusal;
    } files[] = {
        {"\r\n\033ZTa", 0, "0200 6266", SOUND_IMAGE, 0x6662, NULL},
        {"\r\n\na", 0, "0200 6266", SOUND_IMAGE, 0x6662, "the prologue is damaged"},
        {"\r\n\033ZTa", 1, "0200 6266", SOUND_CHECKSUM, 0x6662, "starts at address 0x1"},
        {"\r\n\033ZTa", 0, "0200 6267", SOUND_CHECKSUM, -1, "the image's own checksum"},
        {"\r\n\033ZTa", 0, "'123456789' C331", SOUND_CHECKSUM, 0x31C3, "gives its length"},
        {"\r\n\033ZTa", 0, "C331 '123456789'", SOUND_CHECKSUM, 0x31C3, "gives its length"},
        {"\r\n\033ZTa", 0, "00", SOUND_CHECKSUM, -1, "gives its length"},
    };

    char heading[32];
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        snprintf(heading, sizeof heading, "eDIP128-6%s", files[i].after_model);
        ASSERT_OK(open_foreign(heading, files[i].origin, files[i].image));
        ck_assert_int_eq(upload.soundness, files[i].soundness);
        ck_assert_int_eq(upload.stores_checksum ? upload.stored_checksum : -1,
                         files[i].stored_checksum);
        snprintf(heading, sizeof heading, "eDIP240-7%s", files[i].after_model);
        ck_assert(open_foreign(heading, files[i].origin, files[i].image) == !files[i].refusal);
        if (files[i].refusal)
            assert_contains(error.text, files[i].refusal);
    }
}

END_TEST

void add_upload_tests(TCase *tests)
{
    tcase_add_test(tests, checksum_is_xmodem);
    tcase_add_test(tests, eep_stream_and_image);
    tcase_add_test(tests, df_stream_and_image);
    tcase_add_test(tests, a_second_candidate_slot_shares_the_tables);
    tcase_add_test(tests, what_overflows_the_system_area_follows_the_data);
    tcase_add_test(tests, the_edip128_has_further_tables_and_a_name);
    tcase_add_loop_test(tests, every_cut_and_every_damaged_image_byte_is_refused, 0, 2);
    tcase_add_test(tests, a_layout_names_only_slots_that_fit);
    tcase_add_test(tests, an_address_is_hexadecimal_and_in_range);
    tcase_add_test(tests, a_named_table_ends_at_the_next_and_the_others_give_way);
    tcase_add_test(tests, a_moved_layout_gives_these_bytes);
    tcase_add_test(tests, only_an_inferred_layout_may_have_another_form);
}
