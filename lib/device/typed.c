#include "lib/device/typed.h"

#include "formats/base/charset.h"
#include "formats/base/numbers.h"
#include "formats/base/text.h"
#include "formats/base/utf8.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct typist {
    const struct model *model;
    const struct charset *charset;
    const char *cursor;
    const struct command *command;
    struct buffer *out;
    struct error *error;
};

static bool at_line_end(const struct typist *typist)
{
    return *typist->cursor == '\0' || *typist->cursor == '\r' || *typist->cursor == '\n';
}

static bool at_command_end(const struct typist *typist)
{
    return at_line_end(typist) || *typist->cursor == '#';
}

static bool copy_character(struct typist *typist, struct buffer *out)
{
    const char *after = typist->cursor;
    const uint32_t character = utf8_next_composed(&after);
    const int code = charset_find(typist->charset, character);
    if (character == TEXT_INVALID)
        return fail(typist->error, "this is not UTF-8 text");
    if (code < 0)
        return fail(typist->error, "the stock fonts have no code for '%.*s' (U+%04X)",
                    (int)(after - typist->cursor), typist->cursor, (unsigned)character);
    buffer_u8(out, (size_t)code);
    typist->cursor = after;
    return true;
}

static bool copy_line(struct typist *typist, struct buffer *out)
{
    while (!at_line_end(typist))
        if (!copy_character(typist, out))
            return false;
    return true;
}

/* Adds the command's parameters by name to the error. */
static bool with_usage(const struct typist *typist)
{
    struct buffer usage = {0};
    const struct error cause = *typist->error;
    command_add_usage(&usage, typist->command);
    error_set(typist->error, FAILURE_INPUT, "%s; the command is %s", cause.text,
              buffer_text(&usage));
    buffer_free(&usage);
    return false;
}

static bool check_value(const struct typist *typist, const struct parameter *parameter, long value)
{
    const bool fits = value < 1L << (8 * parameter_width(typist->model, parameter));
    if (fits && parameter_allows(parameter, value))
        return true;
    struct buffer range = {0};
    parameter_add_range(&range, typist->model, parameter);
    error_set(typist->error, FAILURE_INPUT, "%s is %ld, but must be %s", parameter->name, value,
              buffer_text(&range));
    buffer_free(&range);
    return false;
}

static long number_of(const char *digits)
{
    return *digits == '$' ? strtol(digits + 1, NULL, 16) : strtol(digits, NULL, 10);
}

/* number := digits | '$' hex-digits | letter, then a separator unless the command ends */
static bool read_number(struct typist *typist, const struct parameter *parameter, bool before_text,
                        struct buffer *out)
{
    const char *start = text_skip_blanks(typist->cursor);
    const bool hex = *start == '$';
    typist->cursor = start;
    if (at_command_end(typist))
        return fail(typist->error, "%s is missing", parameter->name);
    const bool letter = parameter->letters && strchr(parameter->letters, toupper((uint8_t)*start));
    const size_t length =
        letter ? 1 : hex + strspn(start + hex, hex ? "0123456789abcdefABCDEF" : "0123456789");
    if (length == (size_t)hex)
        return fail(typist->error, "expected a number for %s", parameter->name);
    if (!check_value(typist, parameter, letter ? *start : number_of(start)))
        return false;
    typist->cursor = start + length;
    const char *next = text_skip_blanks(typist->cursor);
    const bool separator = *next == ',' || *next == ';';
    if (!separator && next == typist->cursor && !at_command_end(typist))
        return fail(typist->error, "expected a comma after %s", parameter->name);
    buffer_print(out, "%.*s%c", (int)length, start, *next == ';' ? ';' : ',');
    if (separator)
        typist->cursor = next + 1;
    else
        typist->cursor +=
            before_text ? text_blank(typist->cursor) : (size_t)(next - typist->cursor);
    return true;
}

