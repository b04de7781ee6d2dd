#include "tests/fuzz/targets.h"

const struct fuzz_target *fuzz_target_at(size_t index)
{
    static const struct fuzz_target targets[] = {
        {"kmc", fuzz_kmc},         {"fxt", fuzz_fxt},           {"bmp", fuzz_bmp},
        {"tga", fuzz_tga},         {"g16", fuzz_g16},           {"blh", fuzz_blh},
        {"fh", fuzz_fh},           {"i16", fuzz_i16},           {"upload", fuzz_upload},
        {"replies", fuzz_replies}, {"state", fuzz_state},       {"display", fuzz_display},
        {"typed", fuzz_typed},     {"pictures", fuzz_pictures}, {"link", fuzz_link},
        {"words", fuzz_words},     {"steps", fuzz_steps},       {"request", fuzz_request},
    };
    return index < COUNT_OF(targets) ? &targets[index] : NULL;
}
