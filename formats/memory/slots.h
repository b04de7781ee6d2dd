/* Which directory slot of a DF image holds which kind of object. */
#ifndef EDIP_FORMATS_MEMORY_SLOTS_H
#define EDIP_FORMATS_MEMORY_SLOTS_H

#include "formats/memory/objects.h"

enum {
    SLOT_COUNT = 16,
    FIRST_SIZED_SLOT = 7, /* from here on, table entries hold a length */
    NO_SLOT = -1,
};

struct slot_choice {
    int slot;
    int second;    /* a second candidate, which shares the tables while nothing else uses it */
    bool inferred; /* no vendor file has shown this row, and the user has not named it */
};

struct slot_layout {
    struct slot_choice kinds[KIND_COUNT];
};

struct slot_layout slots_default(void);
/* Whether --layout may name this kind. */
bool slots_movable(enum object_kind kind);
/* Whether --layout can change its slot, by naming it or by displacing it. */
bool slots_may_differ(enum object_kind kind);
/* Applies "KIND=SLOT,...". A kind that loses its slot moves to one that has become free. */
bool slots_parse(struct slot_layout *layout, const char *text, struct error *error);
/* Appends "KIND=SLOT" to a list in that form. */
void slots_add_text(struct buffer *out, enum object_kind kind, int slot);

#endif
