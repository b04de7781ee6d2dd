#include "formats/memory/df.h"

#include "formats/base/crc.h"
#include "formats/base/numbers.h"
#include "formats/base/reader.h"
#include "formats/memory/gaps.h"

enum {
    SYSTEM_MACROS = 0x50,
    DF_SYSTEM_MACRO_COUNT = 4,
    DIRECTORIES = 0x80,
    PAGE_ENTRY_SIZE = 5,
    SLOT_SIZE = PAGE_COUNT * PAGE_ENTRY_SIZE,
    UNUSED = 0xFFFFFF,
};

static size_t page_offset(int slot, int page)
{
    return DIRECTORIES + (size_t)slot * SLOT_SIZE + (size_t)page * PAGE_ENTRY_SIZE;
}

static size_t entry_size(int slot)
{
    return slot < FIRST_SIZED_SLOT ? 3 : 6;
}

/* The entries of one kind on one page. There are none if `last` is below `first`. */
struct page_table {
    int first;
    int last;
    size_t offset;
    size_t entry_size;
};

static struct page_table find_table(struct span system, int slot, enum object_kind kind, int page)
{
    if (kind == KIND_SYSTEM)
        return (struct page_table){0, DF_SYSTEM_MACRO_COUNT - 1, SYSTEM_MACROS, 6};
    if (slot == NO_SLOT)
        return (struct page_table){.last = -1};
    struct reader reader = reader_at(system, page_offset(slot, page));
    const int first = read_u8(&reader);
    const int last = read_u8(&reader);
    return (struct page_table){first, last, read_u24(&reader), entry_size(slot)};
}

/* Where the table holds the entry for this number, or 0. */
static size_t entry_offset(struct page_table table, int number)
{
    if (number < table.first || number > table.last)
        return 0;
    return table.offset + (size_t)(number - table.first) * table.entry_size;
}

static bool is_sized(int slot)
{
    return slot == NO_SLOT || slot >= FIRST_SIZED_SLOT;
}

static struct object_place read_entry(struct span system, int slot, size_t offset,
                                      struct object_id id)
{
    if (!offset || offset + 3 > system.size)
        return (struct object_place){id, UNUSED, 0, false};
    return (struct object_place){id, number_at(system, offset, 3),
                                 is_sized(slot) ? number_at(system, offset + 3, 3) : 0,
                                 is_sized(slot)};
}

/* Reserves the tables of one kind, and points the slot's pages at them. */
static void add_tables(struct buffer *system, const struct object_table *table,
                       enum object_kind kind, int slot)
{
    for (int page = 0; page < PAGE_COUNT; page++) {
        int first = NUMBER_COUNT;
        int last = -1;
        for (int number = 0; number < NUMBER_COUNT; number++) {
            if (objects_find(table, (struct object_id){kind, number, page})) {
                first = min_int(first, number);
                last = number;
            }
        }
        if (last < 0)
            continue;
        buffer_patch(system, page_offset(slot, page), (size_t)(first | last << 8), 2);
        buffer_patch(system, page_offset(slot, page) + 2, system->size, 3);
        buffer_fill(system, 0xFF, (size_t)(last - first + 1) * entry_size(slot));
    }
}

static struct span slot_bytes(struct span system, int slot)
{
    return span_part(system, page_offset(slot, 0), SLOT_SIZE);
}

static bool slot_is_empty(struct span system, int slot)
{
    for (int page = 0; page < PAGE_COUNT; page++)
        if (number_at(system, page_offset(slot, page), 1) <=
            number_at(system, page_offset(slot, page) + 1, 1))
            return false;
    return true;
}

