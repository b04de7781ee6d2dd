/* Characters that their font lacks. */
#ifndef EDIP_KMC_CHECK_GLYPHS_H
#define EDIP_KMC_CHECK_GLYPHS_H

#include "lib/kmc/check/project.h"

struct glyph_checker {
    const struct checked_project *project;
    int string_code;
    int fonts[STYLE_COUNT];         /* as chosen earlier in this macro */
    bool has_font[NUMBER_COUNT];    /* `glyphs` has been filled in */
    bool glyphs[NUMBER_COUNT][256]; /* on any page */
};

void check_glyphs(struct glyph_checker *checker, const struct checked_call *at);

#endif
