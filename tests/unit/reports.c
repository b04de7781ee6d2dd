/* What the virtual display forgives, and what it says of a host's or a project's mistakes. */
#include "lib/device/command.h"
#include "lib/device/packet.h"
#include "lib/device/stored.h"
#include "lib/link/transport.h"
#include "lib/sim/bus.h"
#include "tests/unit/support.h"

#include <string.h>

#define TFT "eDIPTFT43-A \"\"\n"
#define MONO "eDIP240-7 \"\"\n"

static struct sim *sim;
static struct bus bus;
static struct kmc_project project;
static struct buffer said[3];

static void keep(void *context, const struct sim_report *report)
{
    struct buffer *list = &said[report->kind == REPORT_WIRE ? REPORT_TRACE : report->kind];
    (void)context;
    if (report->file)
        buffer_print(list, "%s:%zu: ", report->file, report->line);
    buffer_print(list, "%s\n", report->text);
}

static void start(const char *source, int baud)
{
    ASSERT_OK(kmc_build_text("p.kmc", span_of_text(source), &(struct kmc_options){0}, &project));
    struct sim_config config = sim_default_config(project.model);
    config.blank = true;
    config.baud = baud;
    config.report = keep;
    config.tracing = true;
    ASSERT_OK(bus_create(&bus, &config, &error));
    sim = bus_first(&bus);
    sim_set_sources(sim, &project.sources);
    ASSERT_OK(sim_load(sim, project.model, &project.image, &error));
}

static void assert_said(const char *complaints, const char *mentions)
{
    ck_assert_str_eq(buffer_text(&said[REPORT_COMPLAINT]), complaints);
    ck_assert_str_eq(buffer_text(&said[REPORT_MENTION]), mentions);
    ck_assert_int_eq(sim_complaints(sim) > 0, *complaints != '\0');
}

START_TEST(separators_before_a_number_are_skipped)
{
    start(MONO, 0);
    feed(sim, "#TA#RS,1,0,( 2,0)#RS(4,0,4,0)");
    assert_screen(sim, 0, 0, ".##.#.");
    assert_said("", "#RS has a separator before its first number; a display skips it\n");
    feed(sim, "#RS,x");
    assert_contains(buffer_text(&said[REPORT_COMPLAINT]), "#RS has wrong or missing parameters");
}

END_TEST

START_TEST(spare_bytes_in_a_request_do_not_matter)
{
    start(TFT, 0);
    feed(sim, "#SB1,x");
    sim_receive(sim, hex("12 02 53 0D 74"));
    assert_bytes(buffer_span(sim_output(sim)), "06 11 01 78 8A");
    assert_said("", "the request S has spare bytes; a display ignores them\n");
}

END_TEST

START_TEST(a_small_choice_is_read_from_its_low_bits)
{
    static const struct {
        const char *letters;
        int value;
        int read;
        bool forgiven;
    } rows[] = {
        {"TW", '1', 1, true},    {"TW", '2', 2, true},   {"TW", '3', '3', false},
        {"TC", '0', 0, true},    {"TC", 2, 0, true},     {"TC", 255, 1, true},
        {"ZW", '3', 3, true},    {"WN", 9, 9, false},    {"WN", '4', 4, true},
        {"BS", '1', '1', false}, {"MN", '1', '1', true}, {"ZZ", 15, 15, false},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct parameter *first =
            command_find(MODELS_TFT, span_of_text(rows[i].letters))->parameters;
        ck_assert_msg(parameter_as_read(first, rows[i].value) == rows[i].read &&
                          parameter_forgives(first, rows[i].value) == rows[i].forgiven,
                      "row %zu", i);
    }
    /* The 8 x 8 font has 34 lines, so the 20th starts at y = 152. */
    start(TFT, 0);
    sim_feed(sim, hex("1B 'TW1' 01 01 FF FF 1B 'TC0' 1B 'TP' 01 14 DB"));
    assert_screen(sim, 3, 151, ". #");
    ck_assert_uint_eq(sim_complaints(sim), 0);
    assert_contains(
        buffer_text(&said[REPORT_MENTION]),
        "font of #TW is 49, outside the datasheet's range of 1..2; a display reads it as 1\n");
}

END_TEST

START_TEST(what_does_nothing_is_a_complaint_and_what_works_a_mention)
{
    static const char *const rows[][3] = {
        {"#BR1,0,0,9,9,0,9,0,#BA1,5,#MK15,#YH100,#GP479,271,", "", ""},
        {"#BA2,5,#BA2,6,",
         "#BA did nothing: bargraph 2 has not been defined with #BR, #BL, #BO or #BU\n", ""},
        {"#IA1,5,", "#IA did nothing: instrument 1 has not been defined with #IP\n", ""},
        {"#WN1,", "#WN did nothing: player 1 has not been started with #WD\n", ""},
        {"#MT1,#MN1,",
         "touch macro 1 is not in the display's memory\nmacro 1 is not in the display's memory\n",
         ""},
        {"#MN7,", "", ""},
        {"#DF33,", "colour of #DF is 33, outside the datasheet's range of 0..32 or 255\n", ""},
        {"#VD3,", "channel of #VD is 3, outside the datasheet's range of 1..2\n", ""},
        {"#YH101,#YH102,", "", "percent of #YH is 101, outside the datasheet's range of 0..100\n"},
        {"#GP480,0,#RS0,0,480,9,", "", "x of #GP is 480, outside the screen (0 to 479)\n"},
    };
    start(TFT "Macro 7\n", 0);
    feed(sim, rows[_i][0]);
    assert_said(rows[_i][1], rows[_i][2]);
}

END_TEST