static void add_directory(struct buffer *system, const struct slot_layout *layout,
                          const struct object_table *table, struct span name)
{
    buffer_fill(system, 0xFF, DF_TABLES);
    for (size_t i = 0; i < IMAGE_NAME_SIZE; i++)
        buffer_patch(system, DF_NAME_OFFSET + i, number_at(name, i, 1), 1);
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        for (int page = 0; page < PAGE_COUNT; page++)
            buffer_patch(system, page_offset(slot, page) + 1, 0, 1);
        for (enum object_kind kind = 0; kind < KIND_COUNT; kind++)
            if (layout->kinds[kind].slot == slot)
                add_tables(system, table, kind, slot);
    }
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++) {
        const struct slot_choice *choice = &layout->kinds[kind];
        if (choice->second == NO_SLOT || !slot_is_empty(buffer_span(system), choice->second))
            continue;
        const struct span shared = slot_bytes(buffer_span(system), choice->slot);
        for (size_t i = 0; i < shared.size; i++)
            buffer_patch(system, page_offset(choice->second, 0) + i, shared.data[i], 1);
    }
}

struct stretch df_table_at(struct span system, int index)
{
    const struct page_table table =
        find_table(system, index / PAGE_COUNT, KIND_SPARE, index % PAGE_COUNT);
    const size_t count = (size_t)max_int(table.last - table.first + 1, 0);
    return (struct stretch){(uint32_t)table.offset, (uint32_t)(count * table.entry_size)};
}

void df_move_table(struct buffer *system, int index, uint32_t address)
{
    const size_t size = df_table_at(buffer_span(system), index).size;
    buffer_patch(system, page_offset(index / PAGE_COUNT, index % PAGE_COUNT) + 2, address, 3);
    for (size_t i = 0; i < size; i++)
        buffer_patch(system, address + i, 0xFF, 1);
}

void df_enter(const struct slot_layout *layout, const struct object *object, struct buffer *system)
{
    const int slot = layout->kinds[object->id.kind].slot;
    const struct object_id id = object->id;
    const size_t entry =
        entry_offset(find_table(buffer_span(system), slot, id.kind, id.page), id.number);
    buffer_patch(system, entry, object->address, 3);
    if (is_sized(slot))
        buffer_patch(system, entry + 3, object->bytes.size, 3);
}

void df_seal(struct image *image)
{
    buffer_patch(&image->system, 2, image->system.size, 3);
    buffer_patch(&image->system, 5, image->data.size, 3);
    buffer_patch(&image->system, 0,
                 df_check(buffer_span(&image->system), buffer_span(&image->data)).actual, 2);
}

/* Places either the objects whose entries hold a length (macros and strings) or the others. */
static void add_objects(struct image *image, const struct slot_layout *layout,
                        struct object_table *table, bool sized)
{
    for (size_t i = 0; i < table->count; i++) {
        struct object *object = &table->objects[i];
        const int slot = layout->kinds[object->id.kind].slot;
        const size_t entry = entry_offset(
            find_table(buffer_span(&image->system), slot, object->id.kind, object->id.page),
            object->id.number);
        if (object->bytes.size == 0 || is_sized(slot) != sized || !entry)
            continue;
        const bool in_system = sized && image->system.size + object->bytes.size <= IMAGE_DATA_START;
        object->address =
            (uint32_t)(in_system ? image->system.size : IMAGE_DATA_START + image->data.size);
        df_enter(layout, object, &image->system);
        buffer_append(in_system ? &image->system : &image->data, buffer_span(&object->bytes));
    }
}

bool df_pack(const struct slot_layout *layout, struct object_table *table, struct span name,
             struct image *image, struct error *error)
{
    add_directory(&image->system, layout, table, name);
    if (image->system.size > IMAGE_DATA_START)
        return fail(
            error,
            "the directory overflows the 32 kB system area by %zu byte%s; it grows with the "
            "span from the first to the last number on each page",
            image->system.size - IMAGE_DATA_START, plural(image->system.size - IMAGE_DATA_START));
    size_t total = 0;
    for (size_t i = 0; i < table->count; i++)
        total += table->objects[i].bytes.size;
    buffer_reserve(&image->data, total);
    add_objects(image, layout, table, false);
    add_objects(image, layout, table, true);
    df_seal(image);
    return buffer_check(&image->system, error) && buffer_check(&image->data, error);
}

