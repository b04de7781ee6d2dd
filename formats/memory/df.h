/* The memory image of the TFT models. See formats/README.md. */
#ifndef EDIP_FORMATS_MEMORY_DF_H
#define EDIP_FORMATS_MEMORY_DF_H

#include "formats/memory/image.h"
#include "formats/memory/slots.h"

enum {
    DF_NAME_OFFSET = 0x10,
    DF_TABLES = 0x600, /* the address after the fixed part of the directory */
    DF_TABLE_COUNT = SLOT_COUNT * PAGE_COUNT,
};

/* Lays the objects out and sets their addresses. The caller checks that the data area fits. */
bool df_pack(const struct slot_layout *layout, struct object_table *table, struct span name,
             struct image *image, struct error *error);
/* Reads an image whatever slots it uses. Objects get the kind that their slot has by default;
 * `layout` becomes the one that packs them back into the same slots. */
bool df_unpack(const struct image *image, struct object_table *table, struct slot_layout *layout,
               struct error *error);
/* Reads the objects that a display with this layout finds, so those of shared tables twice. */
bool df_unpack_as(const struct slot_layout *layout, const struct image *image,
                  struct object_table *table, struct error *error);
/* One object, as a display with this layout finds it in its flat memory; empty if there is none. An
 * object whose entry has no length runs to the end of `memory`. */
struct span df_find(const struct slot_layout *layout, struct span memory, struct object_id id);
size_t df_system_size(struct span system);
struct image_check df_check(struct span system, struct span data);

/* The steps of packing, for an image whose addresses are chosen elsewhere. Tables are counted by
 * slot and then page; that of an empty page has no size. */
struct stretch df_table_at(struct span system, int index);
/* Gives a table another address, and empties it. */
void df_move_table(struct buffer *system, int index, uint32_t address);
void df_enter(const struct slot_layout *layout, const struct object *object, struct buffer *system);
/* Fills in the lengths and the checksum. */
void df_seal(struct image *image);

#endif
