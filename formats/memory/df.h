/* The memory image of the TFT models. See formats/README.md. */
#ifndef EDIP_FORMATS_MEMORY_DF_H
#define EDIP_FORMATS_MEMORY_DF_H

#include "formats/memory/image.h"
#include "formats/memory/slots.h"

enum {
    DF_NAME_OFFSET = 0x10
};

/* Lays the objects out and sets their addresses. The caller checks that the data area fits. */
bool df_pack(const struct slot_layout *layout, struct object_table *table, struct span name,
             struct image *image, struct error *error);
/* Reads an image whatever slots it uses. Objects get the kind that their slot has by default;
 * `layout` becomes the one that packs them back into the same slots. */
bool df_unpack(const struct image *image, struct object_table *table, struct slot_layout *layout,
               struct error *error);
/* One object, as a display with this layout finds it in its flat memory; empty if there is none. An
 * object whose entry has no length runs to the end of `memory`. */
struct span df_find(const struct slot_layout *layout, struct span memory, struct object_id id);
size_t df_system_size(struct span system);
struct image_check df_check(struct span system, struct span data);

#endif
