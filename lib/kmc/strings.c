/* Strings: their pieces, their functions, and the code tables that their characters go through. */
#include "formats/base/utf8.h"
#include "lib/kmc/compiler.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

/* A character under the current code table. */
struct code_key {
    uint8_t bytes[4];
};

static struct span code_key(const struct compiler *compiler, uint32_t character,
                            struct code_key *key)
{
    *key = (struct code_key){{(uint8_t)compiler->code_table, (uint8_t)character,
                              (uint8_t)(character >> 8), (uint8_t)(character >> 16)}};
    return (struct span){key->bytes, sizeof key->bytes};
}

static bool encode_character(struct compiler *compiler, const char **cursor, struct buffer *out)
{
    const char *at = *cursor;
    const uint32_t character = utf8_next(cursor);
    struct code_key key;
    size_t code = 0;
    compiler->codes_wait |= compiler->codes_can_wait;
    if (!map_get(&compiler->code_tables, code_key(compiler, character, &key), &code)) {
        const int byte = charset_find(&compiler->windows_1252, character);
        if (byte < 0 && !compiler->codes_can_wait)
            return reject(compiler, at,
                          "'%.*s' (U+%04X) is neither in the active CodeTable nor in Windows-1252",
                          (int)(*cursor - at), at, (unsigned)character);
        code = byte < 0 ? '?' : (size_t)byte;
    }
    buffer_u8(out, code);
    return true;
}

bool encode_quoted(struct compiler *compiler, struct span text, struct buffer *out)
{
    const char *cursor = (const char *)text.data;
    const char *end = cursor + text.size;
    while (cursor < end)
        if (!encode_character(compiler, &cursor, out))
            return false;
    return true;
}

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

/* string-function := ('STR' | 'HEXSTR' | 'BINSTR') '(' value ',' digits ')' */
static bool parse_string_function(struct compiler *compiler, const char *at, const char *name,
                                  struct buffer *out)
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
        format_number(value, functions[i].base, width, out);
        return lex_expect(compiler, ")");
    }
    report_unknown(compiler, at, "string function", &suggestion);
    return false;
}

/* marked := '!' (name | string-function) '!' */
static bool parse_marked(struct compiler *compiler, const char *at, struct buffer *out)
{
    char name[NAME_SIZE];
    if (!lex_name(compiler, name))
        return false;
    if (lex_accept(compiler, "("))
        return parse_string_function(compiler, at, name, out) && lex_expect(compiler, "!");
    const struct kmc_constant *constant = constant_use(compiler, at, name, true);
    if (!constant)
        return false;
    compiler->string_bytes += constant->text.size;
    if (compiler->string_bytes > LIMIT_STRING_TOTAL)
        return reject(compiler, at,
                      "the uses of string constants add up to more than the limit of %d MB",
                      LIMIT_STRING_TOTAL >> 20);
    buffer_append(out, buffer_span(&constant->text));
    return lex_expect(compiler, "!");
}

/* 'c' is a number, and may begin an expression. */
static bool at_character(const char *text)
{
    const char *after = text + 1;
    return text[0] == '\'' && utf8_next(&after) != 0 && text[1] != '\'' && *after == '\'';
}

/* argument := quoted | hex | marked | expression */
bool parse_argument(struct compiler *compiler, struct argument *argument)
{
    struct span quoted;
    *argument = (struct argument){.at = lex_cursor(compiler), .is_text = true};
    if (lex_accept(compiler, "{"))
        return parse_hex(compiler, &argument->text);
    if (lex_accept(compiler, "!"))
        return parse_marked(compiler, argument->at, &argument->text);
    if (lex_at_quote(compiler) && !at_character(argument->at))
        return lex_quoted(compiler, &quoted) && encode_quoted(compiler, quoted, &argument->text);
    argument->is_text = false;
    return parse_expression(compiler, &argument->value);
}

bool check_string_size(struct compiler *compiler, const char *at, size_t size)
{
    return size <= LIMIT_STRING_BYTES ||
           reject(compiler, at, "the string is longer than the limit of %d bytes",
                  LIMIT_STRING_BYTES);
}

bool append_argument(struct compiler *compiler, const struct argument *argument, struct buffer *out)
{
    if (argument->is_text)
        buffer_append(out, buffer_span(&argument->text));
    else if (argument->value >= 0 && argument->value <= 255)
        buffer_u8(out, (size_t)argument->value);
    else
        return reject(compiler, argument->at, "%lld does not fit in one byte (0 to 255)",
                      (long long)argument->value);
    if (out->failed || argument->text.failed)
        return reject_memory(compiler);
    return check_string_size(compiler, argument->at, out->size);
}

bool parse_text(struct compiler *compiler, struct buffer *out)
{
    bool ok = true;
    while (ok && lex_more(compiler)) {
        struct argument argument;
        ok = parse_argument(compiler, &argument) && append_argument(compiler, &argument, out);
        buffer_free(&argument.text);
    }
    return ok;
}

/* code-entries := quoted '=' one code for each character */
bool parse_code_entries(struct compiler *compiler)
{
    const char *at = lex_cursor(compiler);
    struct span characters;
    if (!lex_quoted(compiler, &characters) || !lex_expect(compiler, "="))
        return false;
    if (compiler->code_table == 0)
        return reject(compiler, at, "these codes need a table: put 'CodeTable: 1' before them");
    const char *cursor = (const char *)characters.data;
    const char *end = cursor + characters.size;
    while (cursor < end) {
        struct code_key key;
        int code = 0;
        if (!parse_bounded(compiler, "a code for each character", 0, 255, &code))
            return false;
        if (!map_put(&compiler->code_tables, code_key(compiler, utf8_next(&cursor), &key),
                     (size_t)code))
            return reject_memory(compiler);
    }
    return !lex_more(compiler) ||
           reject(compiler, compiler->here.at, "there are more codes than characters");
}
