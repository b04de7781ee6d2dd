/* Characters that their font lacks, or shows as others. */
#ifndef EDIP_KMC_CHECK_GLYPHS_H
#define EDIP_KMC_CHECK_GLYPHS_H

#include "lib/kmc/check/settings.h"
#include "lib/kmc/check/verdict.h"

struct glyph_checker {
    const struct tracker *tracker;
    struct judge judge;
    int string_code;
    bool shown[NUMBER_COUNT][PAGE_COUNT]; /* the stored strings that a macro uses */
    bool reported[NUMBER_COUNT][PAGE_COUNT];
};

/* `checker` is zeroed. */
void glyph_checker_start(struct glyph_checker *checker, const struct tracker *tracker,
                         struct font_cache *fonts, int string_code);
void check_glyphs(struct glyph_checker *checker, const struct checked_call *at);
/* After all commands: the stored strings that only the host uses. */
void check_other_strings(struct glyph_checker *checker);

#endif
