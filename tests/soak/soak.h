/* One upload in virtual time, with its display, line, options and faults drawn from a seed. */
#ifndef EDIP_TESTS_SOAK_SOAK_H
#define EDIP_TESTS_SOAK_SOAK_H

#include "formats/base/error.h"

#include <stdint.h>

enum soak_result {
    SOAK_VERIFIED,
    SOAK_UNVERIFIED,
    SOAK_MENDED, /* it failed and said so, and the next run succeeded */
    SOAK_WRONG,  /* `error` says which promise was broken */
    SOAK_RESULT_COUNT,
};

/* With `trace`, prints what happens. */
enum soak_result soak_run(uint64_t seed, bool trace, struct error *error);

#endif
