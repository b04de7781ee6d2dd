/* One function for each parser, which takes any bytes at all. */
#ifndef EDIP_TESTS_FUZZ_TARGETS_H
#define EDIP_TESTS_FUZZ_TARGETS_H

#include "formats/base/buffer.h"

typedef void fuzz_function(struct span input);

fuzz_function fuzz_kmc;
fuzz_function fuzz_typed;
fuzz_function fuzz_fxt;
fuzz_function fuzz_fh;
fuzz_function fuzz_blh;
fuzz_function fuzz_g16;
fuzz_function fuzz_i16;
fuzz_function fuzz_bmp;
fuzz_function fuzz_tga;
fuzz_function fuzz_upload;
fuzz_function fuzz_state;
fuzz_function fuzz_replies;
fuzz_function fuzz_display;
fuzz_function fuzz_pictures;
fuzz_function fuzz_link;
fuzz_function fuzz_words;
fuzz_function fuzz_steps;
fuzz_function fuzz_request;

struct fuzz_target {
    const char *name;
    fuzz_function *run;
};

/* NULL past the last. */
const struct fuzz_target *fuzz_target_at(size_t index);

#endif
