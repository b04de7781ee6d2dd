/* The free faces that the build was given. */
#ifndef EDIP_STOCK_MAKE_FACES_H
#define EDIP_STOCK_MAKE_FACES_H

#include "formats/base/buffer.h"
#include "lib/stock/make/ink.h"

#include <ft2build.h>
#include FT_FREETYPE_H

struct faces {
    char *const *paths;
    int count;
    struct FT_MemoryRec_ memory;
    FT_Library library;
};

/* The caller sets `paths` and `count`. Closing also closes every face. */
bool faces_open(struct faces *faces, struct error *error);
void faces_close(struct faces *faces);
/* Opens the file whose name, up to its first dot, is `name`. */
bool faces_find(const struct faces *faces, const char *name, FT_Face *face, struct error *error);
/* Draws a character at the face's present size. False if the face lacks it. */
bool face_draw(FT_Face face, uint32_t character, struct ink *ink);

#endif
