/* The memory image of the monochrome models. See formats/README.md. */
#ifndef EDIP_FORMATS_EEP_H
#define EDIP_FORMATS_EEP_H

#include "formats/image.h"

/* One table of the directory. Macro entries hold a length after the address. */
struct eep_table {
    enum object_kind kind;
    int first;
    int count;
    uint32_t offset;
};

struct eep_layout {
    const struct eep_table *tables;
    size_t table_count;
    uint32_t name_offset; /* 0: the project name is not stored */
    uint32_t objects_offset;
};

/* Lays the objects out and sets their addresses. The caller checks that the image fits. */
bool eep_pack(const struct eep_layout *layout, struct object_table *table, struct span name,
              struct image *image, struct error *error);
bool eep_unpack(const struct eep_layout *layout, struct span memory, struct object_table *table,
                struct error *error);
/* One object, as a display finds it; empty if there is none. */
struct span eep_find(const struct eep_layout *layout, struct span memory, struct object_id id);
struct image_check eep_check(struct span memory);

#endif
