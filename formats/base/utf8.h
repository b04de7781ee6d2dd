/* Characters in UTF-8. */
#ifndef EDIP_FORMATS_BASE_UTF8_H
#define EDIP_FORMATS_BASE_UTF8_H

#include "formats/base/buffer.h"

enum {
    TEXT_INVALID = 0xFFFD
};

/* The character at *cursor, which is stepped past it; TEXT_INVALID for a stray byte. */
uint32_t utf8_next(const char **cursor);
/* The same, taking combining marks with their letter where one character stands for them all. */
uint32_t utf8_next_composed(const char **cursor);
void utf8_add(struct buffer *out, uint32_t character);

#endif
