#include "lib/device/markup.h"

#include "formats/base/limits.h"
#include "formats/base/numbers.h"

#include <string.h>

/* Far beyond any screen, and far from overflow. */
enum {
    LARGEST_BOX = 1 << 24
};

int string_next(const struct model *model, struct span *text)
{
    if (text->size == 0)
        return TOKEN_END;
    const bool escaped = text->data[0] == '\\' && text->size > 1;
    const uint8_t code = text->data[escaped];
    const char *mark = code ? strchr(model->flashing_marks, code) : NULL;
    *text = span_from(*text, 1 + (size_t)escaped);
    if (escaped)
        return code;
    if (code == '|')
        return TOKEN_NEW_LINE;
    return mark ? TOKEN_FLASH - (int)(mark - model->flashing_marks) : code;
}

struct span string_split(struct span *text, uint8_t separator)
{
    size_t length = 0;
    while (length < text->size && text->data[length] != separator)
        length += text->data[length] == '\\' ? 2 : 1;
    const struct span head = span_part(*text, 0, length);
    *text = span_from(*text, length + 1);
    return head;
}

static bool take_letter(struct span *text, const char *letter)
{
    const bool found = span_starts(*text, letter);
    *text = span_from(*text, found);
    return found;
}

enum alignment string_take_alignment(struct span *label)
{
    if (take_letter(label, "L"))
        return ALIGN_LEFT;
    if (take_letter(label, "R"))
        return ALIGN_RIGHT;
    take_letter(label, "C");
    return ALIGN_CENTER;
}

enum direction string_take_direction(struct span *text)
{
    if (take_letter(text, "R"))
        return TO_RIGHT;
    if (take_letter(text, "L"))
        return TO_LEFT;
    if (take_letter(text, "O"))
        return TO_TOP;
    take_letter(text, "U");
    return TO_BOTTOM;
}

void string_expand(struct span text, const struct string_table *table, struct buffer *out)
{
    bool numbers = false;
    for (size_t i = 0; i < text.size && out->size < LIMIT_STRING_BYTES; i++) {
        if (!numbers && table->code != 0 && text.data[i] == table->code)
            numbers = true;
        else if (numbers)
            buffer_append(
                out, span_part(table->find(table->context, text.data[i]), 0, LIMIT_STRING_BYTES));
        else
            buffer_u8(out, text.data[i]);
    }
}

int string_advance(const struct frame_set *font, const struct text_metrics *metrics, int code)
{
    const struct frame *glyph =
        frames_get(font, code == ' ' && metrics->space_width == 1 ? '0' : code);
    const int width = code == ' ' && metrics->space_width > 1 ? metrics->space_width : 0;
    if (!glyph && !width)
        return 0;
    return (width ? width : glyph->width) * metrics->zoom_x + metrics->pad_x;
}

int string_line_height(const struct frame_set *font, const struct text_metrics *metrics)
{
    return frames_extent(font).height * metrics->zoom_y + metrics->pad_y;
}

void string_measure(const struct model *model, const struct frame_set *font,
                    const struct text_metrics *metrics, struct span text, int *width, int *height)
{
    const int line_height = string_line_height(font, metrics);
    int line = 0;
    *width = 0;
    *height = line_height;
    for (int code = string_next(model, &text); code != TOKEN_END;
         code = string_next(model, &text)) {
        if (code == TOKEN_NEW_LINE) {
            line = 0;
            *height = min_int(*height + line_height + metrics->line_spacing, LARGEST_BOX);
        }
        if (code >= 0)
            line = min_int(line + string_advance(font, metrics, code), LARGEST_BOX);
        *width = max_int(*width, line);
    }
}

struct string_page {
    const struct object_table *objects;
    int page;
};

static struct span find_string(const void *context, int number)
{
    const struct string_page *strings = context;
    const struct object *object =
        objects_resolve(strings->objects, (struct object_id){KIND_STRING, number, strings->page});
    return object ? buffer_span(&object->bytes) : span_of_text("");
}

void string_expand_from(const struct object_table *objects, struct span text, int code, int page,
                        struct buffer *out)
{
    const struct string_page strings = {objects, page};
    string_expand(text, &(struct string_table){find_string, &strings, code}, out);
}
