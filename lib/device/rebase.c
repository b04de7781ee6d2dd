#include "lib/device/rebase.h"

#include "formats/memory/repack.h"

static const struct object *find_as(const struct object_table *table, const struct object *object,
                                    enum object_kind kind)
{
    return objects_find(table, (struct object_id){kind, object->id.number, object->id.page});
}

static bool has_twin(const struct object_table *table, const struct object *object,
                     enum object_kind kind)
{
    const struct object *twin = find_as(table, object, kind);
    return twin && span_equal(buffer_span(&twin->bytes), buffer_span(&object->bytes));
}

/* A file does not name its layout. Another one shows in a kind that is mostly found in another's
 * table, and not at all in its own. */
static bool lay_in_table_of(const struct object_table *objects, const struct object_table *old,
                            enum object_kind kind, enum object_kind other)
{
    size_t count = 0;
    size_t found = 0;
    for (size_t i = 0; i < objects->count; i++) {
        const struct object *object = &objects->objects[i];
        if (object->id.kind != kind || object->bytes.size == 0)
            continue;
        if (has_twin(old, object, kind))
            return false;
        count++;
        found += has_twin(old, object, other) && !has_twin(objects, object, other);
    }
    return 2 * found > count;
}

/* It also shows in two slots that share their tables, where this layout names one alone. */
static bool shared_table_with(const struct object_table *old, enum object_kind kind,
                              enum object_kind other)
{
    for (size_t i = 0; i < old->count; i++) {
        const struct object *object = &old->objects[i];
        const struct object *twin = object->id.kind == kind ? find_as(old, object, other) : NULL;
        if (twin && twin->address == object->address)
            return true;
    }
    return false;
}

static bool can_move(const struct model *model, enum object_kind kind)
{
    return model->format == FORMAT_DF ? slots_may_differ(kind) : model->layout_inferred;
}

static bool was_elsewhere(const struct rebase *rebase, const struct object_table *objects,
                          const struct object_table *old, enum object_kind kind)
{
    const bool names_one_slot = slots_default().kinds[kind].second != NO_SLOT &&
                                rebase->layout->slots.kinds[kind].second == NO_SLOT;
    if (!can_move(rebase->model, kind) || !objects_have_kind(objects, kind))
        return false;
    for (enum object_kind other = 0; other < KIND_COUNT; other++)
        if (other != kind && can_move(rebase->model, other) &&
            (lay_in_table_of(objects, old, kind, other) ||
             (names_one_slot && shared_table_with(old, kind, other))))
            return true;
    return false;
}

static bool list_base(const struct rebase *rebase, const struct eep_layout *parts,
                      const struct object_table *objects, struct object_table *old,
                      struct error *error)
{
    const struct model *model = rebase->model;
    const struct image *image = &rebase->base->image;
    const struct span system = buffer_span(&image->system);
    if (model_find(rebase->base->model) != model)
        return fail(error, "it is for an %s, not an %s", rebase->base->model, model->name);
    bool same_layout =
        rebase->base->soundness == SOUND_IMAGE &&
        (model->format == FORMAT_DF ? df_unpack_as(&rebase->layout->slots, image, old, error)
                                    : eep_unpack(parts, system, old, error));
    if (!same_layout && !model->layout_inferred)
        return false;
    if (same_layout && model->layout_inferred)
        same_layout = eep_starts_as_laid_out(parts, system, old);
    for (enum object_kind kind = 0; same_layout && kind < KIND_COUNT; kind++)
        same_layout = !was_elsewhere(rebase, objects, old, kind);
    return same_layout || fail(error, "it has another layout");
}

void rebase_image(const struct rebase *rebase, struct object_table *objects, struct image *image,
                  struct buffer *remark)
{
    struct eep_layout parts;
    struct object_table old = {0};
    const struct repack repack = {.format = rebase->model->format,
                                  .slots = &rebase->layout->slots,
                                  .parts = &parts,
                                  .old = &rebase->base->image,
                                  .old_objects = &old,
                                  .capacity = (size_t)rebase->memory_kb * 1024};
    struct error error = {.text = "its memory image is damaged"};
    bool displaced = false;
    if (!stored_place_parts(rebase->model, rebase->layout, &parts, &error) ||
        !list_base(rebase, &parts, objects, &old, &error) ||
        !repack_image(&repack, objects, image, &displaced, &error))
        buffer_print(remark, "%s; " REBASE_AFRESH, error.text);
    else if (displaced)
        buffer_print(remark, "its system area is full; moving macros or strings out of the "
                             "directory's way");
    objects_free(&old);
}
