/* Uploads into the virtual display, in virtual time. */
#include "formats/numbers.h"
#include "lib/device/stored.h"
#include "lib/flash/self_test.h"
#include "lib/sim/transport.h"
#include "tests/unit/support.h"

#include <stdio.h>
#include <string.h>

struct bench {
    struct sim_config config;
    struct bus bus;
    struct sim *sim;
    struct link_options link;
    struct flash_options options;
    struct flash_report report;
    struct upload upload;
    struct buffer packets; /* the data of all that were sent */
    size_t packet_count;
    size_t largest_packet;
    size_t stop_after;
    volatile sig_atomic_t stop;
};

static struct bench bench;

/* Random bytes, so that data which is run as commands does its worst. */
static void make_upload(const struct model *model, size_t size, uint64_t seed, const char *text,
                        struct upload *upload)
{
    const struct slot_layout layout = slots_default();
    struct object_table table = {0};
    struct image image = {0};
    struct buffer file = {0};
    struct buffer *picture = &objects_add(&table, (struct object_id){KIND_PICTURE, 1, 0})->bytes;
    for (size_t i = 0; i < size; i++)
        buffer_u8(picture, random_below(&seed, 256));
    for (int i = 0; i < 20; i++)
        buffer_print(&objects_add(&table, (struct object_id){KIND_MACRO, i, 0})->bytes, "\033ZT%s",
                     i == 3 ? text : "text");
    ASSERT_OK(stored_pack(model, &layout, &table, span_of_text("test"), &image, &error) &&
              stored_write_upload(model, span_of_text("test"), &image, &file, &error) &&
              upload_parse(&file, upload, &error));
    objects_free(&table);
    image_free(&image);
}

static void on_packet(void *context, bool sent, struct span bytes)
{
    (void)context;
    if (!sent || bench.link.raw || bytes.data[0] != PACKET_DATA)
        return;
    buffer_append(&bench.packets, span_part(bytes, 2, bytes.data[1]));
    bench.largest_packet =
        bytes.data[1] > bench.largest_packet ? bytes.data[1] : bench.largest_packet;
    bench.stop |= ++bench.packet_count == bench.stop_after;
}

static void prepare(const char *name, size_t size)
{
    const struct model *model = model_find(name);
    bus_free(&bench.bus);
    upload_free(&bench.upload);
    buffer_free(&bench.packets);
    bench = (struct bench){
        .config = sim_default_config(model),
        .link = {.address = NO_ADDRESS, .model = model, .trace = on_packet, .stop = &bench.stop}};
    bench.config.blank = true;
    bench.config.restart_ms = 0;
    make_upload(model, size, 1, "text", &bench.upload);
}

static void switch_on(void)
{
    ASSERT_OK(bench.sim || bus_create(&bench.bus, &bench.config, &error));
    bench.sim = bus_first(&bench.bus);
}

static bool with_link(bool (*job)(struct link *))
{
    switch_on();
    struct transport *transport = sim_transport(&bench.bus);
    struct link link;
    struct error ignored;
    const bool ok = link_open(&link, transport, &bench.link, &error) && job(&link);
    link_close(&link);
    transport->methods->close(transport, &ignored);
    return ok;
}

static bool upload_job(struct link *link)
{
    return flash_upload(link, model_find(bench.upload.model), &bench.upload, &bench.options,
                        &bench.report, &error);
}

static bool flash(void)
{
    return with_link(upload_job);
}

static bool holds_the_file(void)
{
    const struct image *image = &bench.upload.image;
    const struct span memory = sim_memory(bench.sim);
    return span_equal(span_part(memory, 0, image->system.size), buffer_span(&image->system)) &&
           span_equal(span_part(memory, IMAGE_DATA_START, image->data.size),
                      buffer_span(&image->data));
}

static void assert_verified(void)
{
    ASSERT_OK(flash());
    ck_assert(bench.report.outcome == FLASH_VERIFIED && holds_the_file());
}

static void assert_refused(enum failure kind, const char *words)
{
    ASSERT_FAILS(flash(), words);
    ck_assert_int_eq(error.kind, kind);
}

static void set(const char *name, const char *value)
{
    ASSERT_OK(sim_configure(&bench.config, name, value, &error));
}

