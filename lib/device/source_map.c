#include "lib/device/source_map.h"

#include <stdlib.h>

bool source_map_add(struct source_map *map, struct source_line line)
{
    struct source_line *lines = array_grow(map->lines, map->count, sizeof *lines);
    if (!lines)
        return false;
    map->lines = lines;
    lines[map->count++] = line;
    return true;
}

/* An address within the second line counts as equal to it. */
static int compare(const void *first, const void *second)
{
    const uint32_t address = ((const struct source_line *)first)->address;
    const struct source_line *line = second;
    if (address < line->address)
        return -1;
    return address - line->address >= line->size;
}

void source_map_sort(struct source_map *map)
{
    if (map->count > 0)
        qsort(map->lines, map->count, sizeof *map->lines, compare);
}

const struct source_line *source_map_find(const struct source_map *map, uint32_t address)
{
    const struct source_line key = {.address = address};
    return map->count > 0 ? bsearch(&key, map->lines, map->count, sizeof key, compare) : NULL;
}

uint32_t source_map_character(const struct source_map *map, int font, int page, uint8_t code)
{
    const struct font_characters *found = NULL;
    for (size_t i = 0; i < map->font_count; i++) {
        const struct font_characters *known = &map->fonts[i];
        if (known->number == font && (known->page == page || (known->page == 0 && !found)))
            found = known;
    }
    return found ? found->at[code] : map->typed[code];
}

void source_map_free(struct source_map *map)
{
    free(map->lines);
    free(map->fonts);
    buffer_free(&map->texts);
    buffer_free(&map->files);
}
