#include "formats/memory/eep.h"

#include "formats/base/crc.h"
#include "formats/base/numbers.h"
#include "formats/base/reader.h"
#include "formats/memory/gaps.h"

#include <string.h>

enum {
    UNUSED = 0xFFFF,
};

const struct eep_table *eep_table_of(enum eep_part part)
{
    static const struct eep_table tables[PART_COUNT] = {
        [PART_FONTS] = {"font", KIND_FONT, 1, 2},
        [PART_PICTURES] = {"picture", KIND_PICTURE, 0, 2},
        [PART_SYSTEM] = {"system", KIND_SYSTEM, SYSTEM_POWER_ON, 4},
        [PART_MACROS] = {"macro", KIND_MACRO, 0, 4},
        [PART_TOUCH] = {"touch", KIND_TOUCH, 0, 4},
        [PART_MENU] = {"menu", KIND_MENU, 0, 4},
        [PART_PORT] = {"port", KIND_PORT, 0, 4},
        [PART_BIT] = {"bit", KIND_BIT, 0, 4},
        [PART_WAKE_UP] = {"wakeup", KIND_SYSTEM, SYSTEM_WAKE_PIN, 4},
        [PART_NAME] = {"name", KIND_COUNT, 0, 1},
        [PART_OBJECTS] = {"objects", KIND_COUNT, 0, 1},
    };
    return &tables[part];
}

bool eep_is_table(enum eep_part part)
{
    return eep_table_of(part)->kind != KIND_COUNT;
}

static uint32_t count_entries(const struct eep_layout *layout, enum eep_part part)
{
    return eep_is_table(part) ? layout->places[part].count : 0;
}

enum eep_part eep_part_of(const struct eep_layout *layout, struct object_id id)
{
    for (enum eep_part part = 0; part < PART_COUNT; part++) {
        const int position = id.number - eep_table_of(part)->first;
        if (eep_table_of(part)->kind == id.kind && position >= 0 &&
            position < (int)count_entries(layout, part))
            return part;
    }
    return PART_COUNT;
}

static size_t offset_in_part(const struct eep_layout *layout, enum eep_part part, int number)
{
    const struct eep_table *table = eep_table_of(part);
    return layout->places[part].offset + (size_t)(number - table->first) * table->entry_size;
}

/* Where the directory holds this object's entry, or 0. */
static size_t entry_offset(const struct eep_layout *layout, struct object_id id)
{
    const enum eep_part part = eep_part_of(layout, id);
    return part == PART_COUNT ? 0 : offset_in_part(layout, part, id.number);
}

static struct object_place read_entry(struct span memory, size_t offset, struct object_id id)
{
    const bool sized = kind_is_macro(id.kind);
    return (struct object_place){id, offset ? number_at(memory, offset, 2) : UNUSED,
                                 sized ? number_at(memory, offset + 2, 2) : 0, sized};
}

void eep_enter(const struct eep_layout *layout, const struct object *object, struct buffer *memory)
{
    const size_t entry = entry_offset(layout, object->id);
    buffer_patch(memory, entry, object->address, 2);
    if (kind_is_macro(object->id.kind))
        buffer_patch(memory, entry + 2, object->bytes.size, 2);
}

void eep_seal(struct buffer *memory)
{
    const size_t end = memory->size - IMAGE_CHECKSUM_SIZE;
    buffer_patch(memory, 0, end, 2);
    buffer_patch(memory, end, crc16(0, span_part(buffer_span(memory), 0, end)), 2);
}

