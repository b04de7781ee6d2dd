/* Uploads into the virtual display, in virtual time. */
#include "lib/flash/restart.h"
#include "tests/soak/soak.h"
#include "tests/unit/rig.h"

#include <string.h>

START_TEST(a_clean_upload_sends_the_file_unchanged)
{
    prepare(model_at(_i)->name, 3000);
    assert_verified();
    const size_t start = span_find(buffer_span(&rig.packets), "#MS0");
    ck_assert(span_equal(span_part(buffer_span(&rig.packets), start, rig.upload.file.size),
                         buffer_span(&rig.upload.file)));
    ck_assert_uint_eq(rig.largest_packet, (size_t)model_at(_i)->packet_limit);
}

END_TEST

/* 1,000 in all: four models, five rates of faults, fifty seeds. */
START_TEST(faulty_uploads_end_right_or_fail)
{
    const int percent = _i / model_count() + 1;
    int failures = 0;
    for (int seed = 0; seed < 50; seed++) {
        prepare(model_at(_i % model_count())->name, 2000 + 400 * (size_t)seed);
        set("faults", (const char[]){(char)('0' + percent), 0});
        rig.config.seed = 1000 * _i + seed;
        rig.config.restart_ms = seed % 3 * 300;
        rig.config.address = seed % 5 ? 7 : 3;
        rig.link.address = seed % 5 ? NO_ADDRESS : 3;
        const bool ok = flash();
        ck_assert_msg(ok ? rig.report.outcome == FLASH_VERIFIED && holds_the_file() : percent > 1,
                      "seed %d: %s", rig.config.seed, ok ? "wrong contents" : error.text);
        failures += !ok;
    }
    ck_assert_int_le(failures, 1);
}

END_TEST

START_TEST(large_records_are_split_on_a_bad_line)
{
    prepare("eDIPTFT43-A", 2000000);
    set("lose-ack", "5");
    assert_verified();
    ck_assert_uint_lt(rig.report.sent, 2 * rig.upload.file.size);
}

END_TEST

START_TEST(a_cut_after_any_packet_is_mended_by_the_next_run)
{
    bool finished = false;
    for (int cut = 1; !finished; cut++) {
        prepare(model_at(_i)->name, 1500);
        rig.config.cut_after = cut;
        finished = flash();
        ck_assert(finished ? cut > 15 : error.kind == FAILURE_LINK);
        sim_reconnect(rig.sim);
        assert_verified();
    }
}

END_TEST

START_TEST(a_display_deep_inside_the_longest_record_is_freed)
{
    prepare("eDIPTFT43-A", 100);
    switch_on();
    sim_feed(rig.sim, hex("1B 'SV' 1B '&X' 008000 004400 'W'"));
    sim_receive(rig.sim, hex("11 FF 00"));
    assert_verified();
}

END_TEST

START_TEST(mismatches_are_refused_before_any_write)
{
    prepare("eDIP240-7", 100);
    rig.config = sim_default_config(model_find("eDIP128-6"));
    assert_refused(FAILURE_MISMATCH, "the display is an eDIP128-6");
    ck_assert_uint_eq(sim_bytes_stored(rig.sim), 0);
    prepare("eDIP240-7", 30000);
    assert_refused(FAILURE_MISMATCH, "has 32 kB");
    ck_assert_uint_eq(sim_bytes_stored(rig.sim), 0);
    prepare("eDIP240-7", 30000);
    set("firmware", "1.3");
    set("memory", "64");
    assert_refused(FAILURE_MISMATCH, "--memory 64");
    ck_assert_uint_eq(sim_bytes_stored(rig.sim), 0);
    rig.options.memory_kb = 64;
    assert_verified();
}

END_TEST

START_TEST(write_protect_names_the_models_pin)
{
    prepare(_i ? "eDIP240-7" : "eDIPTFT32-A", 100);
    set("write-protect", NULL);
    assert_refused(FAILURE_PROTECTED, _i ? "pin 19 (EEP_WP) high" : "pin 19 (WP) low");
}

END_TEST

START_TEST(a_memory_that_loses_bytes_does_not_verify)
{
    prepare("eDIP240-7", 100);
    set("firmware", "1.3");
    ASSERT_OK(flash());
    use_sample((struct sample){.size = 30000, .seed = 2});
    rig.options.memory_kb = 64;
    assert_refused(FAILURE_VERIFY, "did not verify");
}

END_TEST

START_TEST(old_firmware_is_flashed_unverified)
{
    prepare("eDIP240-7", 100);
    set("firmware", "1.1");
    ASSERT_OK(flash());
    ck_assert(rig.report.outcome == FLASH_UNVERIFIED && holds_the_file());
}

