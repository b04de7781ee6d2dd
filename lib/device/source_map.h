/* Which line of which source gave each command in a display's memory. */
#ifndef EDIP_DEVICE_SOURCE_MAP_H
#define EDIP_DEVICE_SOURCE_MAP_H

#include "formats/memory/objects.h"

struct source_line {
    uint32_t address;
    uint32_t size;
    uint32_t file; /* where its name starts in `files` */
    uint32_t line;
    uint32_t text; /* where the line starts in `texts` */
};

struct font_characters {
    int number;
    int page;
    uint32_t at[NUMBER_COUNT]; /* the character that each code shows */
};

struct source_map {
    struct source_line *lines; /* by address, once sorted */
    size_t count;
    struct buffer files;           /* names, each ended by a NUL */
    struct buffer texts;           /* lines, likewise */
    struct font_characters *fonts; /* those whose characters are known */
    size_t font_count;
    uint32_t typed[NUMBER_COUNT]; /* for the other fonts: what was first typed for each code */
    /* Macros that the source leaves empty. They are not stored, but calling one is no mistake. */
    bool is_empty[KIND_COUNT][NUMBER_COUNT];
};

/* False if memory ran out. */
bool source_map_add(struct source_map *map, struct source_line line);
void source_map_sort(struct source_map *map);
/* NULL if no command lies there. */
const struct source_line *source_map_find(const struct source_map *map, uint32_t address);
/* The character that a code shows in a font, as far as the sources tell; else 0. */
uint32_t source_map_character(const struct source_map *map, int font, int page, uint8_t code);
void source_map_free(struct source_map *map);

#endif
