/* Stored objects and memory images in the form that a given model uses. */
#ifndef EDIP_DEVICE_STORED_H
#define EDIP_DEVICE_STORED_H

#include "formats/memory/df.h"
#include "formats/memory/layout.h"
#include "formats/object/rows.h"
#include "lib/device/model.h"

/* Decodes a font, picture, button, animation, instrument, pattern or border. */
bool stored_read(const struct model *model, enum object_kind kind, struct span bytes,
                 struct frame_set *set, struct error *error);
/* Encodes any of those but an instrument. */
bool stored_write(const struct model *model, enum object_kind kind, const struct frame_set *set,
                  enum rle_mode rle, struct buffer *out, struct error *error);

/* Where a monochrome model's parts lie. Only those of an inferred layout can move. */
bool stored_place_parts(const struct model *model, const struct layout *layout,
                        struct eep_layout *placed, struct error *error);
bool stored_pack(const struct model *model, const struct layout *layout, struct object_table *table,
                 struct span name, struct image *image, struct error *error);
/* The slots of `layout` become those that pack the objects back into the same places. */
bool stored_unpack(const struct model *model, const struct image *image, struct layout *layout,
                   struct object_table *table, struct error *error);
bool stored_write_upload(const struct model *model, struct span name, const struct image *image,
                         struct buffer *out, struct error *error);
/* Checks an upload file, which it takes over, and finds its model. Where that model's layout is
 * only inferred, the image may have any form. */
bool stored_open_upload(struct buffer *file, struct upload *upload, const struct model **model,
                        struct error *error);
/* Refuses an image whose form is not known. */
bool stored_require_form(const struct upload *upload, struct error *error);

#endif
