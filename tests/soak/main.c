/* soak FIRST END STEP: runs every STEP-th seed from FIRST up to END. soak SEED traces one. */
#include "tests/soak/soak.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    unsigned long counts[SOAK_RESULT_COUNT] = {0};
    if (argc != 2 && argc != 4) {
        fprintf(stderr, "usage: soak FIRST END STEP, or soak SEED\n");
        return 2;
    }
    const unsigned long first = strtoul(argv[1], NULL, 10);
    const unsigned long end = argc == 4 ? strtoul(argv[2], NULL, 10) : first + 1;
    const unsigned long step = argc == 4 ? strtoul(argv[3], NULL, 10) : 1;
    for (unsigned long seed = first; seed < end && step > 0; seed += step) {
        struct error error;
        const enum soak_result result = soak_run(seed, argc == 2, &error);
        counts[result]++;
        if (result == SOAK_WRONG)
            printf("seed %lu: %s\n", seed, error.text);
    }
    printf("%lu verified, %lu not verifiable, %lu failed and mended by the next run, %lu wrong\n",
           counts[SOAK_VERIFIED], counts[SOAK_UNVERIFIED], counts[SOAK_MENDED], counts[SOAK_WRONG]);
    return counts[SOAK_WRONG] > 0;
}