bool eep_pack(const struct eep_layout *layout, struct object_table *table, struct span name,
              struct image *image, struct error *error)
{
    struct buffer *out = &image->system;
    buffer_fill(out, 0xFF, layout->places[PART_OBJECTS].offset);
    for (size_t i = 0; i < layout->places[PART_NAME].count; i++)
        buffer_patch(out, layout->places[PART_NAME].offset + i, number_at(name, i, 1), 1);
    for (size_t i = 0; i < table->count; i++) {
        struct object *object = &table->objects[i];
        if (object->bytes.size == 0)
            continue;
        char text[OBJECT_NAME_SIZE];
        if (!entry_offset(layout, object->id))
            return fail(error, "this layout has no place for %s", object_name(object->id, text));
        object->address = (uint32_t)out->size;
        eep_enter(layout, object, out);
        buffer_append(out, buffer_span(&object->bytes));
    }
    buffer_fill(out, 0, IMAGE_CHECKSUM_SIZE);
    if (!buffer_check(out, error))
        return false;
    eep_seal(out);
    return true;
}

static struct gaps gaps_before(struct span memory, size_t end)
{
    return gaps_at_end_of((struct memory_area){0, span_part(memory, 0, end)});
}

bool eep_unpack(const struct eep_layout *layout, struct span memory, struct object_table *table,
                struct error *error)
{
    if (memory.size < layout->places[PART_OBJECTS].offset + IMAGE_CHECKSUM_SIZE)
        return fail(error, "the image is shorter than this model's directory");
    struct object_places list = {0};
    for (enum eep_part part = 0; part < PART_COUNT; part++) {
        const struct eep_table *row = eep_table_of(part);
        for (int number = row->first; number < row->first + (int)count_entries(layout, part);
             number++) {
            const size_t offset = offset_in_part(layout, part, number);
            const struct object_place place =
                read_entry(memory, offset, (struct object_id){row->kind, number, 0});
            if (place.address != UNUSED)
                places_add(&list, place);
        }
    }
    const struct memory_area areas[2] = {
        {0, span_part(memory, 0, memory.size - IMAGE_CHECKSUM_SIZE)}};
    const struct gaps gaps = gaps_at_end_of(areas[0]);
    gaps_end_places(&gaps, &list);
    return places_load(&list, areas, table, error);
}

bool eep_starts_as_laid_out(const struct eep_layout *layout, struct span memory,
                            const struct object_table *table)
{
    const size_t end = memory.size - IMAGE_CHECKSUM_SIZE;
    const struct gaps gaps = gaps_before(memory, end);
    size_t start = layout->places[PART_OBJECTS].offset;
    if (gaps.count > 0 && gaps_get(&gaps, 0).address == start)
        start += gaps_get(&gaps, 0).size;
    return start == (table->count > 0 ? table->objects[0].address : end);
}

/* The lowest address above `address` at which an object or a gap starts, or the objects end. */
static size_t next_address(const struct eep_layout *layout, struct span memory, size_t address)
{
    const size_t end = number_at(memory, 0, 2);
    const struct gaps gaps = gaps_before(memory, end);
    size_t next = gaps.count > 0 ? gaps.address : end;
    for (size_t i = 0; i < gaps.count; i++)
        if (gaps_get(&gaps, i).address > address)
            next = min_size(next, gaps_get(&gaps, i).address);
    for (enum eep_part part = 0; part < PART_COUNT; part++) {
        const struct eep_place *place = &layout->places[part];
        const size_t count = count_entries(layout, part);
        for (size_t i = 0; i < count; i++) {
            const size_t other =
                number_at(memory, place->offset + i * eep_table_of(part)->entry_size, 2);
            if (other > address)
                next = min_size(next, other);
        }
    }
    return next;
}

struct span eep_find(const struct eep_layout *layout, struct span memory, struct object_id id)
{
    const struct object_place place = read_entry(memory, entry_offset(layout, id), id);
    if (place.address == UNUSED)
        return span_of_text("");
    return span_part(memory, place.address,
                     place.sized ? place.size
                                 : next_address(layout, memory, place.address) - place.address);
}

struct image_check eep_check(struct span memory)
{
    const size_t end = number_at(memory, 0, 2);
    if (end + IMAGE_CHECKSUM_SIZE > memory.size)
        return (struct image_check){0, UNUSED, 0};
    return (struct image_check){end + IMAGE_CHECKSUM_SIZE, (uint16_t)number_at(memory, end, 2),
                                crc16(0, span_part(memory, 0, end))};
}
