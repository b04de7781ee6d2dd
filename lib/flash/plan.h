/* Which bytes an upload has to write. */
#ifndef EDIP_FLASH_PLAN_H
#define EDIP_FLASH_PLAN_H

#include "formats/memory/upload.h"

/* All or part of one record's data. */
struct piece {
    const struct upload_record *record;
    size_t offset;
    size_t size;
};

struct plan {
    struct piece *pieces;
    size_t count;
    size_t bytes; /* of data */
};

/* How much is written around a byte that differs. Each covers all that the one before it does. */
enum grain {
    GRAIN_BYTES,
    GRAIN_BLOCKS, /* right even if a write erases each page that it touches */
    GRAIN_ALL,
};

/* The smallest block that the maker writes, which no page can be larger than. */
size_t plan_block_size(const struct upload_record *record);
/* What differs from `old`, which the display holds. GRAIN_ALL needs no `old`. */
bool plan_make(const struct upload *upload, const struct upload *old, enum grain grain,
               struct plan *plan, struct error *error);
/* Whole blocks where they are cheap, else bytes. */
enum grain plan_choose_grain(const struct upload *upload, const struct upload *old);
void plan_free(struct plan *plan);

#endif