END_TEST

START_TEST(awkward_displays_are_flashed)
{
    static const char *const settings[][2] = {{"baud", "2400"},          {"baud", "230400"},
                                              {"packet-limit", "20"},    {"store-rate", "900"},
                                              {"restart-time", "4000"},  {"stray-touch", "60"},
                                              {"garble-reply", "30"},    {"nak", "40"},
                                              {"checksum-time", "8000"}, {"send-buffer", "64"},
                                              {"erase-page", "1024"},    {"receive-buffer", "64"}};
    prepare("eDIPTFT32-A", 5000);
    set(settings[_i][0], settings[_i][1]);
    assert_verified();
}

END_TEST

START_TEST(raw_uploads_are_paced)
{
    prepare("eDIP240-7", 9000);
    set("raw", NULL);
    set("store-rate", "4500");
    set("baud", _i ? "57600" : "115200");
    assert_refused(FAILURE_LINK, "--raw");
    rig.link.raw = true;
    assert_verified();
}

END_TEST

START_TEST(silence_says_what_to_try)
{
    prepare("eDIP240-7", 100);
    set("address", "2");
    assert_refused(FAILURE_LINK, "--address");
    assert_contains(error.text, "115200, 57600");
    assert_contains(error.text, "1200 baud");
    rig.link.address = 2;
    assert_verified();
    rig.link.address = NO_ADDRESS;
    assert_refused(FAILURE_LINK, "no display answers"); /* it was deselected again */
}

END_TEST

START_TEST(a_line_that_dies_ends_the_upload)
{
    prepare("eDIPTFT32-A", 100);
    set(_i ? "nak" : "lose-ack", "100");
    assert_refused(FAILURE_LINK, "");
    ck_assert_uint_lt(sim_now(rig.sim), (uint64_t)120 * SECOND);
}

END_TEST

START_TEST(an_interrupt_finishes_the_record)
{
    prepare("eDIPTFT32-A", 9000);
    rig.stop_after = 14;
    assert_refused(FAILURE_INTERRUPTED, "half written");
    feed(rig.sim, "#SB1,x");
    assert_replies(rig.sim, "'x'");
}

END_TEST

START_TEST(if_changed_and_diff_send_little)
{
    static struct upload old;
    prepare("eDIPTFT43-A", 2000000);
    rig.options.if_changed = true;
    assert_verified();
    ASSERT_OK(flash());
    ck_assert(rig.report.outcome == FLASH_ALREADY_THERE && rig.report.sent == 0);
    old = rig.upload;
    sample_make(rig.config.model, (struct sample){2000000, 1, .text = "a longer text"},
                &rig.upload);
    rig.options.old = &old;
    assert_verified();
    ck_assert_uint_lt(rig.report.sent, rig.upload.file.size / 100);
    rig.options.if_changed = false;
    assert_verified(); /* it no longer holds the old file */
    ck_assert_uint_eq(rig.report.sent, rig.upload.file.size);
}

END_TEST

START_TEST(a_diff_that_does_not_verify_sends_everything)
{
    static struct upload old;
    prepare("eDIPTFT43-A", 3000);
    assert_verified();
    old = rig.upload;
    sample_make(rig.config.model, (struct sample){3000, .seed = 2}, &rig.upload);
    memcpy(old.image.data.data, rig.upload.image.data.data,
           3000); /* as if two files had one checksum */
    rig.options.old = &old;
    assert_verified();
    ck_assert_uint_gt(rig.report.sent, rig.upload.file.size);
}

END_TEST

START_TEST(the_project_runs_after_an_upload)
{
    prepare(model_at(_i % model_count())->name, 100);
    rig.options.no_verify = _i >= model_count();
    ASSERT_OK(flash());
    ck_assert(project_runs());
    ck_assert_str_eq(buffer_text(&rig.warnings), "");
}

END_TEST

START_TEST(the_project_runs_after_if_changed)
{
    prepare(model_at(_i)->name, 100);
    switch_on_loaded();
    rig.options.if_changed = true;
    ASSERT_OK(flash());
    ck_assert(rig.report.outcome == FLASH_ALREADY_THERE && project_runs());
    ck_assert_uint_eq(sim_bytes_stored(rig.sim), 0);
    ck_assert_ptr_null(strstr(buffer_text(&rig.notes), "automatic macros"));
}

END_TEST

START_TEST(a_dry_run_says_that_it_ends_automatic_macros)
{
    prepare("eDIP240-7", 100);
    switch_on_loaded();
    rig.options.dry_run = true;
    rig.options.if_changed = _i;
    ASSERT_OK(flash());
    ck_assert(!project_runs());
    assert_contains(buffer_text(&rig.notes), "has ended its automatic macros");
}

