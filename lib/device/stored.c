#include "lib/device/stored.h"

#include "formats/object/blh.h"
#include "formats/object/fh.h"
#include "formats/object/g16.h"
#include "formats/object/i16.h"
#include "formats/object/tiles.h"

bool stored_read(const struct model *model, enum object_kind kind, struct span bytes,
                 struct frame_set *set, struct error *error)
{
    if (!model->color)
        return kind == KIND_FONT ? fh_read(bytes, set, error) : blh_read(bytes, set, error);
    switch (kind) {
    case KIND_PATTERN:
        return pattern_read(bytes, set, error);
    case KIND_BORDER:
        return border_read(bytes, set, error);
    case KIND_INSTRUMENT:
        return i16_read(bytes, set, error);
    default:
        return g16_read(bytes, set, error);
    }
}

bool stored_write(const struct model *model, enum object_kind kind, const struct frame_set *set,
                  enum rle_mode rle, struct buffer *out, struct error *error)
{
    if (!model->color)
        return kind == KIND_FONT ? fh_write(set, out, error) : blh_write(set, out, error);
    switch (kind) {
    case KIND_PATTERN:
        return pattern_write(set, out, error);
    case KIND_BORDER:
        return border_write(set, out, error);
    default:
        return g16_write(set, rle, out, error);
    }
}

bool stored_place_parts(const struct model *model, const struct layout *layout,
                        struct eep_layout *placed, struct error *error)
{
    *placed = model->eep_layout ? *model->eep_layout : (struct eep_layout){0};
    if (!layout_moves_parts(layout))
        return true;
    if (!model->layout_inferred)
        return fail_as(error, FAILURE_USAGE,
                       "layout: the tables of the %s cannot be given addresses", model->name);
    return layout_place_parts(layout, model->eep_layout, placed, error);
}

bool stored_pack(const struct model *model, const struct layout *layout, struct object_table *table,
                 struct span name, struct image *image, struct error *error)
{
    struct eep_layout parts;
    if (!stored_place_parts(model, layout, &parts, error))
        return false;
    if (model->format == FORMAT_EEP)
        return eep_pack(&parts, table, name, image, error);
    return df_pack(&layout->slots, table, name, image, error);
}

bool stored_unpack(const struct model *model, const struct image *image, struct layout *layout,
                   struct object_table *table, struct error *error)
{
    struct eep_layout parts;
    if (!stored_place_parts(model, layout, &parts, error))
        return false;
    if (model->format == FORMAT_EEP)
        return eep_unpack(&parts, buffer_span(&image->system), table, error);
    return df_unpack(image, table, &layout->slots, error);
}

bool stored_write_upload(const struct model *model, struct span name, const struct image *image,
                         struct buffer *out, struct error *error)
{
    const struct upload_target target = {model->format, model->name, model->width};
    return upload_write(&target, name, image, out, error);
}

bool stored_open_upload(struct buffer *file, struct upload *upload, const struct model **model,
                        struct error *error)
{
    const bool sound = upload_parse(file, upload, error);
    *model = model_find(upload->model);
    if (*model && (*model)->layout_inferred && upload_matches_prologue(upload)) {
        upload->soundness = upload->format == (*model)->format ? upload->soundness : SOUND_CHECKSUM;
        return true;
    }
    if (upload_matches_prologue(upload) && !model_require(upload->model, model, error)) {
        const struct error cause = *error;
        /* In a file that is not sound, the model's name may be the damage. */
        return fail_as(error, sound ? FAILURE_MISMATCH : FAILURE_INPUT,
                       "%s; edip-flash --as-is sends any file", cause.text);
    }
    return sound && *model &&
           (upload->format == (*model)->format ||
            fail(error, "its records are not those of an %s", upload->model));
}

bool stored_require_form(const struct upload *upload, struct error *error)
{
    return upload->soundness == SOUND_IMAGE ||
           fail(error,
                "its memory image does not have the form that is guessed for the %s, so its "
                "objects cannot be found; edip-flash can still send it",
                upload->model);
}
