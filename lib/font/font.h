/* Fonts as sets of glyphs: from the displays' own formats, and from FreeType faces. */
#ifndef EDIP_FONT_FONT_H
#define EDIP_FONT_FONT_H

#include "formats/object/frames.h"

enum {
    FONT_BOLD = 1,
    FONT_ITALIC = 2,
};

/* Reads FXT, G16 or FH, told apart by content. */
bool font_read(struct span bytes, struct frame_set *font, struct error *error);

struct font_request {
    uint32_t characters[256]; /* by code; 0 leaves the code out */
    int height;
    int width;       /* 0: proportional */
    int digit_width; /* the most that a scalable face's digits may take; 0: no limit */
    int descent;     /* rows below a bitmap face's baseline; 0: as the face has it */
    int style;
    bool symbol;       /* the characters are positions in a symbol font */
    bool skip_missing; /* leave out what the face lacks, in place of its box for a missing glyph */
};

/* Renders one bit a dot, at the largest size at which all the characters fit the height. A bitmap
 * face keeps its size. `face` numbers the faces within the file. */
bool font_render(struct span file, int face, const struct font_request *request,
                 struct frame_set *font, struct error *error);

struct font_match {
    struct buffer path;
    struct buffer family;
    int face;
    bool exact; /* false: `family` is a substitute */
};

/* The installed faces, which are listed at the first search. A zeroed catalogue is ready. */
struct font_catalogue {
    void *config;
};

void font_catalogue_free(struct font_catalogue *catalogue);

/* Asks fontconfig for an installed face. */
bool font_find(struct font_catalogue *catalogue, const char *family, int style,
               struct font_match *match, struct error *error);
void font_match_free(struct font_match *match);

struct font_script {
    int number;
    const char *name;
    const char *charset; /* for iconv; NULL for a symbol font */
};

/* The Windows character set with this number, or NULL. */
const struct font_script *font_script_find(int64_t number);

#endif
