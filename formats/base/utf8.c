#include "formats/base/utf8.h"

#include <utf8proc.h>

enum {
    FIRST_MARK = 0x300
};

uint32_t utf8_next(const char **cursor)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return TEXT_INVALID;
    const int extra = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = bytes[0] & (0x3FU >> extra);
    for (int i = 1; i <= extra; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return TEXT_INVALID;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < least[extra] || character > 0x10FFFF)
        return TEXT_INVALID;
    *cursor += extra;
    return character;
}

void utf8_add(struct buffer *out, uint32_t character)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const int extra = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    buffer_u8(out, leads[extra] | character >> (6 * extra));
    for (int i = extra - 1; i >= 0; i--)
        buffer_u8(out, 0x80 | ((character >> (6 * i)) & 0x3F));
}

static bool is_letter(uint32_t character)
{
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

/* The letter with its mark, or 0. Full normalisation would also replace single characters, such as
 * the ohm sign, and a Greek question mark would become the semicolon that starts a comment. */
static uint32_t compose(uint32_t letter, uint32_t mark)
{
    utf8proc_int32_t pair[] = {(utf8proc_int32_t)letter, (utf8proc_int32_t)mark};
    if (mark < FIRST_MARK || !is_letter(letter))
        return 0;
    const utf8proc_ssize_t left =
        utf8proc_normalize_utf32(pair, 2, UTF8PROC_COMPOSE | UTF8PROC_STABLE);
    return left == 1 ? (uint32_t)pair[0] : 0;
}

uint32_t utf8_next_composed(const char **cursor)
{
    uint32_t letter = utf8_next(cursor);
    while (letter != 0) {
        const char *after = *cursor;
        const uint32_t composed = compose(letter, utf8_next(&after));
        if (!composed)
            break;
        letter = composed;
        *cursor = after;
    }
    return letter;
}
