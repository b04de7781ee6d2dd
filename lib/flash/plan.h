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

/* Every record; or, for a display that holds `old`, the stretches that differ from it. */
bool plan_make(const struct upload *upload, const struct upload *old, struct plan *plan,
               struct error *error);
void plan_free(struct plan *plan);

#endif
