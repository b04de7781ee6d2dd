/* The host's counts and deadlines, against a scripted display on a line that takes no time. */
#include "lib/flash/hard_copy.h"
#include "lib/flash/writer.h"
#include "lib/link/exchange.h"
#include "lib/link/scan.h"
#include "tests/unit/support.h"

static struct link host;
static uint64_t now;
static uint64_t pause_time; /* if not 0, what each sleep takes */
static struct buffer coming;
static struct buffer sent;    /* the data of each packet, and a '|' */
static struct buffer waiting; /* the send buffer */
static size_t writes;
static size_t polls;
static void (*display)(struct span packet);

static void say(const char *bytes)
{
    buffer_append(&coming, hex(bytes));
}

static void say_reply(uint8_t start, struct span data)
{
    const struct packet reply = packet_make(start, data);
    buffer_u8(&coming, PACKET_ACK);
    buffer_append(&coming, packet_span(&reply));
}

static void obey(struct span packet)
{
    const struct span data = span_part(packet, 2, packet.data[1]);
    if (packet.data[0] == PACKET_DATA) {
        buffer_append(&sent, data);
        buffer_u8(&sent, '|');
        say("06");
    } else if (span_starts(data, "S")) {
        polls++;
        say_reply(PACKET_DATA, buffer_span(&waiting));
        buffer_free(&waiting);
    } else if (span_starts(data, "I"))
        say_reply(PACKET_CONTROL, hex("00 FF"));
    else
        say("06");
}

static enum write_result line_write(struct transport *transport, struct span bytes,
                                    struct error *failure)
{
    (void)transport;
    (void)failure;
    writes++;
    display(bytes);
    return WRITE_SENT;
}

static bool line_read(struct transport *transport, uint8_t *bytes, size_t *count, uint64_t timeout,
                      struct error *failure)
{
    (void)transport;
    (void)failure;
    *count = coming.size > 0;
    *bytes = (uint8_t)*buffer_text(&coming);
    buffer_drop_front(&coming, *count);
    now += *count ? 0 : timeout;
    return true;
}

static uint64_t line_now(struct transport *transport)
{
    (void)transport;
    return now;
}

static void line_sleep(struct transport *transport, uint64_t time)
{
    (void)transport;
    now += pause_time ? pause_time : time;
}

static struct transport_methods methods = {
    .write = line_write, .read = line_read, .now = line_now, .sleep = line_sleep};
static struct transport line = {.methods = &methods};

static void connect_to(void (*script)(struct span packet))
{
    display = script;
    host = (struct link){.transport = &line,
                         .options = {.address = NO_ADDRESS, .model = model_find("eDIP240-7")},
                         .baud = INT32_MAX,
                         .packet_limit = 8,
                         .timeout = PACKET_DEFAULT_TIMEOUT};
}

START_TEST(a_signal_waits_three_seconds_for_a_record)
{
    static volatile sig_atomic_t stop = 1;
    connect_to(obey);
    host.options.stop = &stop;
    link_finish_first(&host, true);
    now = 3 * SECOND - 1;
    ASSERT_OK(link_may_go_on(&host, &error));
    now++;
    ASSERT_FAILS(link_may_go_on(&host, &error), "interrupted");
}

END_TEST

START_TEST(on_a_bus_a_reply_may_have_filler_for_its_length)
{
    connect_to(obey);
    line.is_bus = true;
    ASSERT_OK(link_poll(&host, &error));
    ck_assert(writes == 1 && now == 0);
}

END_TEST

static bool break_after_a_write(struct transport *transport, uint8_t *bytes, size_t *count,
                                uint64_t timeout, struct error *failure)
{
    return line_read(transport, bytes, count, timeout, failure) &&
           (writes == 0 || fail_as(failure, FAILURE_LINK, "unplugged"));
}

START_TEST(a_port_that_breaks_gives_no_answer)
{
    connect_to(obey);
    methods.read = break_after_a_write;
    ck_assert_int_eq(exchange(&host, request_data(hex("41")), NULL, &error), ANSWER_BROKEN);
}

END_TEST

static uint8_t bytes_ready;

static void be_full_once(struct span packet)
{
    if (writes == 1)
        say("15");
    else if (writes == 2)
        say_reply(PACKET_CONTROL, (struct span){(const uint8_t[]){bytes_ready, 0}, 2});
    else
        obey(packet);
}

