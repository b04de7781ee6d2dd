/* The live page's requests, and the display behind them, without a socket. */
#include "lib/steps/queue.h"
#include "lib/steps/screen_test.h"
#include "lib/view/request.h"
#include "tests/unit/scratch.h"
#include "tests/unit/support.h"

#include <stdio.h>
#include <string.h>

#define TOKEN "0123456789abcdef0123456789abcdef"
#define HOST "127.0.0.1:8000"
#define START "eDIP240-7 \"\"\nPowerOnMacro\n#TA\n#ZL 0,100,\"First\"\n"
#define KEY "#AT 10,10,80,40, 1,0, \"CNext\"\n"
#define TALKING_KEY "#AT 10,10,80,40, 5,6, \"CGo\"\n"
#define EDIT "#ZL 0,60,\"Edited\"\n"
#define SECOND_SCREEN "TouchMacro 1\n#DL\n#AL 0,0\n#AT 10,10,80,40, 9,0, \"CSend\"\n#ZL 0,100,"

static struct kmc_options options;
static struct stage stage;
static struct live live;
static struct view view;
static struct answer answer;
static uint64_t wall_clock;
static bool with_neighbour;

static void on_diagnostic(void *context, const struct kmc_diagnostic *diagnostic)
{
    live_note_diagnostic(context, diagnostic);
}

static void on_report(void *context, const struct sim_report *report)
{
    live_note_report(context, report);
}

static bool configure(void *context, struct sim_config *config, struct error *failure)
{
    (void)context;
    config->report = on_report;
    config->context = &live;
    config->tracing = true;
    return !with_neighbour || sim_configure(config, "neighbours", "3", failure);
}

static void start(const char *source)
{
    scratch_enter();
    scratch_write("p.kmc", source);
    options = (struct kmc_options){.report = on_diagnostic, .context = &live};
    stage = (struct stage){&options, .configure = configure};
    view = (struct view){&live, .token = TOKEN, .port = 8000};
    live_create(&live, &stage);
    ASSERT_OK(stage_load(&stage, "p.kmc", &error));
    live_attend(&live, 0);
}

static int status_of(struct request request)
{
    buffer_truncate(&answer.body, 0);
    view_answer(&view, &request, &answer);
    return answer.status;
}

static int ask(const char *method, const char *name, const char *body)
{
    char path[200];
    snprintf(path, sizeof path, "/" TOKEN "/%s", name);
    return status_of((struct request){method, path, HOST, "http://" HOST, strlen(body),
                                      span_of_text(body), true});
}

static const char *get(const char *name)
{
    ck_assert_int_eq(ask("GET", name, ""), 200);
    return buffer_text(&answer.body);
}

static void let_pass(uint64_t time)
{
    bus_advance(&stage.bus, bus_now(&stage.bus) + time);
    live_attend(&live, wall_clock);
}

static void step(const char *line, uint64_t then)
{
    ck_assert_msg(ask("POST", "step", line) == 200, "%s", buffer_text(&answer.body));
    let_pass(then);
}

/* Returns whether it was built. */
static bool offer(const char *source)
{
    const unsigned builds = live.builds;
    scratch_write(".new", source);
    rename(".new", "p.kmc");
    for (int i = 0; i < 2; i++) {
        wall_clock += 1000000;
        live_attend(&live, wall_clock);
    }
    return live.builds > builds;
}

static void save(const char *source)
{
    ck_assert(offer(source));
}

