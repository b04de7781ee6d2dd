#include "formats/base/text.h"

#include "formats/base/limits.h"
#include "formats/base/numbers.h"
#include "formats/base/reader.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <string.h>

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

/* The letter with its accent, or 0. Covers what the Latin, Greek and Cyrillic code pages hold. */
static uint32_t compose(uint32_t letter, uint32_t accent)
{
    static const struct {
        uint32_t accent;
        const char *letters;
        const char *composed;
    } table[] = {
        {0x300, "AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
        {0x301, "AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"},
        {0x301, "ΑΕΗΙΟΥΩαεηιουωГгКк", "ΆΈΉΊΌΎΏάέήίόύώЃѓЌќ"},
        {0x302, "AEIOUaeiou", "ÂÊÎÔÛâêîôû"},
        {0x303, "ANOano", "ÃÑÕãñõ"},
        {0x304, "AEIOUaeiou", "ĀĒĪŌŪāēīōū"},
        {0x306, "AaGgИиУу", "ĂăĞğЙйЎў"},
        {0x307, "EeZzI", "ĖėŻżİ"},
        {0x308, "AEIOUYaeiouyЕеІіΙΥιυ", "ÄËÏÖÜŸäëïöüÿЁёЇїΪΫϊϋ"},
        {0x30A, "AaUu", "ÅåŮů"},
        {0x30B, "OoUu", "ŐőŰű"},
        {0x30C, "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"},
        {0x327, "CcSsTtGgKkLlNnRr", "ÇçŞşŢţĢģĶķĻļŅņŖŗ"},
        {0x328, "AaEeIiUu", "ĄąĘęĮįŲų"},
    };

    for (size_t row = 0; row < COUNT_OF(table); row++) {
        const char *letters = table[row].letters;
        const char *composed = table[row].composed;
        while (table[row].accent == accent && *letters) {
            const uint32_t result = utf8_next(&composed);
            if (utf8_next(&letters) == letter)
                return result;
        }
    }
    return 0;
}

uint32_t utf8_next_composed(const char **cursor)
{
    const uint32_t letter = utf8_next(cursor);
    if (letter == 0 || (uint8_t) * *cursor != 0xCC)
        return letter;
    const char *after = *cursor;
    const uint32_t composed = compose(letter, utf8_next(&after));
    if (!composed)
        return letter;
    *cursor = after;
    return composed;
}

static uint32_t lower_case(uint32_t c)
{
    if ((c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7) ||
        (c >= 0x391 && c <= 0x3AB) || (c >= 0x410 && c <= 0x42F))
        return c + 0x20;
    if ((c >= 0x100 && c <= 0x137) || (c >= 0x14A && c <= 0x177))
        return c | 1;
    if ((c >= 0x139 && c <= 0x148) || (c >= 0x179 && c <= 0x17E))
        return c + (c & 1);
    return c >= 0x400 && c <= 0x40F ? c + 0x50 : c;
}

void text_fold(struct buffer *out, const char *text)
{
    while (*text) {
        const uint8_t first = (uint8_t)*text;
        const uint32_t character = utf8_next_composed(&text);
        /* An archive made on Windows may have left a name in its single-byte form. */
        utf8_add(out, lower_case(character == TEXT_INVALID ? first : character));
    }
}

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

static bool same_letter(char a, char b)
{
    return tolower((uint8_t)a) == tolower((uint8_t)b);
}

int text_distance(const char *a, const char *b)
{
    enum {
        LONGEST = 64
    };

    const int rows = (int)strnlen(a, LONGEST);
    const int columns = (int)strnlen(b, LONGEST);
    int cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            int best = i + j;
            if (i > 0 && j > 0)
                best = min_int(min_int(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = min_int(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

/* Appends `bytes` as UTF-8. With `lenient`, a byte that the set leaves out stands for itself. */
static bool convert(const char *encoding, struct span bytes, bool lenient, struct buffer *out,
                    struct error *error)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return fail(error, "this system's iconv cannot read %s", encoding);
    char *input = (char *)bytes.data;
    size_t left = bytes.size;
    bool ok = true;
    while (ok && left > 0) {
        char chunk[4096];
        char *output = chunk;
        size_t room = sizeof chunk;
        const bool stuck =
            iconv(converter, &input, &left, &output, &room) == (size_t)-1 && errno != E2BIG;
        iconv(converter, NULL, NULL, &output,
              &room); /* some sets hold a letter back for its accent */
        buffer_add(out, chunk, sizeof chunk - room);
        if (stuck && !lenient)
            ok = fail(error, "byte %zu is not valid %s", bytes.size - left, encoding);
        if (stuck && lenient) {
            utf8_add(out, (uint8_t)*input++);
            left--;
        }
    }
    iconv_close(converter);
    return ok && buffer_check(out, error);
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
        return convert(encoding, bytes, false, out, error);
    buffer_append(out, bytes);
    if (is_utf8(out))
        return buffer_check(out, error);
    buffer_truncate(out, 0);
    return convert("CP1252", bytes, true, out, error);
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

bool charset_load(struct charset *charset, const char *name, struct error *error)
{
    uint8_t upper[256]; /* each byte with a space after it, so that no two combine */
    for (size_t i = 0; i < 128; i++) {
        upper[2 * i] = (uint8_t)(128 + i);
        upper[2 * i + 1] = ' ';
    }
    struct buffer text = {0};
    const bool ok = convert(name, (struct span){upper, sizeof upper}, true, &text, error);
    const char *cursor = buffer_text(&text);
    for (uint32_t byte = 0; byte < 256; byte++) {
        const bool converted = byte >= 128 && *cursor;
        charset->characters[byte] = converted ? utf8_next(&cursor) : byte;
        cursor += converted && *cursor == ' ';
    }
    buffer_free(&text);
    return ok;
}

bool charset_load_display(struct charset *charset, struct error *error)
{
    const bool ok = charset_load(charset, "CP437", error);
    charset->characters[128] = 0x20AC;
    return ok;
}

int charset_find(const struct charset *charset, uint32_t character)
{
    if (character < 128)
        return (int)character;
    for (int byte = 128; byte < 256; byte++)
        if (charset->characters[byte] == character)
            return byte;
    return -1;
}

void text_add_quoted(struct buffer *out, struct span bytes, const struct charset *charset)
{
    buffer_u8(out, '"');
    for (size_t i = 0; i < bytes.size; i++) {
        const uint32_t character = charset->characters[bytes.data[i]];
        if (character == '"' || character == '\\')
            buffer_u8(out, '\\');
        if (character < 0x20 || (character >= 0x7F && character < 0xA0))
            buffer_print(out, "\\u%04x", (unsigned)character);
        else
            utf8_add(out, character);
    }
    buffer_u8(out, '"');
}
