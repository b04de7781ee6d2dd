/* Stored objects and memory images in the form that a given model uses. */
#ifndef EDIP_DEVICE_STORED_H
#define EDIP_DEVICE_STORED_H

#include "formats/df.h"
#include "formats/rows.h"
#include "lib/device/model.h"

/* Decodes a font, picture, button, animation, instrument, pattern or border. */
bool stored_read(const struct model *model, enum object_kind kind, struct span bytes,
                 struct frame_set *set, struct error *error);
/* Encodes any of those but an instrument. */
bool stored_write(const struct model *model, enum object_kind kind, const struct frame_set *set,
                  enum rle_mode rle, struct buffer *out, struct error *error);

bool stored_pack(const struct model *model, const struct slot_layout *layout,
                 struct object_table *table, struct span name, struct image *image,
                 struct error *error);
bool stored_write_upload(const struct model *model, struct span name, const struct image *image,
                         struct buffer *out, struct error *error);
/* Checks an upload file, which it takes over, and finds its model. */
bool stored_open_upload(struct buffer *file, struct upload *upload, const struct model **model,
                        struct error *error);

#endif
