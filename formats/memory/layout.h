/* What --layout chooses: the slots of a DF image, and the addresses of an EEP image's parts. */
#ifndef EDIP_FORMATS_MEMORY_LAYOUT_H
#define EDIP_FORMATS_MEMORY_LAYOUT_H

#include "formats/memory/eep.h"
#include "formats/memory/slots.h"

struct eep_move {
    bool named;
    uint32_t offset; /* 0: the image has no such part */
};

struct layout {
    struct slot_layout slots;
    struct eep_move moves[PART_COUNT];
};

struct layout layout_default(void);
/* Applies "KIND=SLOT,PART=ADDRESS,...". An address is "0x" or "$" and digits, or "none". */
bool layout_parse(struct layout *layout, const char *text, struct error *error);
bool layout_moves_parts(const struct layout *layout);
/* Appends the moves to a list in that form. */
void layout_add_moves(struct buffer *out, const struct layout *layout);

/* Applies the moves to a model's usual places. A named table ends where the next named part begins.
 * Any other stays where it is, else takes the first gap that holds it, else has no place. */
bool layout_place_parts(const struct layout *layout, const struct eep_layout *usual,
                        struct eep_layout *placed, struct error *error);

#endif
