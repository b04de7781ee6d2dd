/* FXT: a font as text, each glyph a code followed by rows of '.' and '#'. */
#ifndef EDIP_FORMATS_OBJECT_FXT_H
#define EDIP_FORMATS_OBJECT_FXT_H

#include "formats/object/frames.h"

bool fxt_write(const struct frame_set *font, struct buffer *out, struct error *error);
bool fxt_read(struct span bytes, struct frame_set *font, struct error *error);

#endif
