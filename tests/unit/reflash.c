/* Watching a source, with a display in virtual time. */
#include "lib/watch/reflash.h"

#include "tests/unit/rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static struct reflash reflash;
static char folder[] = "/tmp/edip-reflash-XXXXXX";
static char path[64];
static struct buffer story; /* a word for each thing that happened */
static struct error port_fault;
static uint64_t port_identity = 1;
static uint64_t clock_now;
static int visits;
static const struct reflash_upload *job;
static struct flash_report *job_report;

static void save(const char *line)
{
    char temporary[80];
    snprintf(temporary, sizeof temporary, "%s~", path);
    FILE *file = fopen(temporary, "w");
    fprintf(file, "eDIP240-7 \"test\"\nMacro: 1\n%s\nMacro: 2\n#SB \"kept\"\n", line);
    fclose(file);
    ck_assert_int_eq(rename(temporary, path), 0);
    usleep(12000); /* so that the next build does not take it for a save during that build */
}

static bool flash_job(struct link *link)
{
    rig.options.old = job->old;
    rig.options.if_changed = job->if_changed;
    return flash_upload(link, job->input->model, &job->input->upload, &rig.options, job_report,
                        &error);
}

static bool upload(void *context, const struct reflash_upload *wanted, struct flash_report *report,
                   struct error *failure)
{
    (void)context;
    visits++;
    job = wanted;
    job_report = report;
    *failure = port_fault;
    if (port_fault.kind) {
        report->sent = strstr(port_fault.text, "midway") ? 100 : 0;
        return false;
    }
    if (!with_link(flash_job)) {
        *failure = error;
        return false;
    }
    ck_assert(sample_is_in(rig.sim, &wanted->input->upload));
    const bool is_full = report->sent == wanted->input->upload.file.size;
    buffer_print(&story, "%s ", is_full ? "full" : report->sent ? "difference" : "checked");
    return true;
}

static uint64_t read_number_at(void *context)
{
    return *(const uint64_t *)context;
}

static uint64_t stamp(void *context)
{
    (void)context;
    return port_identity;
}

static void note(void *context, const char *text)
{
    (void)context;
    buffer_print(&story, "%s", strstr(text, "next save") ? "waits " : "");
}

static void complain(void *context, const char *text)
{
    (void)context;
    (void)text;
    buffer_print(&story, "error ");
}

static void unchanged(void *context)
{
    (void)context;
    buffer_print(&story, "unchanged ");
}

static void remove_folder(void)
{
    unlink(path);
    rmdir(folder);
}

static void begin(const char *display, const char *line)
{
    ck_assert_ptr_nonnull(mkdtemp(folder));
    snprintf(path, sizeof path, "%s/p.kmc", folder);
    atexit(remove_folder);
    save(line);
    prepare(display, 1);
    reflash_create(&reflash, path, &(struct kmc_options){.threads = 1},
                   &(struct reflash_methods){upload, stamp, read_number_at, note, complain,
                                             unchanged, &clock_now});
}

/* Lets a minute pass, in which the loop must mostly sleep. */
static void assert_story(const char *expected)
{
    struct error failure;
    const uint64_t end = clock_now + 60 * (uint64_t)SECOND;
    buffer_truncate(&story, 0);
    visits = 0;
    for (int turns = 0; clock_now < end; turns++) {
        ck_assert(turns < 250 && reflash_attend(&reflash, &failure));
        clock_now += reflash_time_to_spare(&reflash);
    }
    ck_assert_str_eq(buffer_text(&story), expected);
}

static void begin_flashed(void)
{
    begin("eDIP240-7", "#SB \"one\"");
    assert_story("full ");
}

START_TEST(each_save_sends_what_it_changed)
{
    begin_flashed();
    save("#SB \"longer\"");
    assert_story("difference ");
    ck_assert_uint_eq(span_find(sim_memory(rig.sim), "kept"), 0xE30 + 7 + 4);
    save("#SB \"longer\" ; a comment");
    assert_story("unchanged ");
    save("nonsense");
    assert_story("waits ");
    ck_assert_int_eq(visits, 0);
    save("#SB \"two\"");
    assert_story("difference ");
}

