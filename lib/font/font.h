/* Fonts as sets of glyphs: from the displays' own formats, and from FreeType faces. */
#ifndef EDIP_FONT_FONT_H
#define EDIP_FONT_FONT_H

#include "formats/object/frames.h"
#include "formats/picture/raster.h"

enum {
    FONT_BOLD = 1,
    FONT_ITALIC = 2,
};

/* Reads FXT, G16 or FH, told apart by content. */
bool font_read(struct span bytes, struct frame_set *font, struct error *error);

struct font_request {
    uint32_t characters[256]; /* by code; 0 leaves the code out */
    int height;               /* 0: a bitmap face's own, and 16 for a scalable one */
    int style;
    bool symbol; /* the characters are positions in a symbol font */
    bool smooth; /* 4 bits a dot: how much of it is covered, from 0 to 15. See font_tint() */
};

/* False for the control characters, which no face is expected to have. */
static inline bool font_is_printable(uint32_t character)
{
    return character >= ' ' && (character < 0x7F || character >= 0xA0);
}

/* Whether FreeType can open the file. */
bool font_is_face(struct span file);

/* Renders at the largest size at which all the characters fit the height. A bitmap face takes its
 * nearest size. `face` numbers the faces within the file. What the face lacks is left out, so the
 * set may come out empty. */
bool font_render(struct span file, int face, const struct font_request *request,
                 struct frame_set *font, struct error *error);

/* Gives a smooth font its shades, from a transparent ground to the full ink. */
void font_tint(struct frame_set *font, struct rgba ink, struct rgba ground);

struct font_match {
    struct buffer path;
    struct buffer family;
    int face;
    bool exact;        /* false: `family` is a substitute */
    bool lacks_height; /* the name is that of a bitmap face, which has no size near the height */
};

/* The installed faces, which are listed at the first search. A zeroed catalogue is ready. */
struct font_catalogue {
    void *config;
    void *bitmaps;
};

void font_catalogue_free(struct font_catalogue *catalogue);

/* Finds an installed face by its family, full or PostScript name: a scalable one, else a bitmap
 * one, else the closest substitute that has the request's characters. */
bool font_find(struct font_catalogue *catalogue, const char *name,
               const struct font_request *request, struct font_match *match, struct error *error);
void font_match_free(struct font_match *match);

struct font_script {
    int number;
    const char *name;
    const char *charset; /* for iconv; NULL for a symbol font */
};

/* The Windows character set with this number, or NULL. */
const struct font_script *font_script_find(int64_t number);

#endif
