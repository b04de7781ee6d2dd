/* What the targets share. */
#ifndef EDIP_TESTS_FUZZ_SUPPORT_H
#define EDIP_TESTS_FUZZ_SUPPORT_H

#include "formats/base/reader.h"
#include "lib/sim/sim.h"

/* Larger pictures are decoded, but going on with them would only slow the search. */
enum {
    SMALL = 1 << 16
};

/* For one macro without a pause. */
enum {
    DOT_BUDGET = 400000
};

/* A broken promise ends the run, as a sanitizer's finding does. */
#define REQUIRE(condition) ((condition) ? (void)0 : give_up(__FILE__, __LINE__, #condition))
_Noreturn void give_up(const char *file, int line, const char *condition);

const struct model *pick_model(struct reader *reader);
struct span rest_of(struct reader *reader);

/* Ends `*rest` at the separator, and returns that part. `*rest` is NULL after the last. */
char *cut_at(char **rest, const char *separator);

/* A blank display with little memory, and a small budget. */
struct sim *small_sim(const struct model *model);

#endif
