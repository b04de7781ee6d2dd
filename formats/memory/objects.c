#include "formats/memory/objects.h"

#include "formats/base/limits.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

enum content {
    FRAMES,
    BYTES,
    COMMANDS,
};

static const struct {
    const char *word;
    const char *name;
    const char *directive;
    enum content content;
} kinds[KIND_COUNT] = {
    [KIND_FONT] = {"font", "font", "Font", FRAMES},
    [KIND_PATTERN] = {"pattern", "pattern", "Pattern", FRAMES},
    [KIND_BORDER] = {"border", "border", "Border", FRAMES},
    [KIND_BUTTON] = {"button", "button", "Button", FRAMES},
    [KIND_ANIMATION] = {"animation", "animation", "Animation", FRAMES},
    [KIND_PICTURE] = {"picture", "picture", "Picture", FRAMES},
    [KIND_INSTRUMENT] = {"instrument", "instrument", "Instrument", FRAMES},
    [KIND_STRING] = {"string", "string", "String", BYTES},
    [KIND_SPARE] = {"spare", "spare object", "Raw", BYTES},
    [KIND_MACRO] = {"macro", "macro", "Macro", COMMANDS},
    [KIND_TOUCH] = {"touch", "touch macro", "TouchMacro", COMMANDS},
    [KIND_MENU] = {"menu", "menu macro", "MenuMacro", COMMANDS},
    [KIND_PORT] = {"port", "port macro", "PortMacro", COMMANDS},
    [KIND_BIT] = {"bit", "bit macro", "BitMacro", COMMANDS},
    [KIND_MATRIX] = {"matrix", "matrix macro", "MatrixMacro", COMMANDS},
    [KIND_PROCESS] = {"process", "process macro", "ProcessMacro", COMMANDS},
    [KIND_ANALOG] = {"analog", "analog macro", "AnalogMacro", COMMANDS},
    [KIND_SYSTEM] = {"system", "system macro", "", COMMANDS},
};

const char *kind_word(enum object_kind kind)
{
    return kinds[kind].word;
}

const char *kind_name(enum object_kind kind)
{
    return kinds[kind].name;
}

const char *kind_directive(enum object_kind kind)
{
    return kinds[kind].directive;
}

enum object_kind kind_from_word(const char *word)
{
    enum object_kind kind = 0;
    while (kind < KIND_COUNT && strcasecmp(word, kinds[kind].word) != 0)
        kind++;
    return kind;
}

bool kind_is_macro(enum object_kind kind)
{
    return kinds[kind].content == COMMANDS;
}

bool kind_has_frames(enum object_kind kind)
{
    return kinds[kind].content == FRAMES;
}

const char *system_macro_name(int number)
{
    static const char *const names[SYSTEM_MACRO_COUNT] = {
        "PowerOnMacro",   "ResetMacro",       "WatchdogMacro",  "BrownOutMacro",
        "WakeupPinMacro", "WakeupTouchMacro", "WakeupI2CMacro",
    };
    return names[number];
}

const char *object_name(struct object_id id, char name[OBJECT_NAME_SIZE])
{
    if (id.kind == KIND_SYSTEM)
        snprintf(name, OBJECT_NAME_SIZE, "%s", system_macro_name(id.number));
    else if (id.page == 0)
        snprintf(name, OBJECT_NAME_SIZE, "%s %d", kind_name(id.kind), id.number);
    else
        snprintf(name, OBJECT_NAME_SIZE, "%s %d[%d]", kind_name(id.kind), id.number, id.page);
    return name;
}

static size_t index_of(struct object_id id)
{
    return ((size_t)id.kind * PAGE_COUNT + (size_t)id.page) * NUMBER_COUNT + (size_t)id.number;
}

struct object *objects_add(struct object_table *table, struct object_id id)
{
    if (!table->index)
        table->index = calloc((size_t)KIND_COUNT * PAGE_COUNT * NUMBER_COUNT, sizeof *table->index);
    struct object *objects =
        table->index ? array_grow(table->objects, table->count, sizeof *objects) : NULL;
    if (!objects)
        return NULL;
    table->objects = objects;
    uint32_t *entry = &table->index[index_of(id)];
    if (*entry)
        buffer_free(&objects[*entry - 1].bytes);
    objects[table->count].id = id;
    *entry = (uint32_t)++table->count;
    return &objects[table->count - 1];
}

