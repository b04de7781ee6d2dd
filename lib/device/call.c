#include "lib/device/call.h"

#include "formats/base/charset.h"
#include "formats/base/reader.h"
#include "formats/object/blh.h"
#include "formats/object/g16.h"

#include <ctype.h>
#include <string.h>

int call_value_or(const struct call *call, const char *name, int absent)
{
    for (int i = 0; parameter_is_number(&call->command->parameters[i]); i++)
        if (strcmp(call->command->parameters[i].name, name) == 0)
            return call->values[i];
    return absent;
}

int call_value(const struct call *call, const char *name)
{
    const int value = call_value_or(call, name, -1);
    if (value < 0 && call->misnamed)
        *call->misnamed = true;
    return value < 0 ? 0 : value;
}

/* The offset of the first of `stops`, or of a NUL if `or_nul`; else the size. */
static size_t length_before(struct span bytes, const char *stops, bool or_nul)
{
    size_t length = 0;
    while (length < bytes.size &&
           !(bytes.data[length] ? strchr(stops, bytes.data[length]) != NULL : or_nul))
        length++;
    return length;
}

static struct span unread(const struct reader *reader)
{
    return span_from(reader->bytes, reader->position);
}

static enum call_status read_picture(const struct model *model, struct reader *reader,
                                     struct call *call)
{
    size_t size = reader->position + blh_size(unread(reader));
    /* A G16 begins with the command that draws it. */
    const enum measure measure = model->color ? g16_measure(reader->bytes, &size) : MEASURE_WHOLE;
    if (measure != MEASURE_WHOLE)
        return measure == MEASURE_PARTIAL ? CALL_PARTIAL : CALL_INVALID;
    call->tail = read_span(reader, size - reader->position);
    return CALL_WHOLE;
}

static enum call_status read_tail(const struct model *model, struct reader *reader,
                                  struct call *call)
{
    const struct parameter *tail = command_tail(call->command);
    switch (tail->type) {
    case PARAMETER_TEXT:
    case PARAMETER_LABEL:
        call->tail = read_span(reader, length_before(unread(reader), "\r\n", true));
        read_u8(reader);
        break;
    case PARAMETER_TERMINAL:
        call->tail = read_span(reader, length_before(unread(reader), "\033", false));
        break;
    case PARAMETER_BYTES:
    case PARAMETER_X_LIST:
    case PARAMETER_Y_LIST:
        call->tail = read_span(reader, read_u8(reader) * (size_t)parameter_width(model, tail));
        break;
    case PARAMETER_PICTURE:
        return read_picture(model, reader, call);
    default:
        break;
    }
    return CALL_WHOLE;
}

/* Steps over the escape character and the letters. */
static enum call_status read_letters(const struct model *model, struct reader *reader,
                                     const struct command **command)
{
    read_u8(reader);
    *command = command_find(model->bits, unread(reader));
    if (!*command)
        return reader_left(reader) < 2 ? CALL_PARTIAL : CALL_INVALID;
    read_span(reader, strlen((*command)->letters));
    return CALL_WHOLE;
}

enum call_status call_decode(const struct model *model, struct span bytes, struct call *call)
{
    struct reader reader = reader_at(bytes, 0);
    *call = (struct call){.tail = span_of_text("")};
    enum call_status status = read_letters(model, &reader, &call->command);
    if (status != CALL_WHOLE)
        return status;
    const int count = command_number_count(call->command);
    for (int i = 0; i < count; i++)
        call->values[i] =
            (int)read_number(&reader, parameter_width(model, &call->command->parameters[i]));
    status = read_tail(model, &reader, call);
    call->bytes = span_part(bytes, 0, reader.position);
    return reader.overrun ? CALL_PARTIAL : status;
}

bool call_next(const struct model *model, struct span *rest, struct call *call)
{
    if (rest->size == 0)
        return false;
    if (rest->data[0] != ESCAPE || call_decode(model, *rest, call) != CALL_WHOLE)
        *call = (struct call){
            .bytes = span_part(*rest, 0, 1 + length_before(span_from(*rest, 1), "\033", false))};
    *rest = span_from(*rest, call->bytes.size);
    return true;
}

bool call_is_separator(const struct parameter *parameter, int c)
{
    if (c == '#' || c == '$' || (c > 0 && parameter->letters && strchr(parameter->letters, c)))
        return false;
    return c == ' ' || c == '\t' || (c < 0x7F && ispunct(c));
}

/* Reads decimal or $hex digits, or one of the parameter's letters, and the separator after them. */
static bool read_ascii_number(struct reader *reader, const struct parameter *parameter,
                              uint32_t *value)
{
    int c = read_u8(reader);
    while (call_is_separator(parameter, c))
        c = read_u8(reader);
    if (c && parameter->letters && strchr(parameter->letters, toupper(c))) {
        *value = (uint32_t)c;
        read_u8(reader);
        return true;
    }
    const bool hex = c == '$';
    int digits = 0;
    *value = 0;
    for (c = hex ? read_u8(reader) : c; hex ? isxdigit(c) : isdigit(c);
         c = read_u8(reader), digits++)
        *value =
            (*value * (hex ? 16 : 10) + (uint32_t)(isdigit(c) ? c - '0' : toupper(c) - 'A' + 10)) &
            0xFFFF;
    return digits > 0;
}