START_TEST(a_clean_upload_sends_the_file_unchanged)
{
    prepare(model_at(_i)->name, 3000);
    assert_verified();
    const size_t start = span_find(buffer_span(&bench.packets), "#MS0");
    ck_assert(span_equal(span_part(buffer_span(&bench.packets), start, bench.upload.file.size),
                         buffer_span(&bench.upload.file)));
    ck_assert_uint_eq(bench.largest_packet, (size_t)model_at(_i)->packet_limit);
}

END_TEST

/* 1,000 in all: four models, five rates of faults, fifty seeds. */
START_TEST(faulty_uploads_end_right_or_fail)
{
    const int percent = _i / MODEL_COUNT + 1;
    int failures = 0;
    for (int seed = 0; seed < 50; seed++) {
        prepare(model_at(_i % MODEL_COUNT)->name, 2000 + 400 * (size_t)seed);
        set("faults", (const char[]){(char)('0' + percent), 0});
        bench.config.seed = 1000 * _i + seed;
        bench.config.address = seed % 5 ? 7 : 3;
        bench.link.address = seed % 5 ? NO_ADDRESS : 3;
        const bool ok = flash();
        ck_assert_msg(ok ? bench.report.outcome == FLASH_VERIFIED && holds_the_file() : percent > 1,
                      "seed %d: %s", bench.config.seed, ok ? "wrong contents" : error.text);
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
    ck_assert_uint_lt(bench.report.sent, 2 * bench.upload.file.size);
}

END_TEST

START_TEST(a_cut_after_any_packet_is_mended_by_the_next_run)
{
    bool finished = false;
    for (int cut = 1; !finished; cut++) {
        prepare(model_at(_i)->name, 1500);
        bench.config.cut_after = cut;
        finished = flash();
        ck_assert(finished ? cut > 15 : error.kind == FAILURE_LINK);
        sim_reconnect(bench.sim);
        assert_verified();
    }
}

END_TEST

START_TEST(a_display_deep_inside_the_longest_record_is_freed)
{
    prepare("eDIPTFT43-A", 100);
    switch_on();
    sim_feed(bench.sim, hex("1B 'SV' 1B '&X' 008000 004400 'W'"));
    sim_receive(bench.sim, hex("11 FF 00"));
    assert_verified();
}

END_TEST

START_TEST(mismatches_are_refused_before_any_write)
{
    prepare("eDIP240-7", 100);
    bench.config = sim_default_config(model_find("eDIP128-6"));
    assert_refused(FAILURE_MISMATCH, "the display is an eDIP128-6");
    ck_assert_uint_eq(sim_bytes_stored(bench.sim), 0);
    prepare("eDIP240-7", 30000);
    assert_refused(FAILURE_MISMATCH, "has 32 kB");
    ck_assert_uint_eq(sim_bytes_stored(bench.sim), 0);
    prepare("eDIP240-7", 30000);
    set("firmware", "1.3");
    set("memory", "64");
    assert_refused(FAILURE_MISMATCH, "--memory 64");
    ck_assert_uint_eq(sim_bytes_stored(bench.sim), 0);
    bench.options.memory_kb = 64;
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
    upload_free(&bench.upload);
    make_upload(bench.config.model, 30000, 2, "text", &bench.upload);
    bench.options.memory_kb = 64;
    assert_refused(FAILURE_VERIFY, "did not verify");
}

END_TEST

START_TEST(old_firmware_is_flashed_unverified)
{
    prepare("eDIP240-7", 100);
    set("firmware", "1.1");
    ASSERT_OK(flash());
    ck_assert(bench.report.outcome == FLASH_UNVERIFIED && holds_the_file());
}

END_TEST

START_TEST(awkward_displays_are_flashed)
{
    static const char *const settings[][2] = {{"baud", "2400"},         {"baud", "230400"},
                                              {"packet-limit", "20"},   {"store-rate", "900"},
                                              {"restart-time", "4000"}, {"stray-touch", "60"},
                                              {"garble-reply", "30"},   {"nak", "40"}};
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
    bench.link.raw = true;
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
    bench.link.address = 2;
    assert_verified();
    bench.link.address = NO_ADDRESS;
    assert_refused(FAILURE_LINK, "no display answers"); /* it was deselected again */
}

END_TEST

START_TEST(a_line_that_dies_ends_the_upload)
{
    prepare("eDIPTFT32-A", 100);
    set(_i ? "nak" : "lose-ack", "100");
    assert_refused(FAILURE_LINK, "");
    ck_assert_uint_lt(sim_now(bench.sim), (uint64_t)120 * SECOND);
}

END_TEST

START_TEST(an_interrupt_finishes_the_record)
{
    prepare("eDIPTFT32-A", 9000);
    bench.stop_after = 14;
    assert_refused(FAILURE_INTERRUPTED, "half written");
    feed(bench.sim, "#SB1,x");
    assert_replies(bench.sim, "'x'");
}

END_TEST

START_TEST(if_changed_and_diff_send_little)
{
    static struct upload old;
    prepare("eDIPTFT43-A", 2000000);
    bench.options.if_changed = true;
    assert_verified();
    ASSERT_OK(flash());
    ck_assert(bench.report.outcome == FLASH_ALREADY_THERE && bench.report.sent == 0);
    old = bench.upload;
    make_upload(bench.config.model, 2000000, 1, "a longer text", &bench.upload);
    bench.options.old = &old;
    assert_verified();
    ck_assert_uint_lt(bench.report.sent, bench.upload.file.size / 100);
    bench.options.if_changed = false;
    assert_verified(); /* it no longer holds the old file */
    ck_assert_uint_eq(bench.report.sent, bench.upload.file.size);
}

END_TEST

START_TEST(a_diff_that_does_not_verify_sends_everything)
{
    static struct upload old;
    prepare("eDIPTFT43-A", 3000);
    assert_verified();
    old = bench.upload;
    make_upload(bench.config.model, 3000, 2, "text", &bench.upload);
    memcpy(old.image.data.data, bench.upload.image.data.data,
           3000); /* as if two files had one checksum */
    bench.options.old = &old;
    assert_verified();
    ck_assert_uint_gt(bench.report.sent, bench.upload.file.size);
}

END_TEST

static struct self_test self_test;

static bool self_test_job(struct link *link)
{
    return self_test_run(link, &bench.options, &self_test, &error);
}

START_TEST(the_self_test_finds_any_layout)
{
    prepare("eDIPTFT32-A", 1);
    set("layout", _i ? "button=4,string=15,process=14,touch=12,bit=7" : "touch=9");
    ASSERT_OK(with_link(self_test_job));
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++)
        ck_assert(!slots_movable(kind) ||
                  self_test.found[kind] == bench.config.layout.kinds[kind].slot);
}

