/* One picture or font file to another. */
#ifndef EDIP_PICTURE_CONVERT_FILE_H
#define EDIP_PICTURE_CONVERT_FILE_H

#include "lib/font/font.h"
#include "lib/picture/picture.h"

bool convert_file_can_write(const char *extension);
/* The input is told by content. Its extension only marks FXT, which has no signature. */
bool convert_file(struct span input, const char *from_extension, const char *to_extension,
                  const struct picture_options *options, struct buffer *out, struct error *error);

/* Whether the input is for convert_face: a font such as TrueType or BDF, which must be rendered. */
bool convert_file_is_face(struct span input, const char *from_extension);
/* Also gives the glyphs, which the caller frees. */
bool convert_face(struct span input, const struct font_request *request, const char *to_extension,
                  const struct picture_options *options, struct frame_set *glyphs,
                  struct buffer *out, struct error *error);

#endif
