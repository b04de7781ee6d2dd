/* From a command line to its bytes in the open macro. */
#include "lib/kmc/compiler.h"

#include <ctype.h>
#include <string.h>

struct assembly {
    const struct command *command;
    struct call_site site;
    struct buffer bytes;
    struct typed_text tail;
    int given; /* numeric parameters so far */
    bool has_tail;
};

static bool require_macro(struct compiler *compiler, const char *at)
{
    if (!require_model(compiler, at))
        return false;
    if (compiler->macro != NO_MACRO)
        return true;
    compiler->macro = DISCARDED_MACRO;
    return reject(compiler, at,
                  "this stands outside any macro; start one with a line such as 'Macro: 1'");
}

static bool add_to_macro(struct compiler *compiler, struct span bytes)
{
    if (compiler->macro < 0)
        return true;
    struct buffer *macro = &compiler->project->objects.objects[compiler->macro].bytes;
    buffer_append(macro, bytes);
    return check_memory(compiler, macro) && count_object_bytes(compiler, bytes.size);
}

static bool wrong_count(struct compiler *compiler, const struct assembly *assembly, const char *at,
                        const char *problem)
{
    struct buffer usage = {0};
    command_add_usage(&usage, assembly->command);
    const int count = command_number_count(assembly->command) +
                      (command_tail(assembly->command)->type != PARAMETER_NONE);
    report_error(compiler, place_at(compiler, at), "%s: #%s takes %d parameter%s (%s)", problem,
                 assembly->command->letters, count, plural((size_t)count), buffer_text(&usage));
    buffer_free(&usage);
    return false;
}

static void warn_if_outside_range(struct compiler *compiler, const struct assembly *assembly,
                                  const struct parameter *parameter, const char *at, int64_t value)
{
    if (parameter_allows(parameter, value))
        return;
    struct buffer range = {0};
    parameter_add_range(&range, compiler->project->model, parameter);
    report_warning(compiler, WARNING_RANGE, place_at(compiler, at),
                   "%s of #%s is %lld, outside the datasheet's range of %s", parameter->name,
                   assembly->command->letters, (long long)value, buffer_text(&range));
    buffer_free(&range);
}

/* A two-byte coordinate may be negative, as centring something too wide makes it. */
static bool add_number(struct compiler *compiler, const struct assembly *assembly,
                       const struct parameter *parameter, const char *at, int64_t value,
                       struct buffer *out)
{
    const int width = parameter_width(compiler->project->model, parameter);
    const int64_t least = width == 2 && parameter->type != PARAMETER_WORD ? INT16_MIN : 0;
    const int64_t most = width == 2 ? UINT16_MAX : UINT8_MAX;
    if ((value < least || value > most) && !compiler->surveying)
        return reject(compiler, at, "%lld does not fit %s of #%s, which is %s (0 to %lld)",
                      (long long)value, parameter->name, assembly->command->letters,
                      width == 2 ? "two bytes" : "one byte", (long long)most);
    warn_if_outside_range(compiler, assembly, parameter, at, value);
    buffer_number(out, (size_t)value, width);
    return true;
}

static bool add_to_tail(struct compiler *compiler, struct assembly *assembly,
                        const struct argument *argument)
{
    const struct parameter *tail = command_tail(assembly->command);
    if (tail->type == PARAMETER_NONE)
        return wrong_count(compiler, assembly, argument->at, "too many parameters");
    if (!assembly->has_tail)
        assembly->site.arguments[assembly->given] = (uint32_t)(argument->at - compiler->here.start);
    assembly->has_tail = true;
    if (!parameter_is_x(tail) && !parameter_is_y(tail))
        return append_argument(compiler, argument, &assembly->tail);
    if (argument->is_text)
        return reject(compiler, argument->at, "expected a coordinate, not a string");
    return add_number(compiler, assembly, tail, argument->at, argument->value,
                      &assembly->tail.bytes);
}

/* The maker's manual has #VE "0=0.00;..." with no channel: the first character goes there. */
static bool spill_text(struct compiler *compiler, struct assembly *assembly,
                       const struct argument *argument)
{
    if (command_number_count(assembly->command) != 1 ||
        command_tail(assembly->command)->type != PARAMETER_TEXT || argument->text.bytes.size < 2)
        return wrong_count(compiler, assembly, argument->at,
                           "too few parameters before the string");
    report_warning(compiler, WARNING_RANGE, place_at(compiler, argument->at),
                   "%s of #%s is missing, so the display takes the string's first character for it",
                   assembly->command->parameters[0].name, assembly->command->letters);
    assembly->given++;
    return add_to_tail(compiler, assembly, argument);
}

static bool add_argument(struct compiler *compiler, struct assembly *assembly,
                         const struct argument *argument)
{
    const struct parameter *parameter = &assembly->command->parameters[assembly->given];
    if (!parameter_is_number(parameter))
        return add_to_tail(compiler, assembly, argument);
    const bool is_last_text =
        command_tail(assembly->command)->type != PARAMETER_NONE && !lex_more(compiler);
    if (argument->is_text && is_last_text)
        return spill_text(compiler, assembly, argument);
    if (argument->is_text && argument->text.bytes.size != 1)
        return reject(compiler, argument->at, "%s of #%s is a number, not a string",
                      parameter->name, assembly->command->letters);
    assembly->site.arguments[assembly->given++] = (uint32_t)(argument->at - compiler->here.start);
    return add_number(compiler, assembly, parameter, argument->at,
                      argument->is_text ? argument->text.bytes.data[0] : argument->value,
                      &assembly->bytes);
}

