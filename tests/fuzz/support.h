/* What the targets share. */
#ifndef EDIP_TESTS_FUZZ_SUPPORT_H
#define EDIP_TESTS_FUZZ_SUPPORT_H

#include "formats/base/reader.h"
#include "lib/sim/sim.h"

/* Larger pictures are decoded, but going on with them would only slow the search. */
enum {
    SMALL = 1 << 16
};

const struct model *pick_model(struct reader *reader);
struct span rest_of(struct reader *reader);

/* A blank display with little memory, and a small budget. */
struct sim *small_sim(const struct model *model);

#endif