START_TEST(only_our_page_is_answered)
{
    static const struct {
        int status;
        const char *method;
        const char *path;
        const char *host;
        const char *origin;
        size_t size;
    } rows[] = {
        {200, "GET", "/" TOKEN "/", HOST, NULL, 0},
        {200, "GET", "/" TOKEN "/", "localhost:8000", "http://localhost:8000", 0},
        {403, "GET", "/", HOST, NULL, 0},
        {403, "GET", "/" TOKEN, HOST, NULL, 0},
        {403, "GET", "/" TOKEN "0/", HOST, NULL, 0},
        {403, "GET", "/0123456789abcdef0123456789abcdee/", HOST, NULL, 0},
        {403, "GET", "/1123456789abcdef0123456789abcdef/", HOST, NULL, 0},
        {403, "GET", "/" TOKEN "/", NULL, NULL, 0},
        {403, "GET", "/" TOKEN "/", "127.0.0.1", NULL, 0},
        {403, "GET", "/" TOKEN "/", "127.0.0.1:80000", NULL, 0},
        {403, "GET", "/" TOKEN "/", "example.invalid:8000", "http://example.invalid:8000", 0},
        {403, "GET", "/" TOKEN "/", HOST, "http://127.0.0.1:8001", 0},
        {403, "GET", "/" TOKEN "/", HOST, "https://" HOST, 0},
        {403, "GET", "/" TOKEN "/", HOST, "null", 0},
        {404, "GET", "/" TOKEN "/p.kmc", HOST, NULL, 0},
        {404, "GET", "/" TOKEN "/../p.kmc", HOST, NULL, 0},
        {404, "GET", "/" TOKEN "/screens", HOST, NULL, 0},
        {405, "GET", "/" TOKEN "/start-over", HOST, NULL, 0},
        {405, "POST", "/" TOKEN "/", HOST, NULL, 0},
        {200, "POST", "/" TOKEN "/start-over", HOST, NULL, 4096},
        {413, "POST", "/" TOKEN "/start-over", HOST, NULL, 4097},
        {200, "GET", "/" TOKEN "/dot/239,127", HOST, NULL, 0},
        {422, "GET", "/" TOKEN "/dot/240,0", HOST, NULL, 0},
        {422, "GET", "/" TOKEN "/dot/0,128", HOST, NULL, 0},
    };

    start(START);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct request request = {rows[i].method, rows[i].path, rows[i].host, rows[i].origin,
                                        .body_size = rows[i].size};
        ck_assert_msg(status_of(request) == rows[i].status, "row %zu", i);
    }
}

END_TEST

START_TEST(no_step_from_the_page_names_a_file)
{
    static const char *const lines[] = {
        "screenshot x.png", "load p.kmc", "expect screen x.png",    "quit", "wait 1", "", "; a",
        "display 7",        "bogus",      "reset\nscreenshot x.png"};
    start(START);
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        ck_assert_msg(ask("POST", "step", lines[i]) == 422, "%s", lines[i]);
    ck_assert_ptr_null(fopen("x.png", "rb"));
    ck_assert(!stage.quit && stage.starts == 1 && live.recording.count == 0);
}

END_TEST

START_TEST(the_state_waits_for_a_change)
{
    char again[40];
    start(START "#GD 0,0,9,0\n");
    get("state/0,0");
    snprintf(again, sizeof again, "state/%u,0", (unsigned)view.scene.revision);
    ck_assert_int_eq(ask("GET", again, ""), HTTP_LATER);
    step("send #ZL0,50,<b>\"", 0);
    ASSERT_OK(scene_update(&view.scene, &live, &error));
    assert_contains(get(again), "\"texts\":[\"First\",\"\\u003cb>\\u0022\"]");
    assert_contains(get("dot/9,0"), "\"line\":5,\"file\":\"p.kmc\",\"source\":\"#GD 0,0,9,0\"");
    get("screen");
    ck_assert_uint_eq(answer.body.size, (size_t)240 * 128 * 4);
    assert_bytes(span_part(buffer_span(&answer.body), 36, 8), "000000FF FFFFFFFF");
}

END_TEST

START_TEST(an_edit_keeps_the_screen_and_follows_a_moved_key)
{
    start(START KEY SECOND_SCREEN "\"Old\"\n");
    step("press 20,20", 150000);
    step("release", 1000000);
    step("tap Send", 1000000);
    save(START "#AT 110,10,180,40, 1,0, \"CNext\"\n" SECOND_SCREEN "\"New\"\n");
    assert_contains(get("state/0,0"), "\"texts\":[\"Send\",\"New\"]");
    assert_replies(stage.sim, "");
    save(START "#AT 110,10,180,40, 1,0, \"CRenamed\"\n" SECOND_SCREEN "\"Newer\"\n");
    assert_contains(get("state/0,0"), "\"steps\":[\"tap \\u0022Renamed\\u0022\",\"tap Send\"]");
    assert_contains(get("state/0,0"), "\"Newer\"]");
    ck_assert_int_eq(ask("POST", "start-over", ""), 200);
    assert_contains(get("state/0,0"), "\"texts\":[\"First\",\"Renamed\"]");
    assert_contains(get("state/0,0"), "\"steps\":[]");
}

END_TEST

START_TEST(an_error_or_a_comment_leaves_the_display_running)
{
    start(START);
    feed(stage.sim, "#ZL 0,0,Host\n");
    save(START "#GD 1,\n");
    assert_contains(get("state/0,0"),
                    "\"broken\":true,\"diagnostics\":[{\"error\":true,\"line\":5");
    assert_contains(get("state/0,0"), "\"texts\":[\"First\",\"Host\"]");
    save("; moved down\n" START);
    assert_contains(get("state/0,0"), "\"broken\":false,\"diagnostics\":[]");
    assert_contains(get("state/0,0"), "\"texts\":[\"First\",\"Host\"]");
    assert_contains(get("dot/0,101"), "\"line\":5");
}

