/* The chunks of a PNG, for what libpng does not read. Their numbers are big-endian. */
#ifndef EDIP_FORMATS_PICTURE_PNG_CHUNK_H
#define EDIP_FORMATS_PICTURE_PNG_CHUNK_H

#include "formats/base/reader.h"

enum {
    PNG_SIGNATURE_SIZE = 8
};

struct png_chunk {
    struct span whole; /* from the length to the checksum */
    struct span data;
};

uint32_t png_chunk_number(struct span bytes, size_t offset, int width);
/* False at IEND, and where no whole chunk is left. */
bool png_chunk_next(struct reader *reader, struct png_chunk *chunk);
bool png_chunk_is(const struct png_chunk *chunk, const char *type);
/* Whether the checksum is right. */
bool png_chunk_is_sound(const struct png_chunk *chunk);
/* The data of a file's first chunk of this type, or no bytes. */
struct span png_chunk_find(struct span file, const char *type);
void png_chunk_write(const char *type, struct span data, struct buffer *out);

#endif
