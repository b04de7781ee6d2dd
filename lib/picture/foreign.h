/* Picture formats that are known by name only. */
#ifndef EDIP_PICTURE_FOREIGN_H
#define EDIP_PICTURE_FOREIGN_H

#include "formats/base/buffer.h"

/* Says what the file is and what to do with it, or gives NULL. */
const char *foreign_picture_advice(struct span bytes);

#endif
