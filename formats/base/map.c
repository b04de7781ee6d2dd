#include "formats/base/map.h"

#include <stdlib.h>

struct map_slot {
    size_t key_offset;
    size_t key_size; /* 0: free */
    size_t value;
};

static struct span key_of(const struct map *map, const struct map_slot *slot)
{
    return span_part(buffer_span(&map->keys), slot->key_offset, slot->key_size);
}

/* The key's slot, or the free one where it belongs. */
static struct map_slot *locate(const struct map *map, struct span key)
{
    uint64_t hash = 0xCBF29CE484222325U; /* FNV-1a */
    for (size_t i = 0; i < key.size; i++)
        hash = (hash ^ key.data[i]) * 0x100000001B3U;
    for (size_t i = (size_t)(hash ^ hash >> 32);; i++) {
        struct map_slot *slot = &map->slots[i & (map->capacity - 1)];
        if (slot->key_size == 0 || span_equal(key_of(map, slot), key))
            return slot;
    }
}

static bool grow(struct map *map)
{
    struct map grown = *map;
    grown.capacity = map->capacity ? 2 * map->capacity : 64;
    grown.slots = calloc(grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < map->capacity; i++)
        if (map->slots[i].key_size > 0)
            *locate(&grown, key_of(map, &map->slots[i])) = map->slots[i];
    free(map->slots);
    *map = grown;
    return true;
}

bool map_get(const struct map *map, struct span key, size_t *value)
{
    const struct map_slot *slot = map->count > 0 ? locate(map, key) : NULL;
    if (!slot || slot->key_size == 0)
        return false;
    *value = slot->value;
    return true;
}

bool map_put(struct map *map, struct span key, size_t value)
{
    if (2 * map->count >= map->capacity && !grow(map))
        return false;
    struct map_slot *slot = locate(map, key);
    if (slot->key_size == 0) {
        *slot = (struct map_slot){map->keys.size, key.size, 0};
        buffer_append(&map->keys, key);
        map->count++;
    }
    slot->value = value;
    return !map->keys.failed;
}

void map_free(struct map *map)
{
    free(map->slots);
    buffer_free(&map->keys);
    *map = (struct map){0};
}
