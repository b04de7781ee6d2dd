/* Which line of which source gave each command in a display's memory. */
#ifndef EDIP_DEVICE_SOURCE_MAP_H
#define EDIP_DEVICE_SOURCE_MAP_H

#include "formats/memory/objects.h"

struct source_line {
    uint32_t address;
    uint32_t size;
    uint32_t file; /* where its name starts in `files` */
    uint32_t line;
};

struct source_map {
    struct source_line *lines; /* by address, once sorted */
    size_t count;
    struct buffer files; /* names, each ended by a NUL */
    /* Macros that the source leaves empty. They are not stored, but calling one is no mistake. */
    bool is_empty[KIND_COUNT][NUMBER_COUNT];
};

/* False if memory ran out. */
bool source_map_add(struct source_map *map, struct source_line line);
void source_map_sort(struct source_map *map);
/* NULL if no command lies there. */
const struct source_line *source_map_find(const struct source_map *map, uint32_t address);
void source_map_free(struct source_map *map);

#endif