START_TEST(a_report_names_the_line_behind_it)
{
    struct buffer source = {0};
    buffer_print(&source, "%sMacro 1\n#DL\n#MN 9\nPowerOnMacro\n#MN 1\n#MN 1\n#MN 9\n#MG 8,1\n",
                 _i ? TFT : MONO);
    start(buffer_text(&source), 0);
    sim_advance(sim, SECOND);
    feed(sim, "#MN9,");
    assert_said("p.kmc:4: macro 9 is not in the display's memory\n"
                "p.kmc:8: macro 9 is not in the display's memory\n"
                "p.kmc:9: macro 8 is not in the display's memory\n"
                "macro 9 is not in the display's memory\n",
                "");
    assert_contains(buffer_text(&said[REPORT_TRACE]),
                    "p.kmc:6: macro: #MN 1\np.kmc:6: running macro 1\np.kmc:3: macro: #DL\n");
    buffer_free(&source);
}

END_TEST

START_TEST(each_dot_knows_the_command_that_drew_it)
{
    start(MONO
          "PowerOnMacro\n#RS 0,0,9,9\n#RI 5,5,6,6\n#AT 20,0,39,19,1,0\n#ZV 1\n#ZL 0,0,\"  \"\n",
          0);
    feed(sim, "#GP50,50,#ND0,0,1,menu\r#NA");
    sim_press(sim, 30, 10);
    ck_assert_uint_eq(sim_origin_at(sim, 0, 0).line, 3);
    ck_assert_uint_eq(sim_origin_at(sim, 6, 6).line, 4);
    ck_assert_uint_eq(sim_origin_at(sim, 30, 10).line, 5);
    ck_assert(sim_origin_at(sim, 50, 50).by_host && !sim_origin_at(sim, 50, 50).file);
    ck_assert(!sim_origin_at(sim, 51, 50).drawn);
    sim_feed(sim, hex("1B '&E' 0070 0100 'W' 00"));
    ck_assert(sim_origin_at(sim, 0, 0).drawn && !sim_origin_at(sim, 0, 0).file);
}

END_TEST

START_TEST(the_trace_gives_the_reason_for_each_refusal)
{
    static const struct {
        const char *bytes;
        const char *traced;
        bool complains;
    } rows[] = {
        {"11 06 1B 'SB' 02 'ok' A3", "> ACK\nhost: #SB \"ok\"\nreply: data text=\"ok\"", false},
        {"11 01 41 53", "< 11 01 41 53\n> ACK\nterminal: \"A\"\n", false},
        {"11 01 41 54", "> NAK: bad sum", true},
        {"12 01 'Q' 64", "> NAK: unknown request", true},
        {"12 03 'D' 00 01 5A", "> NAK: the request D", true},
        {"06 FF", "ignored, outside a packet: 06 FF\n", false},
        {"12 03 'AD' 07 A1 11 01 41 53", "< 11 01 41 53\nignored: not selected", false},
        {"11 05 1B 'PD' 00 00 C5 11 00", "ignored, asleep after #PD: 11 00\n", false},
    };

    start("eDIP128-6 \"\"\n", 0);
    sim_receive(sim, hex(rows[_i].bytes));
    assert_contains(buffer_text(&said[REPORT_TRACE]), rows[_i].traced);
    ck_assert_int_eq(sim_complaints(sim) > 0, rows[_i].complains);
}

END_TEST

START_TEST(a_packet_that_is_too_long_is_named)
{
    static const uint8_t nuls[65] = {0};
    const struct packet packet = packet_make(PACKET_DATA, (struct span){nuls, 64 + (size_t)_i});
    start(MONO, 0);
    sim_receive(sim, packet_span(&packet));
    assert_said(
        _i ? "refused a packet (NAK): too long; this display takes 64 bytes of data at most\n" : "",
        "");
}

END_TEST

START_TEST(a_wrong_rate_is_named_and_is_no_complaint)
{
    start(MONO, 38400);
    bus.host_baud = 57600;
    for (int i = 0; i < 200; i++)
        bus_receive(&bus, hex("12 03 'AS' 08 B1"));
    assert_contains(buffer_text(&said[REPORT_TRACE]), "> NAK: bad sum");
    assert_said("", "wrong rate: the host sends at 57600 baud, and the display listens at 38400\n");
}

END_TEST

START_TEST(a_picture_shows_the_chosen_phase_at_any_time)
{
    start(MONO, 0);
    feed(sim, "#TA#RS0,0,0,0,#QI0,0,1,0,");
    for (uint64_t tenths = 0; tenths < 14; tenths++) {
        sim_advance(sim, tenths * SECOND / 10);
        sim_choose_phase(sim, PHASE_SECOND);
        assert_screen(sim, 0, 0, ".#");
        sim_choose_phase(sim, PHASE_FIRST);
        assert_screen(sim, 0, 0, "#.");
    }
}

END_TEST

void add_report_tests(TCase *tests)
{
    tcase_add_test(tests, separators_before_a_number_are_skipped);
    tcase_add_test(tests, spare_bytes_in_a_request_do_not_matter);
    tcase_add_test(tests, a_small_choice_is_read_from_its_low_bits);
    tcase_add_loop_test(tests, what_does_nothing_is_a_complaint_and_what_works_a_mention, 0, 10);
    tcase_add_loop_test(tests, a_report_names_the_line_behind_it, 0, 2);
    tcase_add_test(tests, each_dot_knows_the_command_that_drew_it);
    tcase_add_loop_test(tests, the_trace_gives_the_reason_for_each_refusal, 0, 8);
    tcase_add_loop_test(tests, a_packet_that_is_too_long_is_named, 0, 2);
    tcase_add_test(tests, a_wrong_rate_is_named_and_is_no_complaint);
    tcase_add_test(tests, a_picture_shows_the_chosen_phase_at_any_time);
}