END_TEST

START_TEST(a_saved_test_passes_until_the_project_changes)
{
    struct screen_test test = {.build = &options};
    start(START KEY SECOND_SCREEN "\"Soon\"\n#X 20\n#ZL 100,100,\"Late\"\n");
    let_pass(5000000);
    step("touch 20,20", 3100000);
    step("tap \"Send\"", 200000);
    assert_contains(get("test"), "\nload p.kmc\nexpect text \"First\"\nexpect text \"Next\"\n\n"
                                 "tap \"Next\"\nwait 3.0\nexpect text \"Send\"\n"
                                 "expect text \"Soon\"\nexpect text \"Late\"\n\n"
                                 "tap \"Send\"\nexpect reply touch code=9\n");
    ck_assert(screen_test_run_text(&test, "t.test", buffer_span(&answer.body)));
    scratch_write("p.kmc", START KEY SECOND_SCREEN "\"Soon\"\n");
    ck_assert(!screen_test_run_text(&test, "t.test", buffer_span(&answer.body)));
    buffer_free(&test.remarks);
}

END_TEST

START_TEST(a_long_hold_and_a_drag_stay_what_they_are)
{
    start(START);
    step("press 1,1", 400000);
    step("release", 0);
    step("press 2,2", 400001);
    step("release", 0);
    step("press 3,3", 1000);
    step("press 4,4", 200000);
    step("press 5,5", 1);
    step("press 6,6", 0);
    step("release", 0);
    assert_contains(get("state/0,0"), "[\"touch 1,1\",\"press 2,2\",\"release\",\"press 3,3\","
                                      "\"press 5,5\",\"press 6,6\",\"release\"]");
}

END_TEST

START_TEST(the_steps_and_the_log_are_bounded)
{
    int entries = 0;
    start(START);
    for (int i = 0; i < 1000; i++)
        step("send #GP 1,1", 0);
    assert_contains(get("state/0,0"), "\"stepCount\":1000,\"stepsFull\":false");
    step("send #GP 2,2", 0);
    assert_contains(get("state/0,0"), "\"stepCount\":1000,\"stepsFull\":true");
    assert_contains(get("state/0,0"), "#GP 2,2\"}]}");
    for (const char *at = get("state/0,0"); (at = strstr(at + 1, "\"number\"")) != NULL;)
        entries++;
    ck_assert_int_eq(entries, 300);
    assert_contains(get("state/0,99999"), "\"log\":[]");
}

END_TEST

START_TEST(a_refused_step_leaves_the_finger_down)
{
    static const char *const refused[] = {"touch 240,0", "tap Stop", "press \"Stop\"", "send #QQ",
                                          "inputs 256",  "key 0",    "restart now"};
    start(START TALKING_KEY);
    step("tap Go", 0);
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        ck_assert_int_eq(ask("POST", "step", refused[i]), 422);
    let_pass(99999);
    assert_replies(stage.sim, "1B 'A' 01 05");
    let_pass(1);
    assert_replies(stage.sim, "1B 'A' 01 06");
    step("tap Go", 50000);
    step("press 20,20", 1000000);
    assert_replies(stage.sim, "1B 'A' 01 05 1B 'A' 01 06 1B 'A' 01 05");
}

END_TEST

START_TEST(a_finger_is_held_across_a_rebuild_only_if_it_is_down)
{
    start(START TALKING_KEY);
    for (int i = 1; i < RECORDING_MOST_STEPS; i++)
        step("phase 1", 0);
    step("press 20,20", 500000);
    save(START TALKING_KEY EDIT);
    step("release", 0);
    assert_replies(stage.sim, "1B 'A' 01 06");
    save(START TALKING_KEY);
    step("press 20,20", 0);
    assert_replies(stage.sim, "1B 'A' 01 05");
}

END_TEST

START_TEST(a_rebuild_leaves_the_neighbours_alone)
{
    struct sim_sight sight;
    with_neighbour = true;
    start(START TALKING_KEY);
    step("tap Go", 200000);
    stage.sim = bus_find(&stage.bus, 3);
    feed(stage.sim, "#TA#ZL 0,0,Mine\n#SB 1,A");
    save(START TALKING_KEY EDIT);
    ck_assert_ptr_eq(stage.sim, bus_find(&stage.bus, 3));
    ASSERT_OK(sim_see(stage.sim, &sight, &error));
    ck_assert_uint_eq(sight.text_count, 1);
    assert_replies(stage.sim, "'A'");
    assert_replies(bus_first(&stage.bus), "");
    sim_sight_free(&sight);
}

