/* The entry for libFuzzer. FUZZ_TARGET names the target. */
#include "tests/fuzz/targets.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *name = getenv("FUZZ_TARGET");
    for (size_t i = 0; name && fuzz_target_at(i); i++) {
        if (strcmp(name, fuzz_target_at(i)->name) == 0) {
            fuzz_target_at(i)->run((struct span){data, size});
            return 0;
        }
    }
    fprintf(stderr, "FUZZ_TARGET names no target\n");
    abort();
}
