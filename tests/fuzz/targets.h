/* One function for each parser, which takes any bytes at all. */
#ifndef EDIP_TESTS_FUZZ_TARGETS_H
#define EDIP_TESTS_FUZZ_TARGETS_H

#include "formats/base/buffer.h"

struct fuzz_target {
    const char *name;
    void (*run)(struct span input);
};

/* NULL past the last. */
const struct fuzz_target *fuzz_target_at(size_t index);

#endif
