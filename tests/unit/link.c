/* The host's end of the protocol: bad lines, and buses with several displays. */
#include "lib/link/answer.h"
#include "lib/sim/transport.h"
#include "tests/unit/rig.h"

#include <string.h>

START_TEST(an_answer_is_picked_out_of_what_is_heard)
{
    static const char data[] = "11 01 06 18";
    static const char poll[] = "12 01 53 66";

    static const struct {
        const char *sent;
        const char *heard;
        enum answer answer;
    } cases[] = {
        {data, "06", ANSWER_GOOD},
        {data, "15", ANSWER_NAK},
        {data, "00 FF 06", ANSWER_GOOD},
        {data, "11 01 06 18", ANSWER_NONE}, /* the echo's 06 is no acknowledgement */
        {data, "11 01 06 18 15", ANSWER_NAK},
        {poll, "06 11 01 41 53", ANSWER_GOOD},
        {poll, "11 01 41 53", ANSWER_GOOD},
        {poll, "12 01 53 66 FF 06 11 00 11", ANSWER_GOOD},
        {poll, "06 11 01 41 54", ANSWER_GARBLED},
        {poll, "06 12 02 00 40 54", ANSWER_NONE}, /* it answers an earlier 'I' */
        {poll, "06 12 02 00 40 54 06 11 00 11", ANSWER_GOOD},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct line_state line = {0};
        struct listener listener = {&line, hex(cases[i].sent),
                                    .awaited = cases[i].sent == poll ? AWAIT_DATA : AWAIT_NOTHING};
        const struct span heard = hex(cases[i].heard);
        for (size_t at = 0; at < heard.size; at++)
            ck_assert_msg(listener_take(&listener, heard.data[at]) ==
                              (at + 1 == heard.size ? cases[i].answer : ANSWER_NONE),
                          "byte %zu of %s", at, cases[i].heard);
    }
}

END_TEST

START_TEST(echoes_and_stray_bytes_cost_no_retry)
{
    prepare("eDIP240-7", 3000);
    set("address", "3");
    rig.link.address = 3;
    if (_i != 0)
        set("echo", NULL);
    if (_i != 1)
        set("stray-byte", "100");
    assert_verified();
    ck_assert_uint_eq(rig.report.sent, rig.upload.file.size);
}

END_TEST

START_TEST(a_loop_back_is_named)
{
    prepare("eDIP240-7", 100);
    set("address", "3"); /* so no display answers */
    if (_i)
        set("echo", NULL);
    assert_refused(FAILURE_LINK, "no display answers");
    ck_assert_int_eq(strstr(error.text, "loop-back") != NULL, _i);
}

END_TEST

START_TEST(a_late_acknowledgement_does_not_shift_the_stream)
{
    prepare("eDIP240-7", 3000);
    set("baud", "9600");
    set("late-ack", "10");
    set("ack-delay", _i % 2 ? "1990" : "750");
    set("nak", "10");
    rig.config.seed = _i;
    assert_verified();
    ck_assert_uint_eq(rig.report.sent, rig.upload.file.size);
}

END_TEST

static bool is_at_its_rate(struct link *link)
{
    return link->baud == rig.config.baud;
}

/* A probe at 57600 for address 8 reads at 38400 as the start of a long packet. */
START_TEST(the_scan_finds_every_rate_at_every_address)
{
    for (int address = 0; address < 256; address += address < 16 ? 1 : 15) {
        prepare(model_baud_rates()[_i] == 1200 ? "eDIP240-7" : "eDIPTFT43-A", 1);
        rig.config.baud = model_baud_rates()[_i];
        rig.config.address = address;
        rig.link.address = address;
        ck_assert_msg(with_link(is_at_its_rate), "address %d: %s", address, error.text);
    }
}

END_TEST