START_TEST(a_full_display_is_polled_only_if_it_has_something)
{
    connect_to(be_full_once);
    bytes_ready = (uint8_t)_i;
    ck_assert_int_eq(link_send_packet(&host, hex("41"), &error), DELIVERED);
    ck_assert_uint_eq(polls, _i);
}

END_TEST

static void be_silent(struct span packet)
{
    (void)packet;
}

/* Two quick probes, a slow one, one upwards and two quick ones; then up to four slow ones. */
START_TEST(a_sign_of_life_earns_four_more_scans)
{
    connect_to(be_silent);
    host.line.signs = (size_t)_i;
    ASSERT_FAILS(scan_rates(&host, &error), "no display answers");
    ck_assert_uint_eq(writes, _i ? 10 : 6);
}

END_TEST

START_TEST(one_stray_byte_earns_all_the_patience)
{
    connect_to(be_silent);
    host.line.heard = (size_t)_i;
    ASSERT_FAILS(scan_rates(&host, &error), "no display answers");
    ck_assert_int_eq(now >= LINK_PATIENCE, _i);
}

END_TEST

START_TEST(listening_ends_at_its_time)
{
    connect_to(obey);
    struct receiver receiver = {.link = &host};
    ASSERT_OK(receiver_listen(&receiver, 10 * MILLISECOND + _i, &error));
    ck_assert_uint_eq(polls, 2 + _i);
}

END_TEST

static const struct query switch_query = {.letter = 'X', .number = 1};
static uint64_t marker_at;

static void answer_the_marker(struct span packet)
{
    if (packet.data[0] == PACKET_DATA && span_find(packet, "SV") != SIZE_MAX) {
        marker_at = now;
        buffer_append(&waiting, hex("1B 'V' 03 'EA '"));
    }
    obey(packet);
}

START_TEST(the_marker_follows_a_second_after_the_answer_was_due)
{
    bool answered = true;
    connect_to(answer_the_marker);
    struct receiver receiver = {.link = &host};
    ASSERT_OK(receiver_await(&receiver, &switch_query, _i, &answered, &error));
    ck_assert(!answered && marker_at == (uint64_t)(SECOND + _i * 2 * MILLISECOND));
}

END_TEST

static bool count_reply(void *count, const struct reply *reply, struct error *failure)
{
    (void)reply;
    (void)failure;
    ++*(int *)count;
    return true;
}

START_TEST(a_version_that_is_no_marker_is_passed_on)
{
    int count = 0;
    bool answered = false;
    connect_to(obey);
    struct receiver receiver = {.link = &host, .sink = {count_reply, &count}};
    buffer_append(&waiting, hex("1B 'V' 03 'EA ' 1B 'X' 02 01 00"));
    ASSERT_OK(receiver_await(&receiver, &switch_query, 0, &answered, &error));
    ck_assert(answered && count == 2);
    pause_time = SECOND;
    ASSERT_FAILS(receiver_await(&receiver, &switch_query, 0, &answered, &error),
                 "the answer never came");
}

END_TEST

static bool send_text(struct session *session, const char *commands)
{
    return session_send(session, host.options.model, span_of_text(commands), &error);
}

START_TEST(commands_share_a_packet_while_they_fit)
{
    static const char *const cases[][2] = {{"#DL#GP1,1,", "#DL|#GP1,1,|"},
                                           {"#DL#DLab", "#DL#DLab|"},
                                           {"#DL#DLabc", "#DL#DL|abc|"},
                                           {"a#GP10,1,", "a|#GP10,1,|"},
                                           {"#GP10,10,", "#GP10,10|,|"}};
    connect_to(obey);
    struct session session = session_on(&host, (struct reply_sink){0});
    ASSERT_OK(send_text(&session, cases[_i][0]));
    ck_assert_str_eq(buffer_text(&sent), cases[_i][1]);
    ck_assert_uint_eq(polls, _i == 1 || _i == 4 ? 1 : 2);
}

END_TEST

START_TEST(the_host_stays_twenty_seconds_ahead_at_most)
{
    connect_to(obey);
    struct session session = session_on(&host, (struct reply_sink){0});
    session.busy_until = 20 * SECOND + _i;
    ASSERT_OK(send_text(&session, "#DL"));
    ck_assert_uint_eq(polls, _i ? 3 : 1);
}

