/* One picture or font file to another. */
#ifndef EDIP_PICTURE_CONVERT_FILE_H
#define EDIP_PICTURE_CONVERT_FILE_H

#include "lib/picture/picture.h"

bool convert_file_can_write(const char *extension);
/* The input is told by content. Its extension only marks FXT, which has no signature. */
bool convert_file(struct span input, const char *from_extension, const char *to_extension,
                  const struct picture_options *options, struct buffer *out, struct error *error);

#endif
