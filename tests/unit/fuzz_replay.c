/* The fuzzers' seeds and findings. A target aborts, or a sanitizer does, when something is wrong.
 */
#include "formats/base/file.h"
#include "tests/fuzz/targets.h"
#include "tests/unit/support.h"

#include <glob.h>
#include <stdio.h>

START_TEST(kept_inputs_do_no_harm)
{
    const struct fuzz_target *target = fuzz_target_at((size_t)_i);
    char pattern[64];
    glob_t found;
    snprintf(pattern, sizeof pattern, "tests/fuzz/inputs/%s/*", target->name);
    ck_assert_msg(glob(pattern, 0, NULL, &found) == 0, "no inputs for %s", target->name);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        struct buffer input = {0};
        ASSERT_OK(file_read(found.gl_pathv[i], &input, &error));
        target->run(buffer_span(&input));
        buffer_free(&input);
    }
    globfree(&found);
}

END_TEST

void add_fuzz_replay_tests(TCase *tests)
{
    int count = 0;
    while (fuzz_target_at((size_t)count))
        count++;
    tcase_add_loop_test(tests, kept_inputs_do_no_harm, 0, count);
}
