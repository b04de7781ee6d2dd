/* Commands and queries for a running display, as edip-send sends them. */
#include "lib/flash/session.h"

#include "tests/unit/rig.h"

static struct buffer commands;
static struct buffer replies;
static struct buffer missed;

static bool keep_reply(void *context, const struct reply *reply, struct error *failure)
{
    (void)context;
    (void)failure;
    if (reply->type->kind != REPLY_DATA)
        buffer_print(&replies, "<%s>", reply->type->name);
    buffer_append(&replies, reply->data);
    return true;
}

static void keep_missed(void *context, const char *query)
{
    (void)context;
    buffer_print(&missed, "%s;", query);
}

static bool send_job(struct link *link)
{
    link_set_model(link, rig.config.model);
    struct session session = session_on(link, (struct reply_sink){keep_reply, NULL});
    session.missed = keep_missed;
    return session_send(&session, rig.config.model, buffer_span(&commands), &error) &&
           session_finish(&session, &error);
}

static bool send(const char *text)
{
    buffer_print(&commands, "%s", text);
    const bool ok = with_link(send_job);
    buffer_free(&commands);
    return ok;
}

START_TEST(replies_are_fetched_while_commands_are_sent)
{
    prepare("eDIPTFT32-A", 1);
    set("send-buffer", "64");
    if (_i)
        set("send-waits", NULL);
    for (int i = 0; i < 100; i++)
        buffer_print(&commands, "#SB10,0123456789");
    ASSERT_OK(send(""));
    ck_assert_uint_eq(replies.size, 1000);
    ck_assert_str_eq(buffer_text(&missed), "");
}

END_TEST

START_TEST(an_event_is_not_taken_for_an_answer)
{
    prepare("eDIP240-7", 1);
    switch_on();
    feed(rig.sim, "#BR1,0,0,99,9,0,100,0,1;#BR2,0,20,99,29,0,100,0,1;#BA2,50;#BS1;#SB1,x");
    ASSERT_OK(send("#X10;#BS2;"));
    assert_bytes(buffer_span(&replies), "'<bargraph>' 01 00 'x<bargraph>' 02 32");
    ck_assert_str_eq(buffer_text(&missed), "");
}

END_TEST

START_TEST(an_answer_that_never_comes_is_reported)
{
    prepare("eDIP240-7", 1);
    switch_on();
    feed(rig.sim, "#BR1,0,0,99,9,0,100,0,1;#X5;#BS1;");
    ASSERT_OK(send("#BS3;#BS1;"));
    ck_assert_str_eq(buffer_text(&missed), "#BS 3;");
}

END_TEST

START_TEST(a_late_acknowledgement_is_waited_for)
{
    prepare("eDIP240-7", 1);
    set("late-ack", "100");
    set("ack-delay", _i ? "1900" : "700");
    ASSERT_OK(send("#SB2,ok"));
    assert_bytes(buffer_span(&replies), "'ok'");
}

END_TEST

/* 240 x 128 dots, all lit */
static void add_picture(void)
{
    buffer_append(&commands, hex("1B 'UL' 00 00 F0 80"));
    buffer_fill(&commands, 0xFF, 3840);
}

static void assert_between_commands(void)
{
    buffer_truncate(sim_replies(rig.sim), 0);
    feed(rig.sim, "#SB1,x");
    assert_replies(rig.sim, "'x'");
}

START_TEST(a_lost_packet_leaves_no_display_inside_a_picture)
{
    prepare("eDIP240-7", 1);
    set(_i % 2 ? "lose-ack" : "lose-packet", "1");
    rig.config.seed = _i;
    add_picture();
    if (send(""))
        assert_screen(rig.sim, 238, 127, "##");
    assert_between_commands();
}

END_TEST

START_TEST(a_signal_waits_for_the_end_of_a_picture_and_no_longer)
{
    prepare("eDIP240-7", 1);
    rig.stop_after = 10;
    add_picture();
    add_picture();
    ASSERT_FAILS(send(""), "interrupted");
    ck_assert_uint_eq(rig.packets.size, 3847);
    assert_between_commands();
}

END_TEST

START_TEST(a_signal_stops_a_long_list_of_commands)
{
    prepare("eDIP240-7", 1);
    rig.stop_after = 5;
    for (int i = 0; i < 1000; i++)
        buffer_print(&commands, "#GD0,0,99,99;");
    ASSERT_FAILS(send(""), "interrupted");
    ck_assert_uint_eq(rig.packet_count, 5);
    assert_between_commands();
}

END_TEST

static void forget_replies(void)
{
    buffer_free(&replies);
    buffer_free(&missed);
}

void add_session_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, forget_replies);
    tcase_add_loop_test(tests, replies_are_fetched_while_commands_are_sent, 0, 2);
    tcase_add_test(tests, an_event_is_not_taken_for_an_answer);
    tcase_add_test(tests, an_answer_that_never_comes_is_reported);
    tcase_add_loop_test(tests, a_late_acknowledgement_is_waited_for, 0, 2);
    tcase_add_loop_test(tests, a_lost_packet_leaves_no_display_inside_a_picture, 0, 20);
    tcase_add_test(tests, a_signal_waits_for_the_end_of_a_picture_and_no_longer);
    tcase_add_test(tests, a_signal_stops_a_long_list_of_commands);
}
