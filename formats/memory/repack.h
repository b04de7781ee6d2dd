/* Packing an image again, around the objects that an older one holds. */
#ifndef EDIP_FORMATS_MEMORY_REPACK_H
#define EDIP_FORMATS_MEMORY_REPACK_H

#include "formats/memory/eep.h"
#include "formats/memory/slots.h"

struct repack {
    enum image_format format;
    const struct slot_layout *slots; /* for a DF image */
    const struct eep_layout *parts;  /* for an EEP image */
    const struct image *old;
    const struct object_table *old_objects; /* as this layout finds them */
    size_t capacity;                        /* of the memory */
};

/* `image` is a fresh pack of `objects`. It and their addresses are replaced, or after a failure
 * left as they were. `displaced` tells that macros or strings had to make room for the tables. */
bool repack_image(const struct repack *repack, struct object_table *objects, struct image *image,
                  bool *displaced, struct error *error);

#endif
