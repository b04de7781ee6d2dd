/* A picture to look at, of any set of frames. */
#ifndef EDIP_PICTURE_SHEET_H
#define EDIP_PICTURE_SHEET_H

#include "formats/picture/raster.h"

/* Lays a frame, at its own offset, over a sheet. */
bool sheet_paste(const struct frame_set *set, const struct frame *frame, int left, int top,
                 struct raster *sheet, struct error *error);

/* Writes a single frame as it is, and several in a grid, through png_file_write() or bmp_write().
 * An instrument's frames lie on its background. */
bool sheet_write(const struct frame_set *set, bool instrument,
                 bool (*write)(const struct raster *, struct buffer *, struct error *),
                 struct buffer *out, struct error *error);

#endif
