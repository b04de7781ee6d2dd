/* Strings: their pieces and their functions. */
#include "formats/base/utf8.h"
#include "lib/kmc/compiler.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

/* hex := '{' (two hex-digits)* '}' */
static bool parse_hex(struct compiler *compiler, struct buffer *out)
{
    while (!lex_accept(compiler, "}")) {
        const char *at = compiler->here.at;
        if (lex_accept(compiler, ","))
            continue;
        if (!isxdigit((uint8_t)at[0]))
            return reject_unexpected(compiler, "hexadecimal digits or '}'");
        if (!isxdigit((uint8_t)at[1]))
            return reject(compiler, at, "each byte in {...} takes two hexadecimal digits");
        const char digits[] = {at[0], at[1], '\0'};
        buffer_u8(out, strtoul(digits, NULL, 16));
        compiler->here.at += 2;
    }
    return true;
}

/* A positive width pads with zeros, a negative one with spaces. */
static void format_number(int64_t value, unsigned base, int width, struct buffer *out)
{
    const bool negative = value < 0 && base == 10;
    uint32_t rest = (uint32_t)(negative ? -value : value);
    char digits[32];
    int count = 0;
    do {
        digits[count++] = "0123456789ABCDEF"[rest % base];
        rest /= base;
    } while (rest > 0);
    const size_t padding =
        abs(width) > count + negative ? (size_t)(abs(width) - count - negative) : 0;
    buffer_fill(out, ' ', width < 0 ? padding : 0);
    buffer_fill(out, '-', negative);
    buffer_fill(out, '0', width > 0 ? padding : 0);
    while (count > 0)
        buffer_u8(out, (uint8_t)digits[--count]);
}

/* A survey does not know the number, so it notes all that one can be written with. */
static void survey_digits(struct compiler *compiler, unsigned base)
{
    for (unsigned i = 0; compiler->surveying && compiler->coding->automatic && i < base + 2; i++)
        code_plan_note_typed(&compiler->coding->plan, (uint8_t) " -0123456789ABCDEF"[i], NO_CODE);
}

/* string-function := ('STR' | 'HEXSTR' | 'BINSTR') '(' value ',' digits ')' */
static bool parse_string_function(struct compiler *compiler, const char *at, const char *name,
                                  struct typed_text *out)
{
    static const struct {
        const char *name;
        unsigned base;
    } functions[] = {{"STR", 10}, {"HEXSTR", 16}, {"BINSTR", 2}};
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        suggestion_offer(&suggestion, functions[i].name);
        if (strcasecmp(name, functions[i].name) != 0)
            continue;
        int64_t value = 0;
        int width = 0;
        if (!parse_expression(compiler, &value) ||
            (*lex_cursor(compiler) != ')' &&
             !parse_bounded(compiler, "the number of digits", -255, 255, &width)))
            return false;
        format_number(value, functions[i].base, width, &out->bytes);
        survey_digits(compiler, functions[i].base);
        return lex_expect(compiler, ")");
    }
    report_unknown(compiler, at, "string function", &suggestion);
    return false;
}

/* marked := '!' (name | string-function) '!' */
static bool parse_marked(struct compiler *compiler, const char *at, struct typed_text *out)
{
    char name[NAME_SIZE];
    if (!lex_name(compiler, name))
        return false;
    if (lex_accept(compiler, "("))
        return parse_string_function(compiler, at, name, out) && lex_expect(compiler, "!");
    const struct kmc_constant *constant = constant_use(compiler, at, name, true);
    if (!constant)
        return false;
    compiler->string_bytes += constant->text.bytes.size;
    if (compiler->string_bytes > LIMIT_STRING_TOTAL)
        return reject(compiler, at,
                      "the uses of string constants add up to more than the limit of %d MB",
                      LIMIT_STRING_TOTAL >> 20);
    typed_text_append(out, &constant->text);
    return lex_expect(compiler, "!");
}

/* 'c' is a number, and may begin an expression. */
static bool at_character(const char *text)
{
    const char *after = text + 1;
    return text[0] == '\'' && utf8_next(&after) != 0 && text[1] != '\'' && *after == '\'';
}

/* argument := quoted | hex | marked | expression */
static bool parse_piece(struct compiler *compiler, struct argument *argument)
{
    struct span quoted;
    *argument = (struct argument){.at = lex_cursor(compiler), .is_text = true};
    if (lex_accept(compiler, "{"))
        return parse_hex(compiler, &argument->text.bytes);
    if (lex_accept(compiler, "!"))
        return parse_marked(compiler, argument->at, &argument->text);
    if (lex_at_quote(compiler) && !at_character(argument->at))
        return lex_quoted(compiler, &quoted) && encode_quoted(compiler, quoted, &argument->text);
    argument->is_text = false;
    return parse_expression(compiler, &argument->value);
}

bool parse_argument(struct compiler *compiler, struct argument *argument)
{
    return parse_piece(compiler, argument) &&
           (!typed_text_failed(&argument->text) || reject_memory(compiler));
}

bool check_string_size(struct compiler *compiler, const char *at, size_t size)
{
    return size <= LIMIT_STRING_BYTES ||
           reject(compiler, at, "the string is longer than the limit of %d bytes",
                  LIMIT_STRING_BYTES);
}

bool append_argument(struct compiler *compiler, const struct argument *argument,
                     struct typed_text *out)
{
    if (argument->is_text)
        typed_text_append(out, &argument->text);
    else if ((argument->value >= 0 && argument->value <= 255) || compiler->surveying)
        buffer_u8(&out->bytes, (size_t)argument->value);
    else
        return reject(compiler, argument->at, "%lld does not fit in one byte (0 to 255)",
                      (long long)argument->value);
    if (typed_text_failed(out))
        return reject_memory(compiler);
    return check_string_size(compiler, argument->at, out->bytes.size);
}

bool parse_text(struct compiler *compiler, struct typed_text *out)
{
    bool ok = true;
    while (ok && lex_more(compiler)) {
        struct argument argument;
        ok = parse_argument(compiler, &argument) && append_argument(compiler, &argument, out);
        typed_text_free(&argument.text);
    }
    return ok;
}
