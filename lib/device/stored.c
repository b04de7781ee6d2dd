#include "lib/device/stored.h"

#include "formats/blh.h"
#include "formats/fh.h"
#include "formats/g16.h"
#include "formats/i16.h"
#include "formats/tiles.h"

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

bool stored_pack(const struct model *model, const struct slot_layout *layout,
                 struct object_table *table, struct span name, struct image *image,
                 struct error *error)
{
    if (model->format == FORMAT_EEP)
        return eep_pack(model->eep_layout, table, name, image, error);
    return df_pack(layout, table, name, image, error);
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
    if (!upload_parse(file, upload, error))
        return false;
    if (!model_require(upload->model, model, error)) {
        error->kind = FAILURE_MISMATCH;
        return false;
    }
    return upload->format == (*model)->format ||
           fail(error, "its records are not those of an %s", upload->model);
}
