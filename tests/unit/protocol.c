/* The virtual display's end of the wire, against literal packets; and its state file. */
#include "formats/base/file.h"
#include "formats/memory/state.h"
#include "lib/device/packet.h"
#include "tests/unit/support.h"

static struct sim *sim;

static void start(const char *model, const char *setting, const char *value)
{
    struct sim_config config = sim_default_config(model_find(model));
    config.blank = true;
    ASSERT_OK(!setting || sim_configure(&config, setting, value, &error));
    sim = sim_create(&config, &error);
}

static void assert_answer(struct span sent, const char *expected)
{
    sim_receive(sim, sent);
    assert_bytes(buffer_span(sim_output(sim)), expected);
    buffer_truncate(sim_output(sim), 0);
}

static void assert_data_answer(struct span data, const char *expected)
{
    const struct packet packet = packet_make(PACKET_DATA, data);
    assert_answer(packet_span(&packet), expected);
}

START_TEST(the_datasheets_packet_draws_its_line)
{
    const struct packet packet = packet_make(PACKET_DATA, hex("1B 'DL' 1B 'GD' 00 00 7F 3F"));
    assert_bytes(packet_span(&packet), "11 0A 1B 44 4C 1B 47 44 00 00 7F 3F 2A");
    start("eDIP128-6", NULL, NULL);
    assert_answer(packet_span(&packet), "06");
    assert_screen(sim, 124, 62, "##.. ..##");
}

END_TEST

START_TEST(control_packets_are_answered)
{
    start("eDIP240-7", NULL, NULL);
    assert_answer(hex("12 01 'P' 63"), "06 12 03 40 40 C8 5D");
    assert_answer(hex("12 03 'D' 02 0A 65"), "06");
    assert_data_answer(hex("1B 'SB' 03 'a'"), "06");
    assert_data_answer(hex("'bc'"), "06");
    assert_answer(hex("12 01 'I' 5C"), "06 12 02 03 FF 16");
    assert_answer(hex("12 01 'S' 66"), "06 11 02 'ab' D6");
    assert_answer(hex("12 01 'R' 65"), "06 11 02 'ab' D6");
    assert_answer(hex("12 01 'S' 66"), "06 11 01 'c' 75");
    assert_answer(hex("12 01 'S' 66"), "06 11 00 11");
}

END_TEST

START_TEST(bad_packets_get_nak)
{
    static const uint8_t zeros[65] = {0};
    start("eDIP240-7", NULL, NULL);
    assert_answer(hex("11 01 00 13"), "15");
    assert_data_answer((struct span){zeros, 65}, "15");
    assert_data_answer((struct span){zeros, 64}, "06");
    assert_data_answer(hex("1B 'X' 0A"), "06");
    for (int i = 0; i < 5; i++)
        assert_data_answer((struct span){zeros, 64}, i < 4 ? "06" : "15");
    sim_advance(sim, 1000000);
    assert_data_answer((struct span){zeros, 64}, "06");
}

END_TEST

START_TEST(part_of_a_packet_is_dropped_after_the_timeout)
{
    start("eDIPTFT32-A", NULL, NULL);
    assert_answer(hex("11 20 00"), "");
    sim_advance(sim, 1900000);
    assert_answer(hex("11 00 11"), "");
    sim_advance(sim, 4000000);
    assert_answer(hex("11 00 11"), "06");
}

END_TEST

START_TEST(only_the_selected_display_answers)
{
    start("eDIPTFT32-A", "address", "0");
    assert_answer(hex("11 00 11"), "");
    assert_answer(hex("12 03 'AS' 01 AA"), "");
    assert_answer(hex("12 03 'AS' 00 A9"), "06");
    assert_data_answer(hex("1B 'KA' 09"), "06");
    assert_answer(hex("12 03 'AD' 09 A3"), "06");
    assert_answer(hex("11 00 11"), "");
}

END_TEST

START_TEST(records_write_unless_protected)
{
    start("eDIPTFT32-A", "write-protect", _i ? "1" : "0");
    assert_data_answer(hex("1B '&X' 018000 030000 'W' 1B"), "06");
    assert_data_answer(hex("'DL' 1B '&X' FFFFFF 010000 'W' 00"), "06");
    assert_bytes(span_part(sim_memory(sim), 0x8000, 5), _i ? "FF FF FF FF FF" : "FF 1B 'DL' FF");
}

END_TEST

START_TEST(old_firmware_tells_less)
{
    start("eDIP240-7", "firmware", (const char *[]){"1.2", "1.3", "1.6"}[_i]);
    feed(sim, "#SI");
    ck_assert_uint_eq(sim_replies(sim)->size, ((const size_t[]){0, 3 + 14, 3 + 21})[_i]);
}

END_TEST

START_TEST(old_firmware_lacks_later_commands)
{
    start("eDIP240-7", "firmware", _i ? "1.2" : "1.1");
    feed(sim, "#BR1,0,0,99,9,0,99,0,1,#AB1,#AQ0,#AQ2,");
    sim_press(sim, 0, 5);
    assert_replies(sim, _i ? "1B 'B' 02 01 00" : "");
    sim_release(sim);
    assert_replies(sim, "");
    sim_destroy(sim);
    start("eDIPTFT43-A", "firmware", _i ? "1.5" : "1.4");
    feed(sim, "#TA#GP0,0,#GS2,0,#GW3,0,");
    assert_screen(sim, 0, 0, _i ? "#.##" : "####");
}

END_TEST

/* A file of each released version must go on opening: never change this one. */
#define STATE_VERSION_1                                                                            \
    "'EDIPSIM' 0A 0100 'eDIP240-7' 0000000000000000000000000000000000000000000000 00800000 "       \
    "03000000 02000000 03000000 'abc' 72EE"

START_TEST(state_version_1_opens)
{
    struct state_file state;
    struct buffer written = {0};
    start("eDIP240-7", NULL, NULL);
    ASSERT_OK(sim_load_state(sim, hex(STATE_VERSION_1), &error));
    feed(sim, "def"); /* the record that was cut off takes two more bytes */
    assert_bytes(span_part(sim_memory(sim), 0, 6), "'abcde' FF");
    ASSERT_OK(state_read(hex(STATE_VERSION_1), &state, &error));
    ASSERT_OK(state_write(&state, &written, &error));
    assert_bytes(buffer_span(&written), STATE_VERSION_1);
    written.data[58] = 'x';
    ASSERT_FAILS(sim_load_state(sim, buffer_span(&written), &error), "damaged");
    written.data[8] = 3;
    ASSERT_FAILS(sim_load_state(sim, buffer_span(&written), &error), "version 3");
    buffer_free(&written);
    sim_destroy(sim);
    start("eDIP128-6", NULL, NULL);
    ASSERT_FAILS(sim_load_state(sim, hex(STATE_VERSION_1), &error), "eDIP240-7");
}

END_TEST

void add_protocol_tests(TCase *tests)
{
    tcase_add_test(tests, the_datasheets_packet_draws_its_line);
    tcase_add_test(tests, control_packets_are_answered);
    tcase_add_test(tests, bad_packets_get_nak);
    tcase_add_test(tests, part_of_a_packet_is_dropped_after_the_timeout);
    tcase_add_test(tests, only_the_selected_display_answers);
    tcase_add_loop_test(tests, records_write_unless_protected, 0, 2);
    tcase_add_loop_test(tests, old_firmware_tells_less, 0, 3);
    tcase_add_loop_test(tests, old_firmware_lacks_later_commands, 0, 2);
    tcase_add_test(tests, state_version_1_opens);
}
