/* Whether a font shows a character as it was typed, and the words for it if not. */
#ifndef EDIP_KMC_CHECK_VERDICT_H
#define EDIP_KMC_CHECK_VERDICT_H

#include "formats/base/charset.h"
#include "lib/kmc/check/shown.h"

enum {
    BUILT_IN_FONT = -2 /* beside a font's number, and UNKNOWN for any of the project's */
};

struct glyph {
    int code;
    uint32_t typed; /* 0 if the code was given as a number */
};

struct font_in_force {
    int number;
    int page;
    bool or_built_in; /* for UNKNOWN */
};

struct verdict {
    bool right;
    uint32_t shown;            /* in its place, or 0 for nothing */
    const struct object *font; /* NULL for the built-in one, or for all */
};

struct judge {
    struct font_cache *fonts;
    struct charset built_in;
    int numbers[NUMBER_COUNT]; /* of the project's fonts */
    int count;
};

void judge_start(struct judge *judge, struct font_cache *fonts);
struct verdict judge_glyph(struct judge *judge, struct font_in_force choice, struct glyph glyph);
/* Appends "'ä'" or "the code 5". */
void glyph_add_name(struct buffer *out, struct glyph glyph);
void verdict_add_problem(struct buffer *out, struct font_in_force choice, struct glyph glyph,
                         struct verdict verdict);
const char *verdict_remedy(struct judge *judge, struct font_in_force choice, struct glyph glyph,
                           struct verdict verdict);

#endif