static void assert_only_ours_is_written(void)
{
    assert_verified();
    ck_assert_int_gt(rig.bus.count, 1);
    for (int i = 1; i < rig.bus.count; i++)
        ck_assert_uint_eq(sim_bytes_stored(rig.bus.members[i].sim), 0);
}

START_TEST(a_display_that_was_left_selected_is_not_written)
{
    static const char *const buses[][3] = {{"5", "3", "3"},
                                           {"7", "3", "3"},
                                           {"5", "7,3", "3"},
                                           {"0", "200", "200"},
                                           {"7", "0,1", "0"}};
    prepare("eDIP240-7", 1000);
    set("address", buses[_i][0]);
    set("neighbours", buses[_i][1]);
    set("selected", buses[_i][2]);
    rig.link.address = rig.config.address;
    assert_only_ours_is_written();
}

END_TEST

START_TEST(a_bus_that_restarts_after_any_packet_writes_no_other_display)
{
    int dip = 1;
    do {
        prepare("eDIP240-7", 600);
        set("address", "3");
        set("neighbours", "7");
        set("baud", _i ? "1200" : "115200");
        rig.link.baud = rig.config.baud;
        rig.link.address = 3;
        rig.config.line.dip_after = dip++;
        assert_only_ours_is_written();
    } while (rig.bus.dipped);
    ck_assert_int_gt(dip, 30);
}

END_TEST

static bool do_nothing(struct link *link)
{
    return link->found;
}

START_TEST(the_bus_is_left_as_a_restart_leaves_it)
{
    prepare("eDIP240-7", 100);
    set("address", "3");
    set("neighbours", "7");
    rig.link.address = 3;
    ASSERT_OK(with_link(do_nothing));
    rig.link.address = NO_ADDRESS;
    ASSERT_OK(flash());
    ck_assert(sim_bytes_stored(rig.sim) == 0 && sample_is_in(bus_find(&rig.bus, 7), &rig.upload));
}

END_TEST

static const struct transport_methods *real_methods;
static int refusals_left;

static enum write_result refuse_now_and_then(struct transport *transport, struct span bytes,
                                             struct error *failure)
{
    if (refusals_left-- > 0)
        return WRITE_REFUSED;
    refusals_left = 3;
    return real_methods->write(transport, bytes, failure);
}

static bool upload_with_refusals(struct link *link)
{
    static struct transport_methods methods;
    real_methods = link->transport->methods;
    methods = *real_methods;
    methods.write = refuse_now_and_then;
    link->transport->methods = &methods;
    return flash_upload(link, rig.config.model, &rig.upload, &rig.options, &rig.report, &error);
}

START_TEST(an_i2c_address_that_is_not_acknowledged_is_tried_again)
{
    prepare("eDIPTFT32-A", 3000);
    ASSERT_OK(with_link(upload_with_refusals));
    ck_assert(rig.report.outcome == FLASH_VERIFIED && rig.report.sent == rig.upload.file.size);
    refusals_left = INT32_MAX;
    ASSERT_FAILS(with_link(upload_with_refusals), "the display stopped answering");
}

END_TEST

void add_link_tests(TCase *tests)
{
    tcase_add_test(tests, an_answer_is_picked_out_of_what_is_heard);
    tcase_add_loop_test(tests, echoes_and_stray_bytes_cost_no_retry, 0, 3);
    tcase_add_loop_test(tests, a_loop_back_is_named, 0, 2);
    tcase_add_loop_test(tests, a_late_acknowledgement_does_not_shift_the_stream, 0, 6);
    tcase_add_loop_test(tests, the_scan_finds_every_rate_at_every_address, 0, 9);
    tcase_add_loop_test(tests, a_display_that_was_left_selected_is_not_written, 0, 5);
    tcase_add_loop_test(tests, a_bus_that_restarts_after_any_packet_writes_no_other_display, 0, 2);
    tcase_add_test(tests, the_bus_is_left_as_a_restart_leaves_it);
    tcase_add_test(tests, an_i2c_address_that_is_not_acknowledged_is_tried_again);
}
