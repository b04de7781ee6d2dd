#include "lib/device/typed.h"

#include "formats/base/charset.h"
#include "formats/base/names.h"
#include "formats/base/numbers.h"
#include "formats/base/text.h"
#include "formats/base/utf8.h"
#include "lib/device/call.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

enum {
    WARNING_SIZE = 200
};

struct typist {
    struct typed_options options;
    const char *text;
    const char *cursor;
    struct typed_place place; /* follows the cursor when it is needed */
    enum typed_screen screen;
    const struct command *command;
    bool off_screen; /* one warning a command is enough */
    struct buffer *out;
    struct error *error;
};

static const struct typed_place *cursor_place(struct typist *typist)
{
    struct typed_place *place = &typist->place;
    while (place->at < typist->cursor) {
        place->column++;
        if (utf8_next(&place->at) == '\n')
            *place = (struct typed_place){place->at, place->at, place->line + 1, 1};
    }
    return place;
}

PRINTF_LIKE(2, 3) static void warn(struct typist *typist, const char *format, ...)
{
    if (!typist->options.warn)
        return;
    char text[WARNING_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    typist->options.warn(typist->options.context, cursor_place(typist), text);
}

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
    const struct typed_options *options = &typist->options;
    const int code = options->find_code ? options->find_code(options->constants, character)
                                        : charset_find(options->charset, character);
    if (character == TEXT_INVALID)
        return fail(typist->error, "this is not UTF-8 text");
    if (code < 0)
        return fail(typist->error, "%s no code for '%.*s' (U+%04X)",
                    options->find_code ? "the project's AutoCodeTable has" : "the stock fonts have",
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
    error_set(typist->error, FAILURE_INPUT, "%s%s command is %s", cause.text,
              strchr(cause.text, '?') ? " The" : "; the", buffer_text(&usage));
    buffer_free(&usage);
    return false;
}

/* A display draws at the edge what lies just one dot past it. */
static void check_coordinate(struct typist *typist, const struct parameter *parameter, int value)
{
    const struct model *model = typist->options.model;
    const bool along_width = parameter_is_x(parameter) == (typist->screen == SCREEN_UPRIGHT);
    const int size = along_width || typist->screen == SCREEN_EITHER ? model->width : model->height;
    if (value <= size || typist->off_screen)
        return;
    typist->off_screen = true;
    warn(typist, "%s of #%s is %d, outside the screen (0 to %d)", parameter->name,
         typist->command->letters, value, size - 1);
}

static void heed_value(struct typist *typist, const struct parameter *parameter, int value)
{
    const int read = parameter_as_read(parameter, value);
    if (parameter_is_x(parameter) || parameter_is_y(parameter))
        check_coordinate(typist, parameter, value);
    if (read != value && value != '0' + read)
        warn(typist, "%s of #%s is %d, which a display reads as %d", parameter->name,
             typist->command->letters, value, read);
    if (typist->command->operation == OP_ORIENTATION)
        typist->screen = read % 2 ? SCREEN_TURNED : SCREEN_UPRIGHT;
}

static bool check_value(struct typist *typist, const struct parameter *parameter, int64_t value)
{
    const bool fits =
        value >= 0 && value < 1L << (8 * parameter_width(typist->options.model, parameter));
    if (fits && parameter_forgives(parameter, (int)value)) {
        heed_value(typist, parameter, (int)value);
        return true;
    }
    struct buffer range = {0};
    parameter_add_range(&range, typist->options.model, parameter);
    error_set(typist->error, FAILURE_INPUT, "%s is %" PRId64 ", but must be %s", parameter->name,
              value, buffer_text(&range));
    buffer_free(&range);
    return false;
}

static size_t name_length(const char *text)
{
    size_t length = 0;
    while (!isdigit((uint8_t)*text) && text_name_character(text + length) > 0)
        length += text_name_character(text + length);
    return length;
}

/* A display would skip a minus sign too, but whoever types one means something else. */
static void skip_separators(struct typist *typist, const struct parameter *parameter)
{
    const char *c = text_skip_blanks(typist->cursor);
    while (call_is_separator(parameter, (uint8_t)*c) && *c != '-' &&
           !(*c == '_' && typist->options.find_constant))
        c = text_skip_blanks(c + 1);
    typist->cursor = c;
}

struct number {
    int64_t value;
    size_t length; /* as typed */
    bool is_constant;
};

static bool scan_constant(const struct typist *typist, struct number *number)
{
    const struct typed_options *options = &typist->options;
    struct buffer name = {0};
    number->length = name_length(typist->cursor);
    number->is_constant = true;
    buffer_add(&name, typist->cursor, number->length);
    const bool ok = buffer_check(&name, typist->error) &&
                    options->find_constant(options->constants, buffer_text(&name), &number->value,
                                           typist->error);
    buffer_free(&name);
    return ok;
}

/* number := digits | '$' hex-digits | letter | constant */
static bool scan_number(const struct typist *typist, const struct parameter *parameter,
                        struct number *number)
{
    const char *start = typist->cursor;
    const size_t name = name_length(start);
    if (at_command_end(typist))
        return fail(typist->error, "%s is missing", parameter->name);
    if (name <= 1 && parameter->letters && strchr(parameter->letters, toupper((uint8_t)*start))) {
        *number = (struct number){.value = *start, .length = 1};
        return true;
    }
    if (name > 0 && typist->options.find_constant)
        return scan_constant(typist, number);
    const bool hex = *start == '$';
    const size_t digits = strspn(start + hex, hex ? DIGITS "abcdefABCDEF" : DIGITS);
    if (digits == 0)
        return fail(typist->error, "expected a number for %s%s", parameter->name,
                    name > 1 ? " (a name needs a project's source)" : "");
    *number =
        (struct number){.value = strtoll(start + hex, NULL, hex ? 16 : 10), .length = hex + digits};
    return true;
}

/* separators, a number, then a separator unless the command ends */
static bool read_number(struct typist *typist, const struct parameter *parameter, bool before_text,
                        int64_t *value)
{
    struct number number = {0};
    skip_separators(typist, parameter);
    if (!scan_number(typist, parameter, &number) || !check_value(typist, parameter, number.value))
        return false;
    *value = number.value;
    if (number.is_constant)
        buffer_print(typist->out, "%" PRId64, number.value);
    else
        buffer_add(typist->out, typist->cursor, number.length);
    typist->cursor += number.length;
    const char *next = text_skip_blanks(typist->cursor);
    const bool separator = *next == ',' || *next == ';';
    if (!separator && next == typist->cursor && !at_command_end(typist))
        return fail(typist->error, "expected a comma after %s", parameter->name);
    buffer_u8(typist->out, *next == ';' ? ';' : ',');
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
    int64_t count = 0;
    int64_t value = 0;
    if (!read_number(typist, &count_parameter, true, &count))
        return false;
    for (int i = 0; i < count; i++) {
        if (at_line_end(typist))
            return fail(typist->error, "the count is %d, but only %d follow", (int)count, i);
        if (!(tail->type == PARAMETER_BYTES ? copy_character(typist, typist->out)
                                            : read_number(typist, tail, false, &value)))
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

static const struct command *command_at(const struct typist *typist, const char *letters)
{
    return command_find(typist->options.model->bits,
                        (struct span){(const uint8_t *)letters, strnlen(letters, 2)});
}

static bool read_command(struct typist *typist, const char *letters)
{
    int64_t value = 0;
    typist->command = command_at(typist, letters);
    typist->off_screen = false;
    if (!typist->command) {
        char typed[3] = {0};
        for (int i = 0; i < 2 && isgraph((uint8_t)letters[i]); i++)
            typed[i] = letters[i];
        command_explain_unknown(typist->options.model, typed, typist->error);
        return false;
    }
    const struct parameter *tail = command_tail(typist->command);
    const int count = command_number_count(typist->command);
    buffer_print(typist->out, "#%s", typist->command->letters);
    typist->cursor = letters + strlen(typist->command->letters);
    for (int i = 0; i < count; i++)
        if (!read_number(typist, &typist->command->parameters[i],
                         i + 1 == count && tail->type != PARAMETER_NONE, &value))
            return with_usage(typist);
    if (!read_tail(typist, tail))
        return with_usage(typist);
    /* The line end that closes a command is not meant for the terminal. */
    if (tail->type != PARAMETER_TERMINAL)
        typist->cursor += strspn(typist->cursor, "\r\n");
    return true;
}

static bool would_be_accepted(const struct typist *typist, const char *letters)
{
    struct buffer out = {0};
    struct error error;
    struct typist trial = *typist;
    trial.options.warn = NULL;
    trial.out = &out;
    trial.error = &error;
    const bool ok = read_command(&trial, letters);
    buffer_free(&out);
    return ok;
}

/* "DL", "zf6" and the unfinished "GD0,0,9" do; "Mr", "in 3", "X=5" and "RS232" do not. */
static bool looks_like(const struct typist *typist, const struct command *command, const char *text)
{
    const size_t length = strlen(command->letters);
    const char *rest = text + length;
    const char *first = text_skip_blanks(rest);
    const bool capitals = strncmp(text, command->letters, length) == 0;
    const bool small = islower((uint8_t)text[0]) && !isupper((uint8_t)text[length - 1]);
    if (!capitals && !(small && first == rest))
        return false;
    if (ispunct((uint8_t)*first) && !strchr(",($#", *first))
        return false;
    const size_t digits = strspn(first, DIGITS);
    const bool has_list = digits > 0 && first[digits] == ',' && isdigit((uint8_t)first[digits + 1]);
    return (has_list && first == rest && length > 1) || would_be_accepted(typist, text);
}

static void check_terminal_line(struct typist *typist, const char *text)
{
    const struct command *command = command_at(typist, text);
    if (!command || !looks_like(typist, command, text))
        return;
    const char *start = typist->cursor;
    typist->cursor = text;
    warn(typist, "this is printed on the terminal; did you mean the command #%s (%s)?",
         command->letters, command->summary);
    typist->cursor = start;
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
        return read_command(typist, text_skip_blanks(next + 1));
    }
    if (typist->cursor == typist->text || strchr("\r\n", typist->cursor[-1]))
        check_terminal_line(typist, next);
    if (*typist->cursor == '\n')
        buffer_u8(typist->out, '\r');
    return copy_character(typist, typist->out);
}

bool typed_translate(const struct typed_options *options, const char *text, struct buffer *out,
                     struct typed_place *where, struct error *error)
{
    struct typist typist = {.options = *options,
                            .text = text,
                            .cursor = text,
                            .place = {text, text, 1, 1},
                            .screen = options->screen ? *options->screen : SCREEN_UPRIGHT,
                            .out = out,
                            .error = error};
    bool ok = true;
    while (ok && *typist.cursor)
        ok = options->model ? read_piece(&typist) : copy_character(&typist, out);
    if (options->screen)
        *options->screen = typist.screen;
    *where = *cursor_place(&typist);
    return ok && buffer_check(out, error);
}