END_TEST

static void require_success(void *context, const struct step *done, struct error *failure)
{
    (void)context;
    (void)done;
    ck_assert_msg(!failure, "%s", failure ? failure->text : "");
}

START_TEST(a_replay_takes_none_of_a_script_s_time)
{
    struct step_queue queue = {.stage = &stage, .done = require_success};
    start(START);
    let_pass(20000000);
    buffer_print(&queue.lines, "wait 1\nexpect text Host\nquit\n");
    queue_run(&queue);
    save(START EDIT);
    ck_assert_uint_eq(queue_next_event(&queue), bus_now(&stage.bus) + 1000000);
    let_pass(1000000);
    queue_run(&queue);
    save(START);
    let_pass(4900000);
    queue_run(&queue);
    feed(stage.sim, "#ZL 0,0,Host\n");
    let_pass(50000);
    queue_run(&queue);
    ck_assert(stage.quit);
    queue_free(&queue);
}

END_TEST

START_TEST(a_rebuild_waits_for_the_rest_of_what_a_host_sends)
{
    /* Half a packet, and half a command in a whole one. */
    static const char *const halves[][2] = {{"11 03 1B", "'DL' BF"},
                                            {"11 02 1B 'D' 72", "11 01 'L' 5E"}};
    start(START);
    bus_receive(&stage.bus, hex(halves[_i][0]));
    ck_assert(!offer(START EDIT));
    buffer_truncate(&stage.bus.output, 0);
    bus_receive(&stage.bus, hex(halves[_i][1]));
    let_pass(0);
    assert_contains(get("state/0,0"), "\"texts\":[\"First\",\"Edited\"]");
    assert_bytes(buffer_span(&stage.bus.output), "06");
}

END_TEST

START_TEST(a_rebuild_waits_two_seconds_for_a_host_that_has_stopped)
{
    /* The same halves, the head of a write record, and a whole one. */
    static const char *const parts[] = {"11 03 1B", "11 02 1B 'D' 72", "", ""};
    static const char *const records[] = {"", "", "1B '&E' 00 70 01 00 'W'",
                                          "1B '&E' 00 70 01 00 'W' 55"};
    start(START);
    let_pass(5000000);
    bus_receive(&stage.bus, hex(parts[_i]));
    sim_feed(stage.sim, hex(records[_i]));
    let_pass(1999999);
    ck_assert(!offer(START EDIT));
    let_pass(1);
    assert_contains(get("state/0,0"), "\"Edited\"]");
}

END_TEST

START_TEST(a_rebuild_waits_for_a_neighbour_s_upload)
{
    with_neighbour = true;
    start(START);
    sim_feed(bus_find(&stage.bus, 3), hex("1B '&E' 00 70 02 00 'W' 55"));
    ck_assert(!offer(START EDIT));
    let_pass(2000000);
    assert_contains(get("state/0,0"), "\"Edited\"]");
}

END_TEST

void add_view_tests(TCase *tests)
{
    tcase_add_test(tests, only_our_page_is_answered);
    tcase_add_test(tests, no_step_from_the_page_names_a_file);
    tcase_add_test(tests, the_state_waits_for_a_change);
    tcase_add_test(tests, an_edit_keeps_the_screen_and_follows_a_moved_key);
    tcase_add_test(tests, an_error_or_a_comment_leaves_the_display_running);
    tcase_add_test(tests, a_saved_test_passes_until_the_project_changes);
    tcase_add_test(tests, a_long_hold_and_a_drag_stay_what_they_are);
    tcase_add_test(tests, the_steps_and_the_log_are_bounded);
    tcase_add_test(tests, a_refused_step_leaves_the_finger_down);
    tcase_add_test(tests, a_finger_is_held_across_a_rebuild_only_if_it_is_down);
    tcase_add_test(tests, a_rebuild_leaves_the_neighbours_alone);
    tcase_add_test(tests, a_replay_takes_none_of_a_script_s_time);
    tcase_add_loop_test(tests, a_rebuild_waits_for_the_rest_of_what_a_host_sends, 0, 2);
    tcase_add_loop_test(tests, a_rebuild_waits_two_seconds_for_a_host_that_has_stopped, 0, 4);
    tcase_add_test(tests, a_rebuild_waits_for_a_neighbour_s_upload);
}
