#include "formats/memory/placing.h"

#include <stdlib.h>

enum {
    UNPLACED = 0,
    ADDRESS_LIMIT = 0xFFFFFF,
};

/* The reasons to have an old object's address, the strongest first. */
enum claim {
    CLAIM_UNCHANGED,
    CLAIM_RENUMBERED,
    CLAIM_NO_LARGER,
    CLAIM_GROWN,
    CLAIM_COUNT,
};

static bool may_lie_in_system(const struct placing *placing, const struct object *object)
{
    return placing->format == FORMAT_EEP || !kind_has_frames(object->id.kind);
}

static bool same_bytes(const struct object *a, const struct object *b)
{
    return span_equal(buffer_span(&a->bytes), buffer_span(&b->bytes));
}

/* Unchanged objects may go on sharing their bytes. */
static bool take_over(struct placing *placing, size_t index, const struct object *old,
                      enum claim claim, uint32_t keep_below)
{
    const struct object *object = &placing->objects->objects[index];
    const struct stretch stretch = {old->address, (uint32_t)object->bytes.size};
    const bool in_system = stretch_holds(placing->rooms[AREA_SYSTEM].whole, stretch);
    struct room *room = &placing->rooms[in_system ? AREA_SYSTEM : AREA_DATA];
    if (in_system && (!may_lie_in_system(placing, object) || stretch_end(stretch) > keep_below))
        return false;
    if (!(claim == CLAIM_UNCHANGED ? stretch_holds(room->whole, stretch)
                                   : room_is_free(room, stretch)))
        return false;
    room_take(room, stretch);
    placing->addresses[index] = stretch.address;
    return true;
}

static void claim_object(struct placing *placing, size_t index, enum claim claim,
                         uint32_t keep_below)
{
    const struct object *object = &placing->objects->objects[index];
    if (claim == CLAIM_RENUMBERED) {
        for (size_t i = 0; i < placing->old->count; i++) {
            const struct object *twin = &placing->old->objects[i];
            if (same_bytes(object, twin) && take_over(placing, index, twin, claim, keep_below))
                return;
        }
        return;
    }
    const struct object *old = objects_find(placing->old, object->id);
    if (!old || (claim == CLAIM_UNCHANGED && !same_bytes(object, old)) ||
        (claim == CLAIM_NO_LARGER && object->bytes.size > old->bytes.size))
        return;
    take_over(placing, index, old, claim, keep_below);
}

static void claim_table(struct room *room, struct table_place *table, enum claim claim)
{
    const struct stretch stretch = {table->old.address, table->size};
    if (claim != (table->size > table->old.size ? CLAIM_GROWN : CLAIM_NO_LARGER) ||
        table->size == 0 || table->old.size == 0 || !room_is_free(room, stretch))
        return;
    room_take(room, stretch);
    table->address = stretch.address;
}

static bool needs_place(const struct placing *placing, size_t index)
{
    return placing->objects->objects[index].bytes.size > 0 && placing->addresses[index] == UNPLACED;
}

static void start_over(struct placing *placing)
{
    const uint32_t border = placing->format == FORMAT_DF ? IMAGE_DATA_START : ADDRESS_LIMIT;
    for (int area = 0; area < AREA_COUNT; area++)
        room_free(&placing->rooms[area]);
    placing->rooms[AREA_SYSTEM] = room_between(placing->start, border);
    placing->rooms[AREA_DATA] = room_between(border, ADDRESS_LIMIT);
    for (size_t i = 0; i < placing->objects->count; i++)
        placing->addresses[i] = UNPLACED;
    for (int i = 0; i < DF_TABLE_COUNT; i++)
        placing->tables[i].address = UNPLACED;
}

/* Gives out the old addresses, and then finds room for the other tables, which can only lie in the
 * system area. There, objects keep no address past `keep_below`. */
static bool keep_places(struct placing *placing, uint32_t keep_below)
{
    struct room *system = &placing->rooms[AREA_SYSTEM];
    start_over(placing);
    for (enum claim claim = 0; claim < CLAIM_COUNT; claim++) {
        for (int i = 0; i < DF_TABLE_COUNT; i++)
            claim_table(system, &placing->tables[i], claim);
        for (size_t i = 0; i < placing->objects->count; i++)
            if (needs_place(placing, i))
                claim_object(placing, i, claim, keep_below);
    }
    for (int i = 0; i < DF_TABLE_COUNT; i++) {
        struct table_place *table = &placing->tables[i];
        if (table->size > 0 && table->address == UNPLACED &&
            !room_take_any(system, table->size, &table->address))
            return false;
    }
    return true;
}

static bool place_anew(struct placing *placing, size_t index)
{
    const struct object *object = &placing->objects->objects[index];
    for (int area = may_lie_in_system(placing, object) ? AREA_SYSTEM : AREA_DATA; area < AREA_COUNT;
         area++)
        if (room_take_any(&placing->rooms[area], (uint32_t)object->bytes.size,
                          &placing->addresses[index]))
            return true;
    return false;
}

bool placing_run(struct placing *placing, struct error *error)
{
    placing->addresses = calloc(placing->objects->count + 1, sizeof *placing->addresses);
    if (!placing->addresses)
        return fail_memory(error);
    bool fits = keep_places(placing, ADDRESS_LIMIT);
    placing->displaced = !fits;
    for (size_t i = placing->old->count; !fits && i-- > 0;)
        fits = placing->old->objects[i].address < IMAGE_DATA_START &&
               keep_places(placing, placing->old->objects[i].address);
    for (size_t i = 0; fits && i < placing->objects->count; i++)
        fits = !needs_place(placing, i) || place_anew(placing, i);
    if (placing->rooms[AREA_SYSTEM].failed || placing->rooms[AREA_DATA].failed)
        return fail_memory(error);
    return fits || fail(error, "the project no longer fits around what stays in place");
}

void placing_free(struct placing *placing)
{
    free(placing->addresses);
    for (int area = 0; area < AREA_COUNT; area++)
        room_free(&placing->rooms[area]);
}
