#include "formats/memory/repack.h"

#include "formats/memory/gaps.h"
#include "formats/memory/placing.h"

#include <stdlib.h>
#include <string.h>

enum {
    MANY_GAPS = 8,
    MOST_WASTE = 5, /* a fifth of a fresh pack */
};

/* Two slots may share a table, which is placed once, for the first of them. */
static int first_with_table(struct span system, int index)
{
    int first = 0;
    while (df_table_at(system, first).address != df_table_at(system, index).address)
        first++;
    return first;
}

static void list_tables(struct placing *placing, struct span fresh, struct span old)
{
    for (int i = 0; i < DF_TABLE_COUNT; i++) {
        struct table_place *table = &placing->tables[first_with_table(fresh, i)];
        table->size = df_table_at(fresh, i).size;
        if (table->old.size == 0)
            table->old = df_table_at(old, i);
    }
}

static void add_old_bytes(struct buffer *area, const struct buffer *old, size_t size)
{
    buffer_append(area, span_part(buffer_span(old), area->size, size - area->size));
    buffer_fill(area, 0xFF, size - area->size);
}

static void add_gap_list(const struct placing *placing, struct image *image)
{
    const struct room *system = &placing->rooms[AREA_SYSTEM];
    const struct room *data = &placing->rooms[AREA_DATA];
    const size_t count = system->gap_count + data->gap_count;
    struct stretch *gaps = calloc(count + 1, sizeof *gaps);
    struct buffer list = {0};
    for (size_t i = 0; gaps && i < count; i++)
        gaps[i] = i < system->gap_count ? system->gaps[i] : data->gaps[i - system->gap_count];
    gaps_write(gaps, gaps ? count : 0, &list);
    const bool in_system = room_is_free(system, (struct stretch){system->end, (uint32_t)list.size});
    buffer_append(in_system ? &image->system : &image->data, buffer_span(&list));
    image->system.failed |= !gaps || list.failed;
    buffer_free(&list);
    free(gaps);
}

/* Everything but the objects and their entries: the old bytes, under a new directory. */
static bool lay_ground(const struct repack *repack, const struct placing *placing,
                       struct span fresh, struct image *image, struct error *error)
{
    const struct room *data = &placing->rooms[AREA_DATA];
    buffer_append(&image->system, span_part(fresh, 0, placing->start));
    add_old_bytes(&image->system, &repack->old->system, placing->rooms[AREA_SYSTEM].end);
    add_old_bytes(&image->data, &repack->old->data, data->end - data->whole.address);
    add_gap_list(placing, image);
    if (repack->format == FORMAT_EEP)
        buffer_fill(&image->system, 0, IMAGE_CHECKSUM_SIZE);
    if (!buffer_check(&image->system, error) || !buffer_check(&image->data, error))
        return false;
    for (int i = 0; repack->format == FORMAT_DF && i < DF_TABLE_COUNT; i++)
        if (df_table_at(fresh, i).size > 0)
            df_move_table(&image->system, i, placing->tables[first_with_table(fresh, i)].address);
    const size_t end = image_end(image);
    return end <= repack->capacity ||
           fail(error, "the project no longer fits around what stays in place, by %zu byte%s",
                end - repack->capacity, plural(end - repack->capacity));
}

/* A few large gaps will be filled again. Many that add up to much are what long use leaves. */
static bool check_waste(const struct repack *repack, const struct image *packed, size_t fresh_size,
                        struct error *error)
{
    const size_t count = gaps_of(repack->format, packed).count;
    return count < MANY_GAPS || image_size(packed) <= fresh_size + fresh_size / MOST_WASTE ||
           fail(error, "%zu gaps would make the image more than a fifth larger", count);
}

static void store(const struct repack *repack, const struct object *object, struct image *image)
{
    const bool in_data = repack->format == FORMAT_DF && object->address >= IMAGE_DATA_START;
    memcpy(in_data ? image->data.data + (object->address - IMAGE_DATA_START)
                   : image->system.data + object->address,
           object->bytes.data, object->bytes.size);
    if (repack->format == FORMAT_DF)
        df_enter(repack->slots, object, &image->system);
    else
        eep_enter(repack->parts, object, &image->system);
}

static void store_all(const struct repack *repack, const uint32_t *addresses,
                      struct object_table *objects, struct image *image)
{
    for (size_t i = 0; i < objects->count; i++) {
        objects->objects[i].address = addresses[i];
        if (objects->objects[i].bytes.size > 0)
            store(repack, &objects->objects[i], image);
    }
    if (repack->format == FORMAT_DF)
        df_seal(image);
    else
        eep_seal(&image->system);
}

bool repack_image(const struct repack *repack, struct object_table *objects, struct image *image,
                  bool *displaced, struct error *error)
{
    const struct span fresh = buffer_span(&image->system);
    const bool is_df = repack->format == FORMAT_DF;
    struct image packed = {0};
    struct placing placing = {.format = repack->format,
                              .start =
                                  is_df ? DF_TABLES : repack->parts->places[PART_OBJECTS].offset,
                              .objects = objects,
                              .old = repack->old_objects};
    if (is_df)
        list_tables(&placing, fresh, buffer_span(&repack->old->system));
    const bool ok = placing_run(&placing, error) &&
                    lay_ground(repack, &placing, fresh, &packed, error) &&
                    check_waste(repack, &packed, image_size(image), error);
    if (ok)
        store_all(repack, placing.addresses, objects, &packed);
    image_free(ok ? image : &packed);
    if (ok)
        *image = packed;
    *displaced = placing.displaced;
    placing_free(&placing);
    return ok;
}