/* Whether this slot only repeats a lower one. */
static bool slot_is_shared(struct span system, int slot)
{
    for (int lower = 0; lower < slot; lower++)
        if (span_equal(slot_bytes(system, lower), slot_bytes(system, slot)))
            return true;
    return false;
}

static struct slot_layout detect_layout(struct span system)
{
    struct slot_layout layout = slots_default();
    struct slot_choice *string = &layout.kinds[KIND_STRING];
    if (slot_is_empty(system, string->slot) && !slot_is_shared(system, string->second)) {
        layout.kinds[KIND_SPARE].slot = string->slot;
        *string = (struct slot_choice){string->second, NO_SLOT, false};
    }
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++) {
        struct slot_choice *choice = &layout.kinds[kind];
        if (choice->second != NO_SLOT && !slot_is_empty(system, choice->slot) &&
            slot_is_empty(system, choice->second))
            *choice = (struct slot_choice){choice->slot, NO_SLOT, false};
    }
    return layout;
}

static void list_kind(struct object_places *list, struct span system, enum object_kind kind,
                      int slot)
{
    for (int page = 0; page < (kind == KIND_SYSTEM ? 1 : PAGE_COUNT); page++) {
        const struct page_table table = find_table(system, slot, kind, page);
        for (int number = table.first; number <= table.last && table.offset < system.size;
             number++) {
            const struct object_place place = read_entry(system, slot, entry_offset(table, number),
                                                         (struct object_id){kind, number, page});
            if (place.address != UNUSED)
                places_add(list, place);
        }
    }
}

static bool unpack(const struct slot_layout *layout, const struct image *image, bool with_shared,
                   struct object_table *table, struct error *error)
{
    const struct span system = buffer_span(&image->system);
    if (system.size < DF_TABLES)
        return fail(error, "the system area is shorter than its directory");
    struct object_places list = {0};
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++) {
        const int slot = layout->kinds[kind].slot;
        if (kind == KIND_SYSTEM ||
            (slot != NO_SLOT && (with_shared || !slot_is_shared(system, slot))))
            list_kind(&list, system, kind, slot);
    }
    const struct memory_area areas[2] = {{0, system},
                                         {IMAGE_DATA_START, buffer_span(&image->data)}};
    const struct gaps gaps = gaps_of(FORMAT_DF, image);
    gaps_end_places(&gaps, &list);
    return places_load(&list, areas, table, error);
}

bool df_unpack(const struct image *image, struct object_table *table, struct slot_layout *layout,
               struct error *error)
{
    *layout = detect_layout(buffer_span(&image->system));
    return unpack(layout, image, false, table, error);
}

bool df_unpack_as(const struct slot_layout *layout, const struct image *image,
                  struct object_table *table, struct error *error)
{
    return unpack(layout, image, true, table, error);
}

struct span df_find(const struct slot_layout *layout, struct span memory, struct object_id id)
{
    const int slot = layout->kinds[id.kind].slot;
    const size_t offset = entry_offset(find_table(memory, slot, id.kind, id.page), id.number);
    const struct object_place place = read_entry(memory, slot, offset, id);
    return span_part(memory, place.address, place.sized ? place.size : SIZE_MAX);
}

size_t df_system_size(struct span system)
{
    return number_at(system, 2, 3);
}

struct image_check df_check(struct span system, struct span data)
{
    const size_t system_size = df_system_size(system);
    const size_t data_size = number_at(system, 5, 3);
    const uint16_t due = (uint16_t)number_at(system, 0, 2);
    if (system_size < DF_TABLES || system_size > system.size)
        return (struct image_check){0, due, (uint16_t)~due};
    const uint16_t crc =
        crc16(crc16(0, span_part(system, 2, system_size - 2)), span_part(data, 0, data_size));
    return (struct image_check){system_size + data_size, due, crc};
}
