/* A picture to look at, of any set of frames. */
#ifndef EDIP_PICTURE_SHEET_H
#define EDIP_PICTURE_SHEET_H

#include "formats/raster.h"

/* Lays a frame, at its own offset, over a sheet. */
bool sheet_paste(const struct frame_set *set, const struct frame *frame, int left, int top,
                 struct raster *sheet, struct error *error);

/* A single frame as it is; several in a grid. An instrument's frames lie on its background. */
bool sheet_draw(const struct frame_set *set, bool instrument, struct raster *sheet,
                struct error *error);

/* The same as a file, through png_file_write() or bmp_write(). */
bool sheet_write(const struct frame_set *set, bool instrument,
                 bool (*write)(const struct raster *, struct buffer *, struct error *),
                 struct buffer *out, struct error *error);

#endif
