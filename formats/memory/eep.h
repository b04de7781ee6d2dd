/* The memory image of the monochrome models. See formats/README.md. */
#ifndef EDIP_FORMATS_MEMORY_EEP_H
#define EDIP_FORMATS_MEMORY_EEP_H

#include "formats/memory/image.h"

/* The parts of an image. Those that a layout has displaced look for a gap in this order. */
enum eep_part {
    PART_FONTS,
    PART_PICTURES,
    PART_SYSTEM,
    PART_MACROS,
    PART_TOUCH,
    PART_MENU,
    PART_PORT,
    PART_BIT,
    PART_WAKE_UP,
    PART_NAME,
    PART_OBJECTS,
    PART_COUNT,
};

enum {
    EEP_DIRECTORY_START = 2
};

/* What a table lists. Macro entries hold a length after the address. */
struct eep_table {
    const char *word; /* as in --layout */
    enum object_kind kind;
    int first;
    uint32_t entry_size;
};

struct eep_place {
    uint32_t offset;
    uint32_t count; /* of entries, or of the name's bytes; 0: the image has no such part */
};

struct eep_layout {
    struct eep_place places[PART_COUNT];
};

const struct eep_table *eep_table_of(enum eep_part part);
/* Whether the part lists objects, as all do but the name and the objects themselves. */
bool eep_is_table(enum eep_part part);
/* The table that lists this object, or PART_COUNT. */
enum eep_part eep_part_of(const struct eep_layout *layout, struct object_id id);

/* Lays the objects out and sets their addresses. The caller checks that the image fits. */
bool eep_pack(const struct eep_layout *layout, struct object_table *table, struct span name,
              struct image *image, struct error *error);
bool eep_unpack(const struct eep_layout *layout, struct span memory, struct object_table *table,
                struct error *error);
/* Whether the unpacked objects, or a gap before them, start where the layout says. Tables that are
 * looked for in the wrong place hardly ever list the first object. */
bool eep_starts_as_laid_out(const struct eep_layout *layout, struct span memory,
                            const struct object_table *table);
/* One object, as a display finds it; empty if there is none. */
struct span eep_find(const struct eep_layout *layout, struct span memory, struct object_id id);
struct image_check eep_check(struct span memory);

/* The steps of packing, for an image whose addresses are chosen elsewhere. */
void eep_enter(const struct eep_layout *layout, const struct object *object, struct buffer *memory);
/* Fills in the length, and the checksum in the last two bytes. */
void eep_seal(struct buffer *memory);

#endif
