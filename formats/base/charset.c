#include "formats/base/charset.h"

#include "formats/base/utf8.h"

#include <errno.h>
#include <iconv.h>

bool charset_convert(const char *encoding, struct span bytes, bool lenient, struct buffer *out,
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

bool charset_load(struct charset *charset, const char *name, struct error *error)
{
    uint8_t upper[256]; /* each byte with a space after it, so that no two combine */
    for (size_t i = 0; i < 128; i++) {
        upper[2 * i] = (uint8_t)(128 + i);
        upper[2 * i + 1] = ' ';
    }
    struct buffer text = {0};
    const bool ok = charset_convert(name, (struct span){upper, sizeof upper}, true, &text, error);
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
