/* BLH: a picture of the monochrome models. A pressed form follows as a second BLH (inferred). */
#ifndef EDIP_FORMATS_OBJECT_BLH_H
#define EDIP_FORMATS_OBJECT_BLH_H

#include "formats/object/frames.h"

/* The length that the BLH at the start of `bytes` claims. */
size_t blh_size(struct span bytes);
/* BLH has no signature: this asks whether the length is exactly that of one or two. */
bool blh_detect(struct span bytes);
bool blh_write(const struct frame_set *set, struct buffer *out, struct error *error);
bool blh_read(struct span bytes, struct frame_set *set, struct error *error);

#endif