END_TEST

static void send_an_empty_copy(struct span packet)
{
    if (span_find(packet, "UH") != SIZE_MAX)
        buffer_append(&waiting, hex("1B 'UL' 00 00 00 00"));
    obey(packet);
}

START_TEST(a_hard_copy_that_is_missing_or_empty_is_an_error)
{
    struct raster screen = {0};
    connect_to(_i ? send_an_empty_copy : answer_the_marker);
    host.packet_limit = 64;
    const struct session session = session_on(&host, (struct reply_sink){0});
    const struct identity identity = {.model = host.options.model, .firmware = 16};
    ASSERT_FAILS(hard_copy_area(&session, &identity, 1, 1, &screen, &error),
                 _i ? "the hard copy: " : "sent no hard copy");
}

END_TEST

START_TEST(a_display_that_never_answers_is_given_up)
{
    struct identity identity;
    connect_to(_i ? be_silent : obey);
    host.options.raw = _i;
    ASSERT_FAILS(identify_again(&host, &identity, &error),
                 _i ? "without the small protocol" : "acknowledges packets but does not answer");
    ck_assert(now > LINK_PATIENCE && now < LINK_PATIENCE + 2 * SECOND);
}

END_TEST

static const char *version;
static int questions;

static void tell_the_version(struct span packet)
{
    if (span_find(packet, "SV") != SIZE_MAX) {
        questions += span_find(packet, "SI") == SIZE_MAX;
        buffer_print(&waiting, "\033V%c%s", (int)span_of_text(version).size, version);
    }
    obey(packet);
}

START_TEST(only_a_doubtful_version_is_asked_for_twice)
{
    struct identity identity;
    connect_to(tell_the_version);
    version = _i ? "EA eDIP240-7 V0.1" : "EA eDIP240-7 V0.0";
    ASSERT_OK(identify_again(&host, &identity, &error));
    ck_assert_int_eq(questions, _i ? 1 : 2);
}

END_TEST

static size_t losses;

static void lose_data(struct span packet)
{
    if (packet.data[0] != PACKET_DATA || losses == 0)
        obey(packet);
    else
        losses--;
}

START_TEST(an_upload_bears_59_losses_in_a_row)
{
    const struct upload upload = {.prologue = span_of_text("a"), .ending = span_of_text("z")};
    connect_to(lose_data);
    struct writer writer = {.link = &host};
    losses = 59 + (size_t)_i;
    ck_assert_int_eq(writer_run(&writer, &upload, &(struct plan){0}, &error), !_i);
    ck_assert_str_eq(buffer_text(&sent), _i ? "" : "a|z|");
    losses = 1;
    writer = (struct writer){.link = &host};
    ASSERT_FAILS(writer_stream(&writer, upload.prologue, &error), "fell silent at byte 0");
}

END_TEST

void add_link_edge_tests(TCase *tests)
{
    tcase_add_test(tests, a_signal_waits_three_seconds_for_a_record);
    tcase_add_test(tests, on_a_bus_a_reply_may_have_filler_for_its_length);
    tcase_add_test(tests, a_port_that_breaks_gives_no_answer);
    tcase_add_loop_test(tests, a_full_display_is_polled_only_if_it_has_something, 0, 2);
    tcase_add_loop_test(tests, a_sign_of_life_earns_four_more_scans, 0, 2);
    tcase_add_loop_test(tests, one_stray_byte_earns_all_the_patience, 0, 2);
    tcase_add_loop_test(tests, listening_ends_at_its_time, 0, 2);
    tcase_add_loop_test(tests, the_marker_follows_a_second_after_the_answer_was_due, 0, 2);
    tcase_add_test(tests, a_version_that_is_no_marker_is_passed_on);
    tcase_add_loop_test(tests, commands_share_a_packet_while_they_fit, 0, 5);
    tcase_add_loop_test(tests, the_host_stays_twenty_seconds_ahead_at_most, 0, 2);
    tcase_add_loop_test(tests, a_hard_copy_that_is_missing_or_empty_is_an_error, 0, 2);
    tcase_add_loop_test(tests, a_display_that_never_answers_is_given_up, 0, 2);
    tcase_add_loop_test(tests, only_a_doubtful_version_is_asked_for_twice, 0, 2);
    tcase_add_loop_test(tests, an_upload_bears_59_losses_in_a_row, 0, 2);
}
