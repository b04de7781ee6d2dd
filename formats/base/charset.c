#include "formats/base/charset.h"

#include "formats/base/utf8.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

/* Small systems leave these two sets out of iconv, and every program needs them. Each table starts
 * at byte 128. */
static const uint16_t windows_1252[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};
static const uint16_t dos_437[128] = {
    0x00C7, 0x00FC, 0x00E9, 0x00E2, 0x00E4, 0x00E0, 0x00E5, 0x00E7, 0x00EA, 0x00EB, 0x00E8, 0x00EF,
    0x00EE, 0x00EC, 0x00C4, 0x00C5, 0x00C9, 0x00E6, 0x00C6, 0x00F4, 0x00F6, 0x00F2, 0x00FB, 0x00F9,
    0x00FF, 0x00D6, 0x00DC, 0x00A2, 0x00A3, 0x00A5, 0x20A7, 0x0192, 0x00E1, 0x00ED, 0x00F3, 0x00FA,
    0x00F1, 0x00D1, 0x00AA, 0x00BA, 0x00BF, 0x2310, 0x00AC, 0x00BD, 0x00BC, 0x00A1, 0x00AB, 0x00BB,
    0x2591, 0x2592, 0x2593, 0x2502, 0x2524, 0x2561, 0x2562, 0x2556, 0x2555, 0x2563, 0x2551, 0x2557,
    0x255D, 0x255C, 0x255B, 0x2510, 0x2514, 0x2534, 0x252C, 0x251C, 0x2500, 0x253C, 0x255E, 0x255F,
    0x255A, 0x2554, 0x2569, 0x2566, 0x2560, 0x2550, 0x256C, 0x2567, 0x2568, 0x2564, 0x2565, 0x2559,
    0x2558, 0x2552, 0x2553, 0x256B, 0x256A, 0x2518, 0x250C, 0x2588, 0x2584, 0x258C, 0x2590, 0x2580,
    0x03B1, 0x00DF, 0x0393, 0x03C0, 0x03A3, 0x03C3, 0x00B5, 0x03C4, 0x03A6, 0x0398, 0x03A9, 0x03B4,
    0x221E, 0x03C6, 0x03B5, 0x2229, 0x2261, 0x00B1, 0x2265, 0x2264, 0x2320, 0x2321, 0x00F7, 0x2248,
    0x00B0, 0x2219, 0x00B7, 0x221A, 0x207F, 0x00B2, 0x25A0, 0x00A0,
};

static void load_table(struct charset *charset, const uint16_t *table, size_t count)
{
    for (uint32_t byte = 0; byte < 256; byte++)
        charset->characters[byte] = byte;
    for (size_t i = 0; i < count; i++)
        charset->characters[128 + i] = table[i];
}

void charset_load_windows(struct charset *charset)
{
    load_table(charset, windows_1252, COUNT_OF(windows_1252));
}

void charset_load_display(struct charset *charset)
{
    load_table(charset, dos_437, COUNT_OF(dos_437));
    charset->characters[128] = 0x20AC;
}

/* With `lenient`, a byte that the set leaves out stands for itself. */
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

bool charset_convert(const char *encoding, struct span bytes, struct buffer *out,
                     struct error *error)
{
    return convert(encoding, bytes, false, out, error);
}

bool charset_load(struct charset *charset, const char *name, struct error *error)
{
    if (strcmp(name, "CP1252") == 0) {
        charset_load_windows(charset);
        return true;
    }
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
