/* A font file that FreeType has opened. */
#ifndef EDIP_FONT_FACE_H
#define EDIP_FONT_FACE_H

#include "lib/font/encoding.h"
#include "lib/font/font.h"

/* It must not move while it is open. */
struct face {
    struct FT_MemoryRec_ memory;
    FT_Library library;
    FT_Face ft;
    struct encoding encoding;
    int style;  /* what the glyphs already are: FONT_BOLD, FONT_ITALIC */
    int height; /* of a bitmap face's lines */
};

/* Opens the file only to read its names. Close the face whatever the result. */
bool face_peek(struct face *face, struct span file, int index, struct error *error);
/* Opens it for a request: a bitmap face at its nearest size, a variable one in the style wanted.
 * Close the face whatever the result. */
bool face_open(struct face *face, struct span file, int index, const struct font_request *request,
               struct error *error);
void face_close(struct face *face);

/* The index of a character's glyph, or 0 if the face lacks it. */
FT_UInt face_glyph(const struct face *face, uint32_t character, bool symbol);

/* How badly a bitmap size suits a height. Of two that are as near, the one that fits is better. */
int size_misfit(int size, int height);

#endif
