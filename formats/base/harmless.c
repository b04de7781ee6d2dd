#include "formats/base/harmless.h"

#include "formats/base/utf8.h"

#include <string.h>

enum {
    LONGEST_CHARACTER = 4
};

static bool is_control(uint32_t character)
{
    return (character < ' ' && character != '\t') || (character >= 0x7F && character < 0xA0);
}

void harmless_add(struct buffer *out, struct span text)
{
    while (text.size > 0) {
        char bytes[LONGEST_CHARACTER + 1] = {0}; /* a span need not end in NUL */
        const char *end = bytes;
        memcpy(bytes, text.data, span_part(text, 0, LONGEST_CHARACTER).size);
        const uint32_t character = utf8_next(&end);
        const size_t length = (size_t)(end - bytes);
        if (is_control(character) || character == TEXT_INVALID)
            buffer_u8(out, '?');
        else
            buffer_add(out, bytes, length);
        text = span_from(text, length);
    }
}
