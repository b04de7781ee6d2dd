/* Noticing saved files. The clock is made up. */
#include "lib/watch/watch.h"

#include "tests/unit/scratch.h"
#include "tests/unit/support.h"

#include <stdio.h>
#include <sys/stat.h>

#define MAIN "eDIP240-7 \"\"\nInclude <parts/a.kmi>\n"

static struct watch watch;
static uint64_t now;

static void ignore(void *context, const struct kmc_diagnostic *diagnostic)
{
    (void)context;
    (void)diagnostic;
}

static bool build(void)
{
    static const char *const folders[] = {"far/away"};
    struct input input;
    const struct kmc_options options = {
        .report = ignore, .include_folders = folders, .include_count = COUNT_OF(folders)};
    const bool ok = watch_open_input(&watch, "p.kmc", &options, &input, &error);
    input_free(&input);
    watch.stale = false; /* the files were written only just before */
    return ok;
}

static bool notices(void)
{
    bool changed = false;
    for (int i = 0; i < 3 && !changed; i++) {
        now += 1000000;
        changed = watch_poll(&watch, now);
    }
    return changed;
}

static void start(void)
{
    scratch_enter();
    mkdir("parts", 0777);
    scratch_write("p.kmc", MAIN);
    scratch_write("parts/a.kmi", "A = 1\n");
    watch = watch_create();
    ck_assert(build());
    ck_assert(!notices());
}

START_TEST(a_save_is_noticed_in_place_and_by_renaming)
{
    start();
    scratch_write("parts/a.kmi", "A = 22\n");
    ck_assert(notices() && build() && !notices());
    scratch_write(".new", MAIN);
    scratch_write("p.kmc~", "");
    ck_assert(!notices());
    rename(".new", "p.kmc");
    ck_assert(notices() && build() && !notices());
    watch_free(&watch);
}

END_TEST

START_TEST(a_file_must_come_to_rest)
{
    start();
    scratch_write("p.kmc", "");
    now += 1000000;
    ck_assert(!watch_poll(&watch, now));
    scratch_write("p.kmc", MAIN "; more\n");
    ck_assert(!watch_poll(&watch, now + 15000));
    ck_assert(!watch_poll(&watch, now + 29999));
    ck_assert(watch_poll(&watch, now + 30000));
    watch_free(&watch);
}

END_TEST

START_TEST(a_missing_file_is_noticed_when_it_comes)
{
    start();
    mkdir("more", 0777);
    scratch_write("p.kmc", MAIN "Include <more/b.kmi>\n");
    ck_assert(notices() && !build() && !notices());
    scratch_write("more/b.kmi", "");
    ck_assert(notices() && build());
    remove("more/b.kmi");
    ck_assert(notices() && !build());
    watch_free(&watch);
}

END_TEST

START_TEST(a_missing_file_is_noticed_in_an_include_folder)
{
    start();
    mkdir("far", 0777);
    mkdir("far/away", 0777);
    scratch_write("p.kmc", MAIN "Include <b.kmi>\n");
    ck_assert(notices() && !build() && !notices());
    scratch_write("far/away/b.kmi", "");
    ck_assert(notices() && build());
    watch_free(&watch);
}

END_TEST

void add_watch_tests(TCase *tests)
{
    tcase_add_test(tests, a_save_is_noticed_in_place_and_by_renaming);
    tcase_add_test(tests, a_file_must_come_to_rest);
    tcase_add_test(tests, a_missing_file_is_noticed_when_it_comes);
    tcase_add_test(tests, a_missing_file_is_noticed_in_an_include_folder);
}