END_TEST

START_TEST(a_long_deafness_is_sat_out)
{
    prepare("eDIPTFT43-A", 100);
    set("deaf-at-start", NULL);
    set("restart-time", _i ? "30000" : "300");
    use_sample((struct sample){.size = 100, .pause = _i ? 0 : 120});
    assert_verified();
    ck_assert(project_runs());
}

END_TEST

START_TEST(a_display_that_never_comes_back_is_reported)
{
    prepare("eDIPTFT43-A", 100);
    set("restart-time", "40000");
    assert_refused(FAILURE_LINK, "the upload was sent, but is not verified");
}

END_TEST

START_TEST(a_project_that_never_stops_sending_is_replaced)
{
    prepare("eDIPTFT32-A", 100);
    set("baud", "2400");
    if (_i)
        set("send-waits", NULL);
    use_sample((struct sample){.size = 100, .chatter = 26});
    switch_on_loaded();
    let_pass(5);
    use_sample((struct sample){.size = 200, .chatter = 40});
    assert_verified();
}

END_TEST

START_TEST(a_length_that_differs_is_only_a_warning)
{
    struct buffer words = {0};
    prepare("eDIPTFT43-A", 100);
    set("short-length", NULL);
    assert_verified();
    buffer_print(&words, "counts %zu bytes used, and the file has %zu", rig.upload.image.data.size,
                 rig.upload.image.system.size + rig.upload.image.data.size);
    assert_contains(buffer_text(&rig.warnings), buffer_text(&words));
    rig.options.if_changed = true;
    ASSERT_OK(flash());
    ck_assert(rig.report.outcome == FLASH_ALREADY_THERE);
    buffer_free(&words);
}

END_TEST

START_TEST(a_display_that_only_pauses_gets_no_nuls)
{
    prepare("eDIPTFT43-A", 100);
    use_sample((struct sample){.size = 100, .pause = 30});
    switch_on_loaded();
    assert_verified();
    const struct span sent = buffer_span(&rig.packets);
    const size_t start = span_find(sent, "#MS0");
    ck_assert_ptr_null(memchr(sent.data, 0, start));
    const struct span after = span_from(sent, start + rig.upload.file.size);
    const size_t questions = after.size - rig.upload.ending.size;
    ck_assert_ptr_null(memchr(after.data, 0, questions));
    assert_bytes(span_from(after, questions), "1B 'X' 02 1B '&D' 000000 000000 'J'");
}

END_TEST

/* An image that ends in its own checksum leaves few values for that of the whole. */
START_TEST(a_weak_checksum_proves_nothing)
{
    prepare(_i ? "eDIP240-7" : "eDIPTFT32-A", 100);
    set("whole-checksum", NULL);
    rig.options.if_changed = true;
    assert_verified();
    ASSERT_OK(flash());
    ck_assert_int_eq(rig.report.outcome, _i ? FLASH_UNVERIFIED : FLASH_ALREADY_THERE);
    ck_assert_int_eq(strstr(buffer_text(&rig.warnings), "that many files share") != NULL, _i);
}

END_TEST

START_TEST(a_difference_is_not_sent_unverified)
{
    prepare("eDIPTFT32-A", 3000);
    switch_on_loaded();
    rig.options.old = &rig.upload;
    rig.options.no_verify = true;
    ASSERT_OK(flash());
    ck_assert_uint_eq(rig.report.sent, rig.upload.file.size);
}

END_TEST

START_TEST(a_signal_ends_the_wait_for_a_busy_display)
{
    prepare("eDIPTFT32-A", 100);
    use_sample((struct sample){.size = 100, .pause = 255});
    switch_on_loaded();
    rig.stop_after = 3;
    assert_refused(FAILURE_INTERRUPTED, "interrupted");
    ck_assert_uint_lt(bus_now(&rig.bus) - rig.stopped_at, SECOND);
    ck_assert_uint_eq(sim_bytes_stored(rig.sim), 0);
}

END_TEST

static bool drive_protect_pin(struct transport *transport, enum modem_line line, bool asserted,
                              struct error *failure)
{
    (void)transport;
    (void)failure;
    sim_set_write_protect(rig.sim, line != LINE_RTS || !asserted);
    return true;
}

static bool upload_with_protect_line(struct link *link)
{
    static struct transport_methods methods;
    methods = *link->transport->methods;
    methods.set_line = drive_protect_pin;
    link->transport->methods = &methods;
    return flash_upload(link, rig.config.model, &rig.upload, &rig.options, &rig.report, &error);
}

