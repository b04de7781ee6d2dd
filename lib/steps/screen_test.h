/* A screen test: a file of steps, run in virtual time. */
#ifndef EDIP_STEPS_SCREEN_TEST_H
#define EDIP_STEPS_SCREEN_TEST_H

#include "lib/steps/step.h"

struct screen_test {
    const struct kmc_options *build; /* its `report` is not used */
    bool update;
    struct buffer remarks; /* lines: each failure with what was found, and what the steps say */
};

/* Returns whether it passed. The caller frees the remarks. */
bool screen_test_run(struct screen_test *test, const char *path);
/* The same for a file that is in memory, as if it lay at `path`. */
bool screen_test_run_text(struct screen_test *test, const char *path, struct span bytes);

#endif
