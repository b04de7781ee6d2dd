/* Choosing addresses so that as little as possible differs from an older image. */
#ifndef EDIP_FORMATS_MEMORY_PLACING_H
#define EDIP_FORMATS_MEMORY_PLACING_H

#include "formats/memory/df.h"
#include "formats/memory/room.h"

enum {
    AREA_SYSTEM, /* the only one of an EEP image */
    AREA_DATA,
    AREA_COUNT,
};

/* One of the tables in a DF image's directory. */
struct table_place {
    struct stretch old; /* empty if there was none */
    uint32_t size;      /* 0: none is needed */
    uint32_t address;
};

struct placing {
    enum image_format format;
    uint32_t start; /* the first address after the fixed part of the directory */
    const struct object_table *objects;
    const struct object_table *old; /* by rising address */
    struct table_place tables[DF_TABLE_COUNT];

    /* The result. */
    uint32_t *addresses; /* for each of `objects` */
    struct room rooms[AREA_COUNT];
    bool displaced; /* macros or strings had to make room for the tables */
};

/* The last area is taken to be as large as addresses go. The caller frees `placing` whatever the
 * result. */
bool placing_run(struct placing *placing, struct error *error);
void placing_free(struct placing *placing);

#endif
