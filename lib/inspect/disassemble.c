/* From stored bytes back to source text that gives the same bytes. */
#include "formats/base/limits.h"
#include "formats/base/utf8.h"
#include "lib/inspect/contents.h"

#include <string.h>

enum {
    BYTES_PER_LINE = 32
};

/* The codes above 127 that are shown as characters: those that every stock font has. */
static bool is_display_letter(int code)
{
    return (code >= 128 && code <= 154) || (code >= 160 && code <= 165) || code == 225 ||
           code == 248;
}

static bool is_western_letter(int code)
{
    return code >= 0xC0;
}

/* What cannot stand between quotes becomes a number, so no byte can end the string or line. */
static void add_pieces(struct span text, const struct charset *charset, bool (*is_letter)(int),
                       struct buffer *out)
{
    bool quoted = false;
    for (size_t i = 0; i < text.size; i++) {
        const uint8_t code = text.data[i];
        const bool plain = (code >= ' ' && code < 127 && code != '"') || is_letter(code);
        if (!plain)
            buffer_print(out, "%s%s%d", quoted ? "\"" : "", i ? "," : "", code);
        else if (!quoted)
            buffer_print(out, "%s\"", i ? "," : "");
        if (plain)
            utf8_add(out, charset->characters[code]);
        quoted = plain;
    }
    buffer_fill(out, '"', text.size == 0 ? 2 : (size_t)quoted);
}

void disassemble_string(const struct contents *contents, struct span text, struct buffer *out)
{
    add_pieces(text, &contents->display, is_display_letter, out);
}

void disassemble_project_name(const struct contents *contents, struct buffer *out)
{
    add_pieces(contents->upload.name, &contents->windows_1252, is_western_letter, out);
}

void disassemble_code_table(const struct contents *contents, struct buffer *out)
{
    struct buffer letters = {0};
    struct buffer codes = {0};
    int count = 0;
    buffer_print(out, "CodeTable: 1\n");
    for (int code = 128; code <= 256; code++) {
        if (is_display_letter(code)) {
            utf8_add(&letters, contents->display.characters[code]);
            buffer_print(&codes, "%s%d", count++ ? "," : "", code);
        }
        if (count == 12 || (code == 256 && count > 0)) {
            buffer_print(out, "'%s' = %s\n", buffer_text(&letters), buffer_text(&codes));
            out->failed |= letters.failed || codes.failed;
            buffer_free(&letters);
            buffer_free(&codes);
            count = 0;
        }
    }
}

/* Whether assembling the command's text gives its bytes again. */
static bool can_be_written(const struct call *call)
{
    if (!call->command || call->tail.size > LIMIT_STRING_BYTES)
        return false;
    switch (command_tail(call->command)->type) {
    case PARAMETER_TEXT:
    case PARAMETER_LABEL:
        return call->bytes.data[call->bytes.size - 1] == 0;
    case PARAMETER_X_LIST:
    case PARAMETER_Y_LIST:
        return call->tail.size > 0;
    case PARAMETER_PICTURE:
        return false;
    default:
        return true;
    }
}

static void add_command(const struct contents *contents, const struct call *call,
                        struct buffer *out)
{
    const struct parameter *tail = command_tail(call->command);
    const int count = command_number_count(call->command);
    buffer_print(out, "    #%.*s", (int)strlen(call->command->letters),
                 (const char *)call->bytes.data + 1);
    for (int i = 0; i < count; i++) {
        const int value = call->values[i];
        const bool as_letter = call->command->parameters[i].letters && value > ' ' && value < 127 &&
                               strchr(call->command->parameters[i].letters, value);
        buffer_print(out, as_letter ? "%c'%c'" : "%c%d", i ? ',' : ' ', value);
    }
    if (parameter_is_x(tail) || parameter_is_y(tail)) {
        for (size_t i = 0; i < call_list_count(contents->model, call); i++)
            buffer_print(out, ",%d", call_list_value(contents->model, call, i));
    } else if (tail->type != PARAMETER_NONE) {
        buffer_u8(out, count ? ',' : ' ');
        disassemble_string(contents, call->tail, out);
    }
    buffer_u8(out, '\n');
}

void disassemble_macro(const struct contents *contents, struct span macro, struct buffer *out)
{
    struct call call;
    while (call_next(contents->model, &macro, &call)) {
        if (can_be_written(&call)) {
            add_command(contents, &call, out);
            continue;
        }
        for (size_t offset = 0; offset < call.bytes.size; offset += BYTES_PER_LINE) {
            buffer_print(out, "    Bytes: ");
            disassemble_string(contents, span_part(call.bytes, offset, BYTES_PER_LINE), out);
            buffer_u8(out, '\n');
        }
    }
}
