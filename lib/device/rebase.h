/* Building against an older upload file: whether it can serve as a base, and doing so. */
#ifndef EDIP_DEVICE_REBASE_H
#define EDIP_DEVICE_REBASE_H

#include "lib/device/stored.h"

#define REBASE_AFRESH "packing afresh"

struct rebase {
    const struct upload *base;
    const struct model *model;
    const struct layout *layout;
    int memory_kb;
};

/* `image` is a fresh pack of `objects`. Moves them to where the base has them, if that can be done.
 * If not all unchanged objects keep their addresses, appends the reason to `remark`. */
void rebase_image(const struct rebase *rebase, struct object_table *objects, struct image *image,
                  struct buffer *remark);

#endif