START_TEST(write_protect_stays_released_until_all_is_stored)
{
    prepare("eDIP240-7", 3000);
    set("write-protect", NULL);
    set("store-rate", "800");
    set("receive-buffer", "2000");
    rig.options.protect_line = LINE_RTS;
    rig.options.no_verify = _i;
    ASSERT_OK(with_link(upload_with_protect_line));
    ck_assert(project_runs() && holds_the_file() && sim_config_of(rig.sim)->write_protect);
}

END_TEST

/* In virtual time, which counts only the wire and the waits. */
START_TEST(a_large_upload_costs_little_more_than_its_bytes)
{
    prepare("eDIPTFT43-A", 260000);
    set("baud", "230400");
    set("restart-time", "0");
    rig.link.baud = 230400;
    assert_verified();
    ck_assert_uint_lt(bus_now(&rig.bus) - 2 * (uint64_t)RESTART_WAIT,
                      time_on_wire(rig.upload.file.size, 230400) * 102 / 100);
}

END_TEST

/* `make soak` runs many more. */
START_TEST(random_uploads_keep_their_promises)
{
    for (int seed = 50 * _i; seed < 50 * (_i + 1); seed++) {
        const enum soak_result result = soak_run((uint64_t)seed, false, &error);
        ck_assert_msg(result != SOAK_WRONG, "seed %d: %s", seed, error.text);
    }
}

END_TEST

START_TEST(random_uploads_that_once_went_wrong)
{
    static const uint64_t seeds[] = {8898,  9229,  10398, 10675, 17350, 25734, 32606,
                                     50972, 69683, 71159, 76546, 81029, 95601};
    for (size_t i = 0; i < COUNT_OF(seeds); i++)
        ck_assert_msg(soak_run(seeds[i], false, &error) != SOAK_WRONG, "%s", error.text);
}

END_TEST

void add_flash_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_clean_upload_sends_the_file_unchanged, 0, model_count());
    tcase_add_loop_test(tests, faulty_uploads_end_right_or_fail, 0, 5 * model_count());
    tcase_add_test(tests, large_records_are_split_on_a_bad_line);
    tcase_add_loop_test(tests, a_cut_after_any_packet_is_mended_by_the_next_run, 0, model_count());
    tcase_add_test(tests, a_display_deep_inside_the_longest_record_is_freed);
    tcase_add_test(tests, mismatches_are_refused_before_any_write);
    tcase_add_loop_test(tests, write_protect_names_the_models_pin, 0, 2);
    tcase_add_test(tests, a_memory_that_loses_bytes_does_not_verify);
    tcase_add_test(tests, old_firmware_is_flashed_unverified);
    tcase_add_loop_test(tests, awkward_displays_are_flashed, 0, 12);
    tcase_add_loop_test(tests, raw_uploads_are_paced, 0, 2);
    tcase_add_test(tests, silence_says_what_to_try);
    tcase_add_loop_test(tests, a_line_that_dies_ends_the_upload, 0, 2);
    tcase_add_test(tests, an_interrupt_finishes_the_record);
    tcase_add_test(tests, if_changed_and_diff_send_little);
    tcase_add_test(tests, a_diff_that_does_not_verify_sends_everything);
    tcase_add_loop_test(tests, the_project_runs_after_an_upload, 0, 2 * model_count());
    tcase_add_loop_test(tests, the_project_runs_after_if_changed, 0, model_count());
    tcase_add_loop_test(tests, a_dry_run_says_that_it_ends_automatic_macros, 0, 2);
    tcase_add_loop_test(tests, a_long_deafness_is_sat_out, 0, 2);
    tcase_add_test(tests, a_display_that_never_comes_back_is_reported);
    tcase_add_loop_test(tests, a_project_that_never_stops_sending_is_replaced, 0, 2);
    tcase_add_test(tests, a_length_that_differs_is_only_a_warning);
    tcase_add_test(tests, a_display_that_only_pauses_gets_no_nuls);
    tcase_add_loop_test(tests, a_weak_checksum_proves_nothing, 0, 2);
    tcase_add_test(tests, a_difference_is_not_sent_unverified);
    tcase_add_test(tests, a_signal_ends_the_wait_for_a_busy_display);
    tcase_add_loop_test(tests, write_protect_stays_released_until_all_is_stored, 0, 2);
    tcase_add_test(tests, a_large_upload_costs_little_more_than_its_bytes);
    tcase_add_test(tests, random_uploads_that_once_went_wrong);
    tcase_add_loop_test(tests, random_uploads_keep_their_promises, 0, 8);
}
