#include "lib/view/json.h"

#include "formats/base/utf8.h"

void json_add_text(struct buffer *out, const char *text)
{
    buffer_u8(out, '"');
    while (*text) {
        const uint32_t character = utf8_next(&text);
        if (character < ' ' || character == '"' || character == '\\' || character == '<')
            buffer_print(out, "\\u%04x", (unsigned)character);
        else
            utf8_add(out, character);
    }
    buffer_u8(out, '"');
}

void json_add_field(struct buffer *out, const char *name, const char *text)
{
    buffer_print(out, "\"%s\":", name);
    json_add_text(out, text);
}

void json_separate(struct buffer *out)
{
    if (out->size > 0 && out->data[out->size - 1] != '[')
        buffer_u8(out, ',');
}

const char *json_truth(bool truth)
{
    return truth ? "true" : "false";
}
