#include "formats/base/text.h"

#include "formats/base/charset.h"
#include "formats/base/limits.h"
#include "formats/base/reader.h"
#include "formats/base/utf8.h"

size_t text_blank(const char *text)
{
    if ((uint8_t)*text < 0x80)
        return *text == ' ' || *text == '\t' || *text == '\f' || *text == '\v';
    const char *after = text;
    const uint32_t c = utf8_next(&after);
    const bool blank =
        c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F || c == 0x3000 || c == 0xFEFF;
    return blank ? (size_t)(after - text) : 0;
}

const char *text_skip_blanks(const char *text)
{
    for (size_t length = text_blank(text); length > 0; length = text_blank(text))
        text += length;
    return text;
}

static bool is_utf8(const struct buffer *text)
{
    const char *cursor = buffer_text(text);
    const char *end = cursor + text->size;
    while (cursor < end) {
        const char *start = cursor;
        if (utf8_next(&cursor) == TEXT_INVALID && cursor == start + 1)
            return false;
    }
    return true;
}

/* The encoding that a byte-order mark, or the NULs of UTF-16, give away; else NULL. */
static const char *marked_encoding(struct span bytes)
{
    const uint32_t four = number_at(bytes, 0, 4);
    const uint32_t two = number_at(bytes, 0, 2);
    if (four == 0xFEFF || four == 0xFFFE0000)
        return four == 0xFEFF ? "UTF-32LE" : "UTF-32BE";
    if (two == 0xFEFF || (two > 0 && two < 0x100))
        return "UTF-16LE";
    if (two == 0xFFFE || (two > 0 && two % 0x100 == 0))
        return "UTF-16BE";
    return span_starts(bytes, "\xEF\xBB\xBF") ? "UTF-8" : NULL;
}

static bool to_utf8(struct span bytes, struct buffer *out, struct error *error)
{
    const char *encoding = marked_encoding(bytes);
    if (encoding && bytes.size % 2 == 1 && bytes.data[bytes.size - 1] == 0x1A)
        bytes.size--;
    if (encoding)
        return charset_convert(encoding, bytes, out, error);
    buffer_append(out, bytes);
    if (is_utf8(out))
        return buffer_check(out, error);
    buffer_truncate(out, 0);
    struct charset windows;
    charset_load_windows(&windows);
    for (size_t i = 0; i < bytes.size; i++)
        utf8_add(out, windows.characters[bytes.data[i]]);
    return buffer_check(out, error);
}

static bool normalise(const struct buffer *text, struct buffer *out, struct error *error)
{
    const char *cursor = buffer_text(text);
    const char *end = cursor + text->size;
    if (span_starts(buffer_span(text), "\xEF\xBB\xBF"))
        cursor += 3;
    for (size_t line = 1; cursor < end && *cursor != 0x1A;) {
        uint32_t character = utf8_next_composed(&cursor);
        if (character == 0)
            return fail(error, "line %zu holds a NUL byte: this is not a text file", line);
        if (character == '\r') {
            cursor += *cursor == '\n';
            character = '\n';
        }
        line += character == '\n';
        utf8_add(out, character);
    }
    return buffer_check(out, error);
}

bool text_decode(struct span bytes, struct buffer *out, struct error *error)
{
    if (bytes.size > LIMIT_TEXT_BYTES)
        return fail(error, "the file is larger than the limit of %d MB for text",
                    LIMIT_TEXT_BYTES >> 20);
    struct buffer text = {0};
    const bool ok = to_utf8(bytes, &text, error) && normalise(&text, out, error);
    buffer_free(&text);
    return ok;
}