/* The count is typed, as the datasheets have it, and has to agree with what follows. */
static bool read_counted(struct typist *typist, const struct parameter *tail)
{
    static const struct parameter count_parameter = {
        .name = "the count", .type = PARAMETER_BYTE, .min = 1, .max = 255};
    const size_t start = typist->out->size;
    if (!read_number(typist, &count_parameter, true, typist->out))
        return false;
    const long count = number_of(buffer_text(typist->out) + start);
    for (long i = 0; i < count; i++) {
        if (at_line_end(typist))
            return fail(typist->error, "the count is %ld, but only %ld follow", count, i);
        if (!(tail->type == PARAMETER_BYTES ? copy_character(typist, typist->out)
                                            : read_number(typist, tail, false, typist->out)))
            return false;
    }
    return true;
}

static bool read_tail(struct typist *typist, const struct parameter *tail)
{
    if (tail->type == PARAMETER_PICTURE)
        return fail(typist->error, "a picture cannot be typed; edip-send --image sends one");
    if (tail->type == PARAMETER_TEXT || tail->type == PARAMETER_LABEL) {
        const bool ok = copy_line(typist, typist->out);
        buffer_u8(typist->out, '\r');
        return ok;
    }
    if (tail->type == PARAMETER_TERMINAL)
        return true;
    if (tail->type != PARAMETER_NONE && !read_counted(typist, tail))
        return false;
    typist->cursor = text_skip_blanks(typist->cursor + strspn(typist->cursor, " \t,;"));
    return at_command_end(typist) || fail(typist->error, "too many parameters");
}

static bool read_command(struct typist *typist)
{
    const char *letters = text_skip_blanks(typist->cursor + 1);
    typist->command = command_find(typist->model->bits,
                                   (struct span){(const uint8_t *)letters, strnlen(letters, 2)});
    if (!typist->command) {
        char typed[3] = {0};
        for (int i = 0; i < 2 && isgraph((uint8_t)letters[i]); i++)
            typed[i] = letters[i];
        command_explain_unknown(typist->model, typed, typist->error);
        return false;
    }
    const struct parameter *tail = command_tail(typist->command);
    const int count = command_number_count(typist->command);
    buffer_print(typist->out, "#%s", typist->command->letters);
    typist->cursor = letters + strlen(typist->command->letters);
    for (int i = 0; i < count; i++)
        if (!read_number(typist, &typist->command->parameters[i],
                         i + 1 == count && tail->type != PARAMETER_NONE, typist->out))
            return with_usage(typist);
    if (!read_tail(typist, tail))
        return with_usage(typist);
    /* The line end that closes a command is not meant for the terminal. */
    if (tail->type != PARAMETER_TERMINAL)
        typist->cursor += strspn(typist->cursor, "\r\n");
    return true;
}

static bool read_piece(struct typist *typist)
{
    const char *next = text_skip_blanks(typist->cursor);
    if (typist->cursor[0] == '#' && typist->cursor[1] == '#') {
        buffer_print(typist->out, "##");
        typist->cursor += 2;
        return true;
    }
    if (next[0] == '#' && next[1] != '#') {
        typist->cursor = next;
        return read_command(typist);
    }
    if (*typist->cursor == '\n')
        buffer_u8(typist->out, '\r');
    return copy_character(typist, typist->out);
}

bool typed_translate(const struct model *model, const struct charset *charset, const char *text,
                     struct buffer *out, const char **where, struct error *error)
{
    struct typist typist = {model, charset, text, NULL, out, error};
    bool ok = true;
    while (ok && *typist.cursor)
        ok = read_piece(&typist);
    *where = typist.cursor;
    return ok && buffer_check(out, error);
}

bool typed_pass(const struct charset *charset, const char *text, struct buffer *out,
                const char **where, struct error *error)
{
    struct typist typist = {NULL, charset, text, NULL, out, error};
    bool ok = true;
    while (ok && *typist.cursor)
        ok = copy_character(&typist, typist.out);
    *where = typist.cursor;
    return ok && buffer_check(out, error);
}
