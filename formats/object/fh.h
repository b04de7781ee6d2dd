/* FH: a font of the monochrome models. */
#ifndef EDIP_FORMATS_OBJECT_FH_H
#define EDIP_FORMATS_OBJECT_FH_H

#include "formats/object/frames.h"

bool fh_detect(struct span bytes);
bool fh_write(const struct frame_set *font, struct buffer *out, struct error *error);
bool fh_read(struct span bytes, struct frame_set *font, struct error *error);

#endif
