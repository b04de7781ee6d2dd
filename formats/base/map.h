/* A hash map from byte strings to numbers. A zeroed map is empty. */
#ifndef EDIP_FORMATS_BASE_MAP_H
#define EDIP_FORMATS_BASE_MAP_H

#include "formats/base/buffer.h"

struct map {
    struct map_slot *slots;
    size_t capacity;
    size_t count;
    struct buffer keys;
};

bool map_get(const struct map *map, struct span key, size_t *value);
/* False if memory ran out. The key is not empty. */
bool map_put(struct map *map, struct span key, size_t value);
void map_free(struct map *map);

#endif