static bool finish_tail(struct compiler *compiler, struct assembly *assembly)
{
    const struct parameter *tail = command_tail(assembly->command);
    const char *at = assembly->site.place.at;
    const bool optional = tail->type == PARAMETER_NONE || tail->type == PARAMETER_LABEL;
    if (assembly->given < command_number_count(assembly->command) ||
        (!assembly->has_tail && !optional))
        return wrong_count(compiler, assembly, at, "too few parameters");
    if (parameter_is_counted(tail)) {
        const size_t count =
            assembly->tail.bytes.size / (size_t)parameter_width(compiler->project->model, tail);
        if (count > 255)
            return reject(compiler, at,
                          "the count of %zu does not fit in one byte: #%s takes at most 255 values",
                          count, assembly->command->letters);
        buffer_u8(&assembly->bytes, count);
    }
    buffer_append(&assembly->bytes, buffer_span(&assembly->tail.bytes));
    if (tail->type == PARAMETER_TEXT || tail->type == PARAMETER_LABEL)
        buffer_u8(&assembly->bytes, 0);
    return (!assembly->bytes.failed && !typed_text_failed(&assembly->tail)) ||
           reject_memory(compiler);
}

static bool parse_letters(struct compiler *compiler, struct assembly *assembly)
{
    const struct model *model = compiler->project->model;
    const char *at = lex_cursor(compiler);
    char letters[3] = {0};
    struct error error;
    for (int i = 0; i < 2 && (isalpha((uint8_t)at[i]) || at[i] == '@' || at[i] == '+'); i++)
        letters[i] = at[i];
    if (!letters[0])
        return reject_unexpected(compiler, "the command's letters");
    assembly->command = command_find(model->bits, span_of_text(letters));
    if (!assembly->command) {
        command_explain_unknown(model, letters, &error);
        return reject(compiler, assembly->site.place.at, "%s", error.text);
    }
    const size_t length = strlen(assembly->command->letters);
    buffer_u8(&assembly->bytes, ESCAPE);
    buffer_add(&assembly->bytes, at, length); /* in the case in which they were typed */
    compiler->here.at += length;
    return true;
}

static int open_page(const struct compiler *compiler)
{
    return compiler->macro < 0 ? 0 : compiler->project->objects.objects[compiler->macro].id.page;
}

static void survey_command(struct compiler *compiler, const struct assembly *assembly)
{
    const struct parameter *tail = command_tail(assembly->command);
    if (!compiler->surveying)
        return;
    if (assembly->command->operation == OP_STRING_CODE)
        compiler->coding->plan.barred[assembly->bytes.data[assembly->bytes.size - 1]] = true;
    if (tail->type == PARAMETER_TEXT || tail->type == PARAMETER_LABEL ||
        tail->type == PARAMETER_TERMINAL)
        survey_text(compiler, &assembly->tail, open_page(compiler));
}

static bool keep_site(struct compiler *compiler, struct assembly *assembly)
{
    struct call_site *site = &assembly->site;
    survey_command(compiler, assembly);
    if (compiler->macro < 0)
        return true;
    struct call_site *calls = array_grow(compiler->calls, compiler->call_count, sizeof *calls);
    if (!calls)
        return reject_memory(compiler);
    site->size = (uint32_t)assembly->bytes.size;
    site->object = (size_t)compiler->macro;
    site->offset = compiler->project->objects.objects[compiler->macro].bytes.size;
    site->characters = assembly->tail.characters;
    assembly->tail.characters = (struct buffer){0};
    compiler->calls = calls;
    calls[compiler->call_count++] = *site;
    return true;
}

/* command := '#' letters (','* argument)* */
bool parse_command(struct compiler *compiler)
{
    struct assembly assembly = {.site.place = compiler->here};
    lex_accept(compiler, "#");
    bool ok = require_macro(compiler, assembly.site.place.at) && parse_letters(compiler, &assembly);
    while (ok && lex_more(compiler)) {
        struct argument argument;
        ok = parse_argument(compiler, &argument) && add_argument(compiler, &assembly, &argument);
        typed_text_free(&argument.text);
    }
    ok = ok && finish_tail(compiler, &assembly) && keep_site(compiler, &assembly) &&
         add_to_macro(compiler, buffer_span(&assembly.bytes));
    buffer_free(&assembly.bytes);
    typed_text_free(&assembly.tail);
    return ok;
}

bool parse_macro_bytes(struct compiler *compiler, const char *at)
{
    struct typed_text text = {0};
    const bool ok = require_macro(compiler, at) && parse_text(compiler, &text) &&
                    add_to_macro(compiler, buffer_span(&text.bytes));
    survey_text(compiler, &text, open_page(compiler));
    typed_text_free(&text);
    return ok;
}
