#include "formats/eep.h"

#include "formats/crc.h"
#include "formats/numbers.h"
#include "formats/reader.h"

#include <string.h>

enum {
    UNUSED = 0xFFFF,
    CRC_SIZE = 2,
};

/* Where the directory holds this object's entry, or 0. */
static size_t entry_offset(const struct eep_layout *layout, struct object_id id)
{
    for (size_t i = 0; i < layout->table_count; i++) {
        const struct eep_table *table = &layout->tables[i];
        const int position = id.number - table->first;
        if (table->kind == id.kind && position >= 0 && position < table->count)
            return table->offset + (size_t)position * (kind_is_macro(id.kind) ? 4 : 2);
    }
    return 0;
}

static struct object_place read_entry(const struct eep_layout *layout, struct span memory,
                                      struct object_id id)
{
    const size_t offset = entry_offset(layout, id);
    const bool sized = kind_is_macro(id.kind);
    return (struct object_place){id, offset ? number_at(memory, offset, 2) : UNUSED,
                                 sized ? number_at(memory, offset + 2, 2) : 0, sized};
}

bool eep_pack(const struct eep_layout *layout, struct object_table *table, struct span name,
              struct image *image, struct error *error)
{
    struct buffer *out = &image->system;
    buffer_fill(out, 0xFF, layout->objects_offset);
    for (size_t i = 0; layout->name_offset && i < IMAGE_NAME_SIZE; i++)
        buffer_patch(out, layout->name_offset + i, number_at(name, i, 1), 1);
    for (size_t i = 0; i < table->count; i++) {
        struct object *object = &table->objects[i];
        const size_t entry = entry_offset(layout, object->id);
        if (object->bytes.size == 0)
            continue;
        char text[OBJECT_NAME_SIZE];
        if (!entry)
            return fail(error, "this model has no place for %s", object_name(object->id, text));
        object->address = (uint32_t)out->size;
        buffer_patch(out, entry, out->size, 2);
        if (kind_is_macro(object->id.kind))
            buffer_patch(out, entry + 2, object->bytes.size, 2);
        buffer_append(out, buffer_span(&object->bytes));
    }
    buffer_patch(out, 0, out->size, 2);
    buffer_u16(out, crc16(0, buffer_span(out)));
    return buffer_check(out, error);
}

bool eep_unpack(const struct eep_layout *layout, struct span memory, struct object_table *table,
                struct error *error)
{
    if (memory.size < layout->objects_offset + CRC_SIZE)
        return fail(error, "the image is shorter than this model's directory");
    struct object_places list = {0};
    for (size_t i = 0; i < layout->table_count; i++) {
        const struct eep_table *row = &layout->tables[i];
        for (int number = row->first; number < row->first + row->count; number++) {
            const struct object_place place =
                read_entry(layout, memory, (struct object_id){row->kind, number, 0});
            if (place.address != UNUSED)
                places_add(&list, place);
        }
    }
    const struct memory_area areas[2] = {{0, span_part(memory, 0, memory.size - CRC_SIZE)}};
    return places_load(&list, areas, table, error);
}

/* The lowest address above `address` at which an object starts or the image ends. */
static size_t next_address(const struct eep_layout *layout, struct span memory, size_t address)
{
    size_t next = number_at(memory, 0, 2);
    for (size_t i = 0; i < layout->table_count; i++) {
        const struct eep_table *row = &layout->tables[i];
        const size_t step = kind_is_macro(row->kind) ? 4 : 2;
        for (size_t position = 0; position < (size_t)row->count; position++) {
            const size_t other = number_at(memory, row->offset + position * step, 2);
            if (other > address)
                next = min_size(next, other);
        }
    }
    return next;
}

struct span eep_find(const struct eep_layout *layout, struct span memory, struct object_id id)
{
    const struct object_place place = read_entry(layout, memory, id);
    if (place.address == UNUSED)
        return span_of_text("");
    return span_part(memory, place.address,
                     place.sized ? place.size
                                 : next_address(layout, memory, place.address) - place.address);
}

struct image_check eep_check(struct span memory)
{
    const size_t end = number_at(memory, 0, 2);
    if (end + CRC_SIZE > memory.size)
        return (struct image_check){0, UNUSED, 0};
    return (struct image_check){end + CRC_SIZE, (uint16_t)number_at(memory, end, 2),
                                crc16(0, span_part(memory, 0, end))};
}
