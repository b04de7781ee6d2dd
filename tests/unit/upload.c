/* Upload files and memory images against bytes worked out from formats/README.md. */
#include "formats/crc.h"
#include "formats/df.h"
#include "formats/reader.h"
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
}
