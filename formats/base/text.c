#include "formats/base/text.h"

#include "formats/base/charset.h"
#include "formats/base/limits.h"
#include "formats/base/reader.h"
#include "formats/base/utf8.h"

#include <string.h>

#define UTF8_MARK "\xEF\xBB\xBF"

enum {
    END_OF_FILE = 0x1A
};

size_t text_blank(const char *text)
{
    if ((uint8_t)*text < 0x80)
        return *text == ' ' || *text == '\t' || *text == '\f' || *text == '\v' ||
               *text == END_OF_FILE;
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

static bool is_stray(uint32_t character, const char *start, const char *after)
{
    return character == TEXT_INVALID && after == start + 1;
}

/* What the lines of a file say about its encoding. */
struct evidence {
    size_t first_stray; /* the line of the first byte that is not UTF-8, or 0 */
    size_t utf8_lines;
    size_t windows_lines;
};

/* In Windows-1252, one of ÄÖÜß before a sign happens to be valid UTF-8, so that proves nothing. */
static struct evidence weigh_lines(const struct buffer *text)
{
    struct evidence evidence = {0};
    const char *cursor = buffer_text(text);
    const char *end = cursor + text->size;
    for (size_t line = 1; cursor < end; line++) {
        size_t strays = 0;
        size_t sequences = 0;
        for (bool ended = false; cursor < end && !ended;) {
            const char *start = cursor;
            const uint32_t character = utf8_next(&cursor);
            strays += is_stray(character, start, cursor);
            sequences += cursor > start + 1 && !strchr("\xC4\xD6\xDC\xDF", *start);
            ended = character == '\n' || (character == '\r' && *cursor != '\n');
        }
        if (strays > 0 && evidence.first_stray == 0)
            evidence.first_stray = line;
        evidence.windows_lines += strays > sequences;
        evidence.utf8_lines += sequences > 0 && sequences >= strays;
    }
    return evidence;
}

/* With `mostly_utf8`, only the stray bytes are taken as Windows-1252. */
static void convert_windows(const struct buffer *text, bool mostly_utf8, struct buffer *out)
{
    struct charset windows;
    const char *cursor = buffer_text(text);
    const char *end = cursor + text->size;
    charset_load_windows(&windows);
    while (cursor < end) {
        const char *start = cursor;
        uint32_t character = utf8_next(&cursor);
        if (!mostly_utf8 || is_stray(character, start, cursor)) {
            character = windows.characters[(uint8_t)*start];
            cursor = start + 1;
        }
        utf8_add(out, character);
    }
}

/* The wide encoding that a byte-order mark, or the NULs of UTF-16, give away; else NULL. */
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
    return NULL;
}

static bool to_utf8(struct span bytes, struct buffer *out, struct error *error)
{
    const char *encoding = marked_encoding(bytes);
    if (encoding && bytes.size % 2 == 1 && bytes.data[bytes.size - 1] == END_OF_FILE)
        bytes.size--;
    if (encoding)
        return charset_convert(encoding, bytes, out, error);
    buffer_append(out, bytes);
    const struct evidence evidence = weigh_lines(out);
    if (evidence.first_stray == 0 || out->failed)
        return buffer_check(out, error);
    if (span_starts(bytes, UTF8_MARK))
        return fail(error, "line %zu is not valid UTF-8, which the file is marked as",
                    evidence.first_stray);
    struct buffer mixed = *out;
    *out = (struct buffer){0};
    convert_windows(&mixed, evidence.utf8_lines >= evidence.windows_lines, out);
    buffer_free(&mixed);
    return buffer_check(out, error);
}

/* The size without a DOS end-of-file byte that only padding follows. */
static size_t size_before_end(struct span text)
{
    size_t size = text.size;
    for (size_t i = text.size; i > 0 && text.data[i - 1] <= ' '; i--)
        size = text.data[i - 1] == END_OF_FILE ? i - 1 : size;
    return size;
}

static bool normalise(const struct buffer *text, struct buffer *out, struct error *error)
{
    const char *cursor = buffer_text(text);
    const char *end = cursor + size_before_end(buffer_span(text));
    if (span_starts(buffer_span(text), UTF8_MARK))
        cursor += 3;
    for (size_t line = 1; cursor < end;) {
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