END_TEST

START_TEST(a_first_build_may_fail)
{
    begin("eDIP240-7", "nonsense");
    assert_story("waits ");
    save("#DL");
    assert_story("full ");
}

END_TEST

static void save_once_more(struct span data)
{
    (void)data;
    rig.on_packet = NULL;
    save("#SB \"later\"");
}

START_TEST(a_save_during_an_upload_follows_it)
{
    begin("eDIP240-7", "#DL");
    rig.on_packet = save_once_more;
    assert_story("full difference ");
    ck_assert_uint_ne(span_find(sim_memory(rig.sim), "later"), SIZE_MAX);
}

END_TEST

START_TEST(a_display_that_another_has_written_gets_everything)
{
    begin_flashed();
    switch_on_loaded();
    save("#DL");
    assert_story("full ");
}

END_TEST

START_TEST(a_pulled_cable_leads_to_a_full_upload)
{
    begin("eDIP240-7", "#DL");
    set("cut-after", "30");
    assert_story("error error ");
    ck_assert_int_le(visits, 60);
    sim_reconnect(rig.sim);
    assert_story("full ");
}

END_TEST

START_TEST(only_a_port_in_use_keeps_the_difference)
{
    begin_flashed();
    error_set(&port_fault, FAILURE_LINK, _i ? "tty is in use by another program" : "tty is gone");
    save("#DL");
    assert_story("error ");
    port_fault.kind = 0;
    assert_story(_i ? "difference " : "full ");
}

END_TEST

START_TEST(an_adapter_that_comes_back_has_its_display_checked)
{
    begin_flashed();
    port_identity = 0;
    assert_story("");
    if (_i)
        switch_on_loaded();
    port_identity = 2;
    assert_story(_i ? "full " : "checked ");
}

END_TEST

START_TEST(a_protected_or_wrong_display_waits_for_a_save)
{
    begin(_i ? "eDIP128-6" : "eDIP240-7", "#DL");
    set("write-protect", NULL);
    assert_story("error waits ");
    ck_assert_int_eq(visits, 1);
    sim_set_write_protect(rig.sim, false);
    save("#DL");
    assert_story(_i ? "error waits " : "full ");
}

END_TEST

START_TEST(uploads_in_vain_come_to_an_end)
{
    begin_flashed();
    error_set(&port_fault, _i ? FAILURE_LINK : FAILURE_VERIFY, "midway");
    save("#DL");
    assert_story("error waits ");
    ck_assert_int_eq(visits, _i ? 5 : 2);
    port_fault.kind = 0;
    assert_story("");
    save("#DL");
    assert_story("full ");
}

END_TEST

START_TEST(a_signal_or_wrong_usage_ends_it)
{
    struct error failure;
    begin("eDIP240-7", "#DL");
    port_fault.kind = _i ? FAILURE_USAGE : FAILURE_INTERRUPTED;
    ck_assert(!reflash_attend(&reflash, &failure) && failure.kind == port_fault.kind);
    reflash_free(&reflash);
}

END_TEST

void add_reflash_tests(TCase *tests)
{
    tcase_add_test(tests, each_save_sends_what_it_changed);
    tcase_add_test(tests, a_first_build_may_fail);
    tcase_add_test(tests, a_save_during_an_upload_follows_it);
    tcase_add_test(tests, a_display_that_another_has_written_gets_everything);
    tcase_add_test(tests, a_pulled_cable_leads_to_a_full_upload);
    tcase_add_loop_test(tests, only_a_port_in_use_keeps_the_difference, 0, 2);
    tcase_add_loop_test(tests, an_adapter_that_comes_back_has_its_display_checked, 0, 2);
    tcase_add_loop_test(tests, a_protected_or_wrong_display_waits_for_a_save, 0, 2);
    tcase_add_loop_test(tests, uploads_in_vain_come_to_an_end, 0, 2);
    tcase_add_loop_test(tests, a_signal_or_wrong_usage_ends_it, 0, 2);
}
