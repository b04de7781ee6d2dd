/* Upload files for the tests of the link. */
#ifndef EDIP_TESTS_SOAK_SAMPLE_H
#define EDIP_TESTS_SOAK_SAMPLE_H

#include "lib/sim/sim.h"

enum {
    SAMPLE_BRIGHTNESS = 42
};

/* Its power-on macro pauses, and then has an automatic macro set SAMPLE_BRIGHTNESS 5 s later. */
struct sample {
    size_t size; /* of a picture of random bytes, so that data which is run as commands does its
                    worst */
    uint64_t seed;
    const char *text; /* in one macro, or NULL */
    int pause;        /* in 0.1 s */
    int chatter;      /* the bytes that a process sends ten times a second */
};

void sample_make(const struct model *model, struct sample sample, struct upload *upload);
bool sample_is_in(const struct sim *sim, const struct upload *upload);

#endif
