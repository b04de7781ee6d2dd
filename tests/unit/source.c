/* Source text as people save it, and the compiler's limits. */
#include "formats/base/text.h"
#include "tests/unit/support.h"

static struct buffer text;

static const char *const spellings[] = {
    "'a' E4 80 0D0A 'b'",
    "'a' C3A4 E282AC 0A 'b'",
    "EFBBBF 'a' C3A4 E282AC 0D 'b' 1A 0D0A 00 1A",
    "'a' E4 E282AC 0A 'b'",
    "'aa' CC88 E282AC 0D0A 'b'",
    "FFFE 6100 E400 AC20 0D00 0A00 6200",
    "FEFF 0061 00E4 20AC 000A 0062",
    "6100 E400 AC20 0A00 6200 1A",
    "0061 00E4 20AC 000D 0062",
    "FFFE0000 61000000 E4000000 AC200000 0A000000 62000000",
};

START_TEST(every_encoding_gives_the_same_text)
{
    ASSERT_OK(text_decode(hex(spellings[_i]), &text, &error));
    ck_assert_str_eq(buffer_text(&text), "aä€\nb");
}

END_TEST

static const char *const mixtures[][2] = {
    {"B0 0A C3B6", "°\nö"},  {"E4 F6 FC 0A C3B6", "äöü\nö"},    {"B0 0A B0 0A C3B6", "°\n°\nÃ¶"},
    {"DF80 0A E4", "ß€\nä"}, {"B0 0A C3B6 0A C485", "°\nö\ną"}, {"'a' 1A 0A 'b' 1A", "a\032\nb"},
};

START_TEST(a_stray_byte_leaves_the_rest_alone)
{
    ASSERT_OK(text_decode(hex(mixtures[_i][0]), &text, &error));
    ck_assert_str_eq(buffer_text(&text), mixtures[_i][1]);
}

END_TEST

START_TEST(what_is_no_text_is_refused)
{
    ASSERT_FAILS(text_decode(hex("EFBBBF 'a' 0D0A E4"), &text, &error),
                 "line 2 is not valid UTF-8");
    ASSERT_FAILS(text_decode(hex("'ab' 0A 00"), &text, &error), "line 2 holds a NUL");
}

END_TEST

static void keep_all(void *context, const struct kmc_diagnostic *diagnostic)
{
    buffer_print(context, "%s\n", diagnostic->text);
}

START_TEST(each_limit_is_named)
{
    static const struct {
        const char *head;
        const char *repeated;
        int count;
        const char *words;
    } cases[] = {
        {"!A! = \"x\"\n", "!A! = !A!,!A!\n", 60, "limit of 65535 bytes"},
        {"A = ", "(", 5000, "limit of 100 levels"},
        {"A = ", "- ", 5000, "limit of 100 levels"},
        {"A = ", "LO(", 5000, "limit of 100 levels"},
        {"A = ", "STRING_W(!STR(", 5000, "limit of 100 levels"},
        {"", "nonsense\n", 500, "limit of 100 errors"},
        {"", "a", 300, "limit of 255 characters"},
        {"!A! = !STR(0,255)!\n!A! = !A!!A!!A!!A!!A!!A!!A!!A!!A!!A!!A!!A!!A!!A!!A!!A!\n!A! = "
         "!A!!A!!A!!A!!A!!A!!A!!A!\nMacro 1\n",
         "#ZT !A!\n", 2000, "limit of 32 MB"},
    };
    struct buffer messages = {0};
    struct kmc_project project;
    buffer_print(&text, "eDIP240-7 \"\"\n%s", cases[_i].head);
    for (int i = 0; i < cases[_i].count; i++)
        buffer_print(&text, "%s", cases[_i].repeated);
    ck_assert(!kmc_build_text("main.kmc", buffer_span(&text),
                              &(struct kmc_options){.report = keep_all, .context = &messages},
                              &project));
    assert_contains(buffer_text(&messages), cases[_i].words);
    buffer_free(&messages);
    kmc_project_free(&project);
}

END_TEST

START_TEST(random_keeps_its_range_and_step)
{
    struct kmc_project project;
    int changes = 0;
    buffer_print(&text, "eDIP240-7 \"\"\n");
    for (int i = 0; i < 200; i++)
        buffer_print(&text, "R%d = RANDOM(10,30,2)\n", i);
    ck_assert(kmc_build_text("main.kmc", buffer_span(&text), &(struct kmc_options){0}, &project));
    for (size_t i = 1; i < project.constant_count; i++) {
        const int64_t value = project.constants[i].value;
        const int64_t step = value - project.constants[i - 1].value;
        ck_assert(value >= 10 && value <= 30 && step >= -2 && step <= 2);
        changes += step != 0;
    }
    ck_assert_int_gt(changes, 100);
    kmc_project_free(&project);
}

END_TEST

void add_source_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_encoding_gives_the_same_text, 0, COUNT_OF(spellings));
    tcase_add_loop_test(tests, a_stray_byte_leaves_the_rest_alone, 0, COUNT_OF(mixtures));
    tcase_add_test(tests, what_is_no_text_is_refused);
    tcase_add_loop_test(tests, each_limit_is_named, 0, 8);
    tcase_add_test(tests, random_keeps_its_range_and_step);
}
