/* The boundaries of buffers, text, and the files that are read and written. */
#include "formats/base/charset.h"
#include "formats/base/file.h"
#include "formats/base/limits.h"
#include "formats/base/outputs.h"
#include "formats/base/text.h"
#include "formats/base/utf8.h"
#include "tests/unit/support.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

static struct buffer out;
static char folder[] = "/tmp/edip-test-XXXXXX";

static void enter_folder(void)
{
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
}

/* Nothing but the files "a" and "b" may be left. */
static void leave_folder(void)
{
    unlink("a");
    unlink("b");
    ck_assert_int_eq(rmdir(folder), 0);
}

static void assert_file(const char *path, const char *expected)
{
    buffer_free(&out);
    ASSERT_OK(file_read(path, &out, &error));
    assert_bytes(buffer_span(&out), expected);
}

START_TEST(a_buffer_that_has_failed_stays_so)
{
    buffer_u8(&out, 1);
    ASSERT_OK(buffer_check(&out, &error));
    ck_assert_ptr_null(buffer_extend(&out, SIZE_MAX));
    ck_assert_ptr_null(buffer_extend(&out, 1));
    assert_bytes(buffer_span(&out), "01");
    ASSERT_FAILS(buffer_check(&out, &error), "out of memory");
    ASSERT_FAILS(file_read("tests/unit/data/tiny.fxt", &out, &error), "tiny.fxt: out of memory");
}

END_TEST

START_TEST(the_first_two_bytes_tell_utf16)
{
    static const char *const texts[][2] = {
        {"0100 4100", "01 41"},     {"FF00 4100", "C3BF 41"}, {"0001 0041", "01 41"},
        {"0101 4141", "0101 4141"}, {"00FF 0041", "C3BF 41"}, {"7F 20", "7F 20"},
        {"41 CC80", "C380"},        {"F48FBFBF", "F48FBFBF"}, {"FC8FBFBF", "C3BC C28F C2BF C2BF"},
    };
    ASSERT_OK(text_decode(hex(texts[_i][0]), &out, &error));
    assert_bytes(buffer_span(&out), texts[_i][1]);
    ASSERT_FAILS(text_decode(hex("0000 41"), &out, &error), "line 1 holds a NUL");
    ASSERT_FAILS(charset_convert("no-such-set", hex("41"), &out, &error),
                 "cannot read no-such-set");
}

END_TEST

START_TEST(what_is_no_utf8_is_stepped_over_by_one_byte)
{
    static const char *const wrong[] = {
        "\x80",         "\xA0\x80",         "\xC1\xBF",         "\xC2\x7F",        "\xC2\xC0",
        "\xE0\x9F\xBF", "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80", "\xF9\x80\x80\x80"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        const char *cursor = wrong[i];
        ck_assert_uint_eq(utf8_next(&cursor), TEXT_INVALID);
        ck_assert_ptr_eq(cursor, wrong[i] + 1);
    }
}

END_TEST

START_TEST(a_file_that_cannot_be_read_says_why)
{
    ASSERT_FAILS(file_read("tests/missing", &out, &error), "tests/missing: No such file");
    ASSERT_FAILS(file_read("tests", &out, &error), "tests: Is a directory");
    ASSERT_FAILS(file_read_descriptor(-1, &out, &error), "Bad file descriptor");
    ck_assert_uint_eq(out.size, 0);
}

END_TEST

/* A file's size is known beforehand, and a stream's is not. */
START_TEST(reading_ends_at_the_limit)
{
    int ends[2];
    enter_folder();
    ASSERT_OK(outputs_write_claimed("a", hex("41"), &error));
    assert_file("a", "41");
    buffer_free(&out);
    ck_assert_int_eq(truncate("a", LIMIT_FILE_BYTES + 1), 0);
    ASSERT_FAILS(file_read("a", &out, &error), "limit of 128 MB");
    ck_assert_uint_eq(out.capacity, 0);
    leave_folder();
    buffer_extend(&out, LIMIT_FILE_BYTES - 1);
    for (int past = 0; past < 2; past++) {
        ck_assert(pipe(ends) == 0 && write(ends[1], "x", 1) == 1 && close(ends[1]) == 0);
        ck_assert_int_eq(file_read_descriptor(ends[0], &out, &error), !past);
    }
}

END_TEST

/* A program may be started with its standard input closed. */
START_TEST(descriptor_0_is_as_good_as_any)
{
    enter_folder();
    close(STDIN_FILENO);
    ASSERT_OK(outputs_write_claimed("a", hex("41"), &error));
    assert_file("a", "41");
    ck_assert_int_eq(open("a", O_WRONLY | O_APPEND), 0);
    ASSERT_OK(outputs_write_claimed("/dev/fd/0", hex("42"), &error));
    assert_file("a", "41 42");
    close(STDIN_FILENO);
    ASSERT_FAILS(outputs_write_claimed("/dev/fd/0", hex("42"), &error), "Bad file descriptor");
    leave_folder();
}

END_TEST

START_TEST(a_descriptor_has_nine_digits_at_most)
{
    ASSERT_FAILS(outputs_write_claimed("/dev/fd/999999999", hex(""), &error), "Bad file");
    ck_assert(output_is_file("/dev/fd/1000000000"));
}

END_TEST

START_TEST(a_link_of_one_character_is_followed)
{
    enter_folder();
    ck_assert_int_eq(symlink("a", "b"), 0);
    ASSERT_OK(outputs_write_claimed("b", hex("41"), &error));
    assert_file("a", "41");
    leave_folder();
}

END_TEST

START_TEST(a_write_that_fails_gives_its_cause)
{
    struct rlimit usual;
    enter_folder();
    signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &usual);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1, usual.rlim_max});
    const bool written = outputs_write_claimed("a", hex("41 42"), &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    ASSERT_FAILS(written, "File too large");
    getrlimit(RLIMIT_NOFILE, &usual);
    setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, usual.rlim_max});
    const bool opened = outputs_write_claimed("a", hex("41"), &error);
    setrlimit(RLIMIT_NOFILE, &usual);
    ASSERT_FAILS(opened, "Too many open files");
    leave_folder();
}

END_TEST

START_TEST(outputs_that_cannot_be_remembered_are_refused)
{
    struct outputs outputs = {0};
    enter_folder();
    ASSERT_OK(outputs_write_claimed("a", hex("41"), &error));
    outputs.by_inode.keys.failed = true;
    ASSERT_FAILS(outputs_note_input(&outputs, "a", &error), "out of memory");
    ASSERT_OK(outputs_note_input(&outputs, "b", &error));
    outputs.by_path.keys.failed = true;
    ASSERT_FAILS(outputs_claim(&outputs, "b", "screen", &error), "out of memory");
    outputs_free(&outputs);
    leave_folder();
}

END_TEST

void add_base_edge_tests(TCase *tests)
{
    tcase_add_test(tests, a_buffer_that_has_failed_stays_so);
    tcase_add_loop_test(tests, the_first_two_bytes_tell_utf16, 0, 9);
    tcase_add_test(tests, what_is_no_utf8_is_stepped_over_by_one_byte);
    tcase_add_test(tests, a_file_that_cannot_be_read_says_why);
    tcase_add_test(tests, reading_ends_at_the_limit);
    tcase_add_test(tests, descriptor_0_is_as_good_as_any);
    tcase_add_test(tests, a_descriptor_has_nine_digits_at_most);
    tcase_add_test(tests, a_link_of_one_character_is_followed);
    tcase_add_test(tests, a_write_that_fails_gives_its_cause);
    tcase_add_test(tests, outputs_that_cannot_be_remembered_are_refused);
}
