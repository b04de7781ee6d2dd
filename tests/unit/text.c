/* Composing, folding and character sets. */
#include "formats/base/text.h"

#include "formats/base/charset.h"
#include "formats/base/names.h"
#include "tests/unit/support.h"

static const char *const compositions[][2] = {
    {"e\u0301", "\u00E9"},
    {"A\u0300", "\u00C0"},
    {"s\u0326", "\u0219"},
    {"a\u0323\u0302", "\u1EAD"},
    {"\u304B\u3099", "\u304C"},
    {"\u1112\u1161\u11AB", "\uD55C"},
    {"q\u0301", "q\u0301"},
    {"=\u0338", "=\u0338"},
    {"\u0915\u093C", "\u0915\u093C"},
    {"a\u037E\u2126\u212B", "a\u037E\u2126\u212B"},
};

START_TEST(only_a_letter_and_its_marks_are_composed)
{
    struct buffer text = {0};
    ASSERT_OK(text_decode(span_of_text(compositions[_i][0]), &text, &error));
    ck_assert_str_eq(buffer_text(&text), compositions[_i][1]);
    buffer_free(&text);
}

static const struct {
    const char *names[2];
    bool equal;
} pairs[] = {
    {{"TÜR", "tu\u0308r"}, true},  {{"T\xDCR", "tür"}, true},     {{"Ÿ", "ÿ"}, true},
    {{"ȘȚ", "șț"}, true},          {{"ΆΈ", "άέ"}, true},          {{"ҐЁЯ", "ґёя"}, true},
    {{"Maße", "Masse"}, false},    {{"İ", "i"}, false},           {{"ı", "I"}, false},
    {{"\u00B5", "\u03BC"}, false}, {{"\u2126", "\u03C9"}, false}, {{"×", "÷"}, false},
};

START_TEST(names_fold_one_letter_to_one)
{
    struct buffer first = {0};
    struct buffer second = {0};
    text_fold(&first, pairs[_i].names[0]);
    text_fold(&second, pairs[_i].names[1]);
    ck_assert_int_eq(span_equal(buffer_span(&first), buffer_span(&second)), pairs[_i].equal);
    buffer_free(&first);
    buffer_free(&second);
}

START_TEST(the_built_in_sets_are_those_of_iconv)
{
    struct charset ours;
    struct charset theirs;
    charset_load_windows(&ours);
    ASSERT_OK(charset_load(&theirs, "WINDOWS-1252", &error));
    ck_assert_mem_eq(&ours, &theirs, sizeof ours);
    charset_load_display(&ours);
    ASSERT_OK(charset_load(&theirs, "CP437", &error));
    theirs.characters[128] = 0x20AC;
    ck_assert_mem_eq(&ours, &theirs, sizeof ours);
}

void add_text_tests(TCase *tests)
{
    tcase_add_test(tests, the_built_in_sets_are_those_of_iconv);
    tcase_add_loop_test(tests, only_a_letter_and_its_marks_are_composed, 0, COUNT_OF(compositions));
    tcase_add_loop_test(tests, names_fold_one_letter_to_one, 0, COUNT_OF(pairs));
}
