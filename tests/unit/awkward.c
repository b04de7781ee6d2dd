/* The virtual display's settings for what the datasheets leave open, and the bus. */
#include "lib/device/stored.h"
#include "lib/sim/bus.h"
#include "lib/sim/uart.h"
#include "tests/unit/support.h"

#define LEVELS "12 01 'I' 5C"
#define IDLE "06 12 02 00 FF 13"

static struct bus bus;
static struct sim *sim;

/* Settings are pairs of a name and a value. */
static bool try_start(const char *model, const char *const *settings)
{
    struct sim_config config = sim_default_config(model_find(model));
    config.blank = true;
    bus_free(&bus);
    for (; *settings; settings += 2)
        if (!sim_configure(&config, settings[0], settings[1], &error))
            return false;
    if (!bus_create(&bus, &config, &error))
        return false;
    bus_preselect(&bus);
    sim = bus_first(&bus);
    return true;
}

#define TRY_START(model, ...) try_start(model, (const char *const[]){__VA_ARGS__, NULL})
#define START(model, ...) ASSERT_OK(TRY_START(model, __VA_ARGS__))

static void load(const char *source)
{
    struct upload upload;
    build_upload(source, &upload);
    ASSERT_OK(sim_load(sim, model_find(upload.model), &upload.image, &error));
    upload_free(&upload);
}

static void assert_output(const char *expected)
{
    assert_bytes(buffer_span(&bus.output), expected);
    buffer_truncate(&bus.output, 0);
}

static void assert_answer(const char *sent, const char *expected)
{
    bus_receive(&bus, hex(sent));
    assert_output(expected);
}

START_TEST(by_default_the_send_buffer_drops_what_passes_256_bytes)
{
    START("eDIP240-7", NULL);
    for (int i = 0; i < 255; i++)
        feed(sim, "#SB1,a");
    feed(sim, "#SB2,bc#TA#GP0,0,");
    assert_bytes(span_from(buffer_span(sim_replies(sim)), 254), "'ab'");
    assert_screen(sim, 0, 0, "#.");
}

END_TEST

START_TEST(a_display_that_waits_for_room_loses_nothing)
{
    START("eDIP240-7", "send-buffer", "2", "send-waits", "1");
    feed(sim, "#TA#SB2,ab#GP0,0,#SB1,c#GP1,0,");
    assert_screen(sim, 0, 0, "#.");
    ck_assert(sim_next_event(sim) == SIM_NEVER);
    assert_answer("12 01 'S' 66", "06 11 03 'abc' 3A");
    assert_screen(sim, 0, 0, "##");
}

END_TEST

START_TEST(a_hard_copy_outgrows_the_send_buffer)
{
    START("eDIP240-7", NULL);
    feed(sim, "#TA#UH0,0,239,127,#GP0,0,");
    ck_assert_uint_eq(sim_replies(sim)->size, 5 + 2 + 30 * 128);
    assert_screen(sim, 0, 0, ".");
}

END_TEST

START_TEST(by_default_a_restart_takes_time_and_loses_what_came_before)
{
    START("eDIP240-7", NULL);
    sim_feed(sim, hex("1B 'X' 02 1B '&E' 0000 0000 'J'"));
    bus_advance(&bus, 199999);
    assert_answer("11 03 1B 'SV' D8", "06");
    bus_advance(&bus, 499999);
    assert_answer(LEVELS, "");
    bus_advance(&bus, 500000);
    assert_answer(LEVELS, IDLE);
}

END_TEST

START_TEST(a_display_may_be_deaf_in_its_power_on_macro)
{
    START("eDIP240-7", "deaf-at-start", _i ? "1" : "0");
    load("eDIP240-7 \"\"\nPowerOnMacro\n#X 10\nMacro 1\n#X 10\n");
    assert_answer(LEVELS, _i ? "" : IDLE);
    bus_advance(&bus, 1000000);
    feed(sim, "#MN1,");
    assert_answer(LEVELS, IDLE);
}

END_TEST

START_TEST(a_write_may_erase_its_pages)
{
    START("eDIP240-7", "erase-page", _i ? "4" : "0");
    sim_feed(sim, hex("1B '&E' 0000 0D00 'W' 'abcdefghijklm' 1B '&E' 0500 0300 'W' 'XYZ'"));
    assert_bytes(span_part(sim_memory(sim), 0, 10), _i ? "'abcd' FF 'XYZij'" : "'abcdeXYZij'");
}

END_TEST

/* The image is the length 2 and its checksum, 6662. The checksum of those four bytes is 8C40. */
START_TEST(the_memory_may_be_reported_in_other_ways)
{
    static const char *const rows[][2] = {{"blank", "6266 6266 040000"},
                                          {"whole-checksum", "408C 408C 040000"},
                                          {"short-length", "6266 6266 020000"}};
    START("eDIP240-7", rows[_i][0], "1", "checksum-time", "50");
    sim_feed(sim, hex("1B '&E' 0000 0400 'W' 0200 6266 1B 'SI'"));
    bus_advance(&bus, 49999);
    assert_replies(sim, "");
    bus_advance(&bus, 50000);
    assert_bytes(span_from(buffer_span(sim_replies(sim)), 17), rows[_i][1]);
}