END_TEST

void add_flash_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_clean_upload_sends_the_file_unchanged, 0, MODEL_COUNT);
    tcase_add_loop_test(tests, faulty_uploads_end_right_or_fail, 0, 5 * MODEL_COUNT);
    tcase_add_test(tests, large_records_are_split_on_a_bad_line);
    tcase_add_loop_test(tests, a_cut_after_any_packet_is_mended_by_the_next_run, 0, MODEL_COUNT);
    tcase_add_test(tests, a_display_deep_inside_the_longest_record_is_freed);
    tcase_add_test(tests, mismatches_are_refused_before_any_write);
    tcase_add_loop_test(tests, write_protect_names_the_models_pin, 0, 2);
    tcase_add_test(tests, a_memory_that_loses_bytes_does_not_verify);
    tcase_add_test(tests, old_firmware_is_flashed_unverified);
    tcase_add_loop_test(tests, awkward_displays_are_flashed, 0, 8);
    tcase_add_loop_test(tests, raw_uploads_are_paced, 0, 2);
    tcase_add_test(tests, silence_says_what_to_try);
    tcase_add_loop_test(tests, a_line_that_dies_ends_the_upload, 0, 2);
    tcase_add_test(tests, an_interrupt_finishes_the_record);
    tcase_add_test(tests, if_changed_and_diff_send_little);
    tcase_add_test(tests, a_diff_that_does_not_verify_sends_everything);
    tcase_add_loop_test(tests, the_self_test_finds_any_layout, 0, 2);
}
