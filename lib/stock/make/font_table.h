/* The measures and codes of the maker's fonts, and the free faces that stand in for each. */
#ifndef EDIP_STOCK_MAKE_FONT_TABLE_H
#define EDIP_STOCK_MAKE_FONT_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    MOST_RUNS = 8,
    MOST_SOURCES = 5,
};

struct font_measures {
    int height;
    int baseline; /* the rows above it */
    int cap_height;
    int x_height;
    int spacing; /* the blank columns in a digit's cell */
    bool bold;
};

/* Characters at consecutive codes. A later run overrides an earlier one. */
struct code_run {
    int first;
    const char *characters;
};

struct glyph_source {
    const char *face;
    const char *only; /* the characters to take from it; NULL for all that it has */
};

struct stock_font {
    const char *name;
    struct font_measures measures;
    int width;             /* of a fixed font */
    const uint8_t *widths; /* of a proportional one: one for each code that it has, in order */
    struct code_run runs[MOST_RUNS];
    struct glyph_source sources[MOST_SOURCES]; /* the first that has a character draws it */
    const char *terminal; /* the name of a copy with the terminal's further glyphs, or NULL */
};

extern const struct stock_font stock_fonts[];
extern const size_t stock_font_count;

#endif