static bool translate_numbers(const struct model *model, struct reader *reader,
                              const struct parameter *parameter, uint32_t count,
                              struct buffer *binary)
{
    for (uint32_t i = 0; i < count; i++) {
        uint32_t value = 0;
        if (!read_ascii_number(reader, parameter, &value))
            return false;
        buffer_number(binary, value, parameter_width(model, parameter));
    }
    return true;
}

/* Text, bytes and pictures are the same in both modes, so the binary decoder finds their end. */
static enum call_status translate_tail(const struct model *model, struct reader *reader,
                                       const struct parameter *tail, struct buffer *binary)
{
    uint32_t count = 0;
    if (tail->type == PARAMETER_NONE || tail->type == PARAMETER_TERMINAL)
        return CALL_WHOLE;
    if (parameter_is_counted(tail)) {
        if (!read_ascii_number(reader, tail, &count))
            return CALL_INVALID;
        buffer_u8(binary, count);
    }
    if (parameter_is_x(tail) || parameter_is_y(tail))
        return translate_numbers(model, reader, tail, count & 0xFF, binary) ? CALL_WHOLE
                                                                            : CALL_INVALID;
    const size_t head = binary->size;
    struct call call;
    buffer_append(binary, unread(reader));
    const enum call_status status = call_decode(model, buffer_span(binary), &call);
    if (status == CALL_WHOLE) {
        buffer_truncate(binary, call.bytes.size);
        read_span(reader, call.bytes.size - head);
    }
    return status;
}

enum call_status call_from_ascii(const struct model *model, struct span bytes,
                                 struct buffer *binary, size_t *used)
{
    struct reader reader = reader_at(bytes, 0);
    const struct command *command = NULL;
    enum call_status status = read_letters(model, &reader, &command);
    if (status == CALL_WHOLE) {
        buffer_print(binary, "\033%s", command->letters);
        for (int i = 0; status == CALL_WHOLE && i < command_number_count(command); i++)
            status = translate_numbers(model, &reader, &command->parameters[i], 1, binary)
                         ? CALL_WHOLE
                         : CALL_INVALID;
    }
    if (status == CALL_WHOLE)
        status = translate_tail(model, &reader, command_tail(command), binary);
    *used = reader.position;
    return reader.overrun ? CALL_PARTIAL : status;
}

int call_needs_firmware(const struct model *model, const struct call *call)
{
    const struct command_novelty *since = command_since(model, call->command);
    return since && call->values[0] >= since->least_value ? since->firmware : 0;
}

size_t call_list_count(const struct model *model, const struct call *call)
{
    return call->tail.size / (size_t)parameter_width(model, command_tail(call->command));
}

int call_list_value(const struct model *model, const struct call *call, size_t index)
{
    const int width = parameter_width(model, command_tail(call->command));
    return (int)number_at(call->tail, index * (size_t)width, width);
}

struct span call_picture(const struct model *model, const struct call *call)
{
    return model->color ? call->bytes : call->tail;
}

void call_add_picture(const struct model *model, int x, int y, struct span picture,
                      struct buffer *out)
{
    const int width = model->coordinate_width;
    const size_t start = out->size;
    buffer_print(out, "\033UL");
    buffer_number(out, (size_t)x, width);
    buffer_number(out, (size_t)y, width);
    buffer_append(out, span_from(picture, model->color ? out->size - start : 0));
}

static bool is_control(uint8_t byte)
{
    return byte < ' ' || byte == 0x7F;
}

void call_describe_string(struct span text, struct buffer *out)
{
    struct charset charset;
    charset_load_display(&charset);
    do {
        size_t length = 0;
        while (length < text.size && !is_control(text.data[length]))
            length++;
        if (length > 0 || text.size == 0)
            text_add_quoted(out, span_part(text, 0, length), &charset);
        else
            buffer_print(out, "%d", text.data[length++]);
        text = span_from(text, length);
        buffer_print(out, "%s", text.size > 0 ? "," : "");
    } while (text.size > 0);
}

void call_describe(const struct model *model, const struct call *call, struct buffer *out)
{
    const struct parameter *tail = command_tail(call->command);
    const int count = command_number_count(call->command);
    buffer_print(out, "#%s", call->command->letters);
    for (int i = 0; i < count; i++)
        buffer_print(out, "%c%d", i ? ',' : ' ', call->values[i]);
    if (tail->type == PARAMETER_NONE)
        return;
    if (parameter_is_x(tail) || parameter_is_y(tail)) {
        for (size_t i = 0; i < call_list_count(model, call); i++)
            buffer_print(out, ",%d", call_list_value(model, call, i));
        return;
    }
    buffer_u8(out, count ? ',' : ' ');
    if (tail->type == PARAMETER_PICTURE)
        buffer_print(out, "<%zu bytes>", call->tail.size);
    else
        call_describe_string(call->tail, out);
}
