#include "lib/steps/quoted.h"

#include "formats/base/text.h"
#include "formats/base/utf8.h"

#include <string.h>

size_t quoted_length(const char *text)
{
    size_t length = 1;
    while (text[length] && text[length] != '"')
        length += text[length] == '\\' && text[length + 1] ? 2 : 1;
    return text[length] ? length + 1 : 0;
}

/* As part of the text, they would let `expect no text` pass whatever is shown. */
static bool has_other_quotes(const char *text)
{
    const uint32_t first = utf8_next(&text);
    return first == '\'' || (first >= 0x2018 && first <= 0x201F);
}

bool quoted_read(const char *argument, struct buffer *text, struct error *error)
{
    const bool quoted = *argument == '"';
    const char *end = argument + strlen(argument) - quoted;
    if (quoted ? quoted_length(argument) != strlen(argument) : has_other_quotes(argument))
        return fail_as(error, FAILURE_USAGE, "expected one text in straight double quotes, not %s",
                       argument);
    for (const char *c = argument + quoted; c < end;) {
        c += quoted && c[0] == '\\' && (c[1] == '"' || c[1] == '\\');
        const bool blank = text_blank(c) > 0;
        const uint32_t character = utf8_next_composed(&c);
        utf8_add(text, blank ? ' ' : character);
    }
    return buffer_check(text, error) &&
           (text->size > 0 || fail_as(error, FAILURE_USAGE, "the text is empty"));
}

void quoted_add(struct buffer *out, const char *text)
{
    buffer_u8(out, '"');
    for (; *text; text++)
        buffer_print(out, "%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
    buffer_u8(out, '"');
}