const struct object *objects_find(const struct object_table *table, struct object_id id)
{
    if (!table->index || id.number < 0 || id.number >= NUMBER_COUNT || id.page < 0 ||
        id.page >= PAGE_COUNT)
        return NULL;
    const uint32_t entry = table->index[index_of(id)];
    return entry && table->objects[entry - 1].bytes.size > 0 ? &table->objects[entry - 1] : NULL;
}

const struct object *objects_resolve(const struct object_table *table, struct object_id id)
{
    const struct object *object = objects_find(table, id);
    return object ? object : objects_find(table, (struct object_id){id.kind, id.number, 0});
}

bool objects_is_declared(const struct object_table *table, struct object_id id)
{
    return table->index && table->index[index_of(id)];
}

bool objects_have_kind(const struct object_table *table, enum object_kind kind)
{
    for (size_t i = 0; i < table->count; i++)
        if (table->objects[i].id.kind == kind && table->objects[i].bytes.size > 0)
            return true;
    return false;
}

void objects_change_kind(struct object_table *table, enum object_kind from, enum object_kind to)
{
    for (size_t i = 0; i < table->count; i++) {
        struct object_id *id = &table->objects[i].id;
        if (id->kind != from)
            continue;
        table->index[index_of(*id)] = 0;
        id->kind = to;
        table->index[index_of(*id)] = (uint32_t)i + 1;
    }
}

void objects_free(struct object_table *table)
{
    for (size_t i = 0; i < table->count; i++)
        buffer_free(&table->objects[i].bytes);
    free(table->objects);
    free(table->index);
    *table = (struct object_table){0};
}

void places_add(struct object_places *list, struct object_place place)
{
    struct object_place *places = array_grow(list->places, list->count, sizeof *places);
    if (!places) {
        list->failed = true;
        return;
    }
    list->places = places;
    places[list->count++] = place;
}

void places_add_end(struct object_places *list, uint32_t address)
{
    places_add(list, (struct object_place){.id.kind = KIND_COUNT, .address = address});
}

static int by_address(const void *left, const void *right)
{
    const struct object_place *a = left;
    const struct object_place *b = right;
    if (a->address != b->address)
        return a->address < b->address ? -1 : 1;
    return index_of(a->id) < index_of(b->id) ? -1 : 1;
}

/* The object's bytes; none if they lie outside both areas. `next` is the next higher address. */
static struct span place_bytes(const struct object_place *place, uint32_t next,
                               const struct memory_area areas[2])
{
    const struct memory_area *area =
        &areas[areas[1].bytes.size > 0 && place->address >= areas[1].start];
    const struct span rest = span_from(area->bytes, place->address - area->start);
    if (place->sized && place->size > rest.size)
        return span_of_text("");
    return span_part(rest, 0, place->sized ? place->size : next - place->address);
}

static bool load_sorted(const struct object_places *list, const struct memory_area areas[2],
                        struct object_table *table, struct error *error)
{
    size_t total = 0;
    size_t next = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct object_place *place = &list->places[i];
        if (place->id.kind == KIND_COUNT)
            continue;
        while (next < list->count && list->places[next].address <= place->address)
            next++;
        const struct span bytes =
            place_bytes(place, next < list->count ? list->places[next].address : UINT32_MAX, areas);
        char name[OBJECT_NAME_SIZE];
        if (bytes.size == 0 && (!place->sized || place->size > 0))
            return fail(error, "%s at address 0x%X lies outside the image",
                        object_name(place->id, name), (unsigned)place->address);
        total += bytes.size;
        if (total > LIMIT_OBJECT_BYTES)
            return fail(error, "the objects overlap, and add up to more than the limit of %d MB",
                        LIMIT_OBJECT_BYTES >> 20);
        struct object *object = objects_add(table, place->id);
        if (!object)
            return fail_memory(error);
        object->address = place->address;
        buffer_append(&object->bytes, bytes);
        if (!buffer_check(&object->bytes, error))
            return false;
    }
    return true;
}

bool places_load(struct object_places *list, const struct memory_area areas[2],
                 struct object_table *table, struct error *error)
{
    if (list->count > 0)
        qsort(list->places, list->count, sizeof *list->places, by_address);
    const bool ok = list->failed ? fail_memory(error) : load_sorted(list, areas, table, error);
    free(list->places);
    *list = (struct object_places){0};
    return ok;
}
