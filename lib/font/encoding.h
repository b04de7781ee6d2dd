/* The character set of a bitmap face, whose glyphs FreeType indexes by raw code. */
#ifndef EDIP_FONT_ENCODING_H
#define EDIP_FONT_ENCODING_H

#include "formats/base/buffer.h"

#include <ft2build.h>
#include <iconv.h>
#include FT_FREETYPE_H

struct encoding {
    bool converts; /* false: Unicode, or a set of the face's own */
    iconv_t converter;
    uint32_t mask;
};

bool encoding_open(struct encoding *encoding, FT_Face face, struct error *error);
/* The face's code for a character, or 0. */
uint32_t encoding_code(const struct encoding *encoding, uint32_t character);
void encoding_close(struct encoding *encoding);

#endif
