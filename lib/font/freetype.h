/* Starting FreeType so that it gives the same dots on every desktop. */
#ifndef EDIP_FONT_FREETYPE_H
#define EDIP_FONT_FREETYPE_H

#include "formats/base/error.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_MODULE_H
#include <stdbool.h>

/* `memory` must not move until FT_Done_Library() has ended `library`. */
bool freetype_start(struct FT_MemoryRec_ *memory, FT_Library *library, struct error *error);

#endif
