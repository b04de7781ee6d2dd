/* The self-test must tell each way that a guess could go. */
#include "lib/flash/self_test.h"

#include "tests/unit/rig.h"

static struct self_test found;

static bool self_test_job(struct link *link)
{
    const struct layout layout = layout_default();
    return self_test_run(link, &rig.options, &layout, &found, &error);
}

START_TEST(the_self_test_finds_any_layout)
{
    prepare("eDIPTFT32-A", 1);
    set("layout", _i ? "button=4,string=15,process=14,touch=12,bit=7" : "touch=9");
    ASSERT_OK(with_link(self_test_job));
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++)
        ck_assert(!slots_movable(kind) ||
                  found.found[kind] == rig.config.layout.slots.kinds[kind].slot);
}

END_TEST

START_TEST(a_display_that_is_as_guessed_is_called_so)
{
    prepare(model_at(_i)->name, 1);
    ASSERT_OK(with_link(self_test_job));
    ck_assert_uint_eq(found.flash.after.checksum, found.stored_checksum);
    ck_assert_uint_eq(found.flash.after.used, found.size);
    ck_assert_int_ne(found.nuls_print, FINDING_YES);
    ck_assert_int_eq(found.short_write_spares, FINDING_YES);
    ck_assert_int_eq(found.pressed_is_second, FINDING_YES);
    ck_assert_int_eq(found.differing_dots, 0);
    ck_assert(found.restart_time >= 300 * MILLISECOND && found.restart_time < 400 * MILLISECOND);
}

END_TEST

START_TEST(each_wrong_guess_is_found)
{
    prepare(model_at(_i)->name, 1);
    set("whole-checksum", NULL);
    set("short-length", NULL);
    set("print-nuls", NULL);
    set("erase-page", "64");
    set("pressed-first", NULL);
    set("restart-time", "5000");
    ASSERT_OK(with_link(self_test_job));
    ck_assert_uint_eq(found.flash.after.checksum, found.whole_checksum);
    ck_assert_uint_lt(found.flash.after.used, found.size);
    /* A monochrome model's hard copy lacks the terminal, so its owner is asked to look. */
    ck_assert_int_eq(found.nuls_print, model_at(_i)->color ? FINDING_YES : FINDING_UNKNOWN);
    ck_assert_int_eq(found.short_write_spares, FINDING_NO);
    ck_assert_int_eq(found.pressed_is_second, FINDING_NO);
    ck_assert(found.restart_time >= 5 * SECOND && found.restart_time < 5100 * MILLISECOND);
}

END_TEST

/* The card has nothing there. */
static void spoil_two_dots(struct span data)
{
    if (span_find(data, "#BA1,35") != SIZE_MAX)
        feed(rig.sim, "#RS120,62,121,62;");
}

START_TEST(the_dots_that_differ_are_counted)
{
    prepare("eDIP240-7", 1);
    rig.on_packet = spoil_two_dots;
    ASSERT_OK(with_link(self_test_job));
    ck_assert_int_eq(found.differing_dots, 2);
}

END_TEST

void add_self_test_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_self_test_finds_any_layout, 0, 2);
    tcase_add_loop_test(tests, a_display_that_is_as_guessed_is_called_so, 0, model_count());
    tcase_add_loop_test(tests, each_wrong_guess_is_found, 0, model_count());
    tcase_add_test(tests, the_dots_that_differ_are_counted);
}