END_TEST

START_TEST(nuls_may_print)
{
    START("eDIP240-7", "print-nuls", _i ? "1" : "0");
    sim_feed(sim, hex("'#TC0,' 00 DB"));
    ck_assert_uint_eq(dot_at(sim, 3, 3), _i ? 0xFFFF : 0);
    ck_assert_uint_eq(dot_at(sim, 11, 3), _i ? 0 : 0xFFFF);
}

END_TEST

START_TEST(neighbours_answer_when_selected_and_collide)
{
    START("eDIP240-7", "neighbours", "3,200", "selected", "3");
    feed(sim, "#SB3,abc");
    feed(bus_find(&bus, 3), "#SB1,a");
    assert_answer(LEVELS, "06 12 02 01 FF 14"); /* 03 & 01, and 16 & 14 */
    assert_answer("12 03 'AD' 03 9D", "06");
    assert_answer(LEVELS, "06 12 02 03 FF 16");
    assert_answer("12 03 'AD' 07 A1", "06");
    assert_answer(LEVELS, "");
    assert_answer("12 03 'AS' C8 71", "06");
    assert_answer(LEVELS, IDLE);
}

END_TEST

START_TEST(a_bus_refuses_addresses_that_cannot_be)
{
    ASSERT_FAILS(TRY_START("eDIP240-7", "neighbours", "7"), "two virtual displays");
    ASSERT_FAILS(TRY_START("eDIP240-7", "neighbours", "256"), "0 to 255");
    ASSERT_FAILS(TRY_START("eDIP240-7", "neighbours", "1;2"), "0 to 255");
    ASSERT_FAILS(TRY_START("eDIP240-7", "selected", "1"), "no virtual display");
    START("eDIP240-7", "neighbours", "0,1,2,3,4,5,6,8,9,10,11,12,13,14,255");
    ASSERT_FAILS(TRY_START("eDIP240-7", "neighbours", "0,1,2,3,4,5,6,8,9,10,11,12,13,14,15,16"),
                 "up to 15");
}

END_TEST

START_TEST(a_dip_restarts_every_display_once)
{
    START("eDIP240-7", "address", "3", "neighbours", "7", "dip-after", "2");
    assert_answer("12 03 'AD' 07 A1", "06");
    assert_answer("12 03 'AS' 03 AC", "06");
    assert_answer(LEVELS, "");
    bus_advance(&bus, 300000);
    assert_answer(LEVELS, IDLE);
    assert_answer("12 03 'AD' 07 A1", "06");
    assert_answer(LEVELS, "");
}

END_TEST

START_TEST(the_line_echoes_delays_and_adds_bytes)
{
    START("eDIP240-7", "echo", "1", "late-ack", "100", "ack-delay", "700", "stray-byte", "100");
    assert_answer(LEVELS, LEVELS);
    ck_assert_uint_eq(bus_next_event(&bus), 700000);
    bus_advance(&bus, 699999);
    assert_output("");
    bus_advance(&bus, 700000);
    assert_bytes(span_from(buffer_span(&bus.output), 1), IDLE);
}

END_TEST

/* Worked out bit by bit: at twice the rate, each sent bit is heard twice. */
START_TEST(another_rate_is_misread)
{
    struct buffer heard = {0};
    uart_hear(hex("12 A5"), 9600, 9600, &heard);
    uart_hear(hex("01"), 9600, 19200, &heard);
    uart_hear(hex("FF"), 115200, 9600, &heard);
    uart_hear(hex("00"), 19200, 9600, &heard);
    assert_bytes(buffer_span(&heard), "12 A5 06 F8");
    buffer_free(&heard);
    START("eDIP240-7", "baud", "9600");
    assert_answer(LEVELS, "");
    bus.host_baud = 9600;
    assert_answer(LEVELS, IDLE);
}

END_TEST

void add_awkward_tests(TCase *tests)
{
    tcase_add_test(tests, by_default_the_send_buffer_drops_what_passes_256_bytes);
    tcase_add_test(tests, a_display_that_waits_for_room_loses_nothing);
    tcase_add_test(tests, a_hard_copy_outgrows_the_send_buffer);
    tcase_add_test(tests, by_default_a_restart_takes_time_and_loses_what_came_before);
    tcase_add_loop_test(tests, a_display_may_be_deaf_in_its_power_on_macro, 0, 2);
    tcase_add_loop_test(tests, a_write_may_erase_its_pages, 0, 2);
    tcase_add_loop_test(tests, the_memory_may_be_reported_in_other_ways, 0, 3);
    tcase_add_loop_test(tests, nuls_may_print, 0, 2);
    tcase_add_test(tests, neighbours_answer_when_selected_and_collide);
    tcase_add_test(tests, a_bus_refuses_addresses_that_cannot_be);
    tcase_add_test(tests, a_dip_restarts_every_display_once);
    tcase_add_test(tests, the_line_echoes_delays_and_adds_bytes);
    tcase_add_test(tests, another_rate_is_misread);
}
