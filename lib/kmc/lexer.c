/* The words and signs of a line. */
#include "formats/base/names.h"
#include "formats/base/text.h"
#include "formats/base/utf8.h"
#include "lib/kmc/compiler.h"

#include <ctype.h>
#include <string.h>

const char *lex_cursor(struct compiler *compiler)
{
    compiler->here.at = text_skip_blanks(compiler->here.at);
    return compiler->here.at;
}

bool lex_at_end(struct compiler *compiler)
{
    const char c = *lex_cursor(compiler);
    return c == '\0' || c == ';';
}

bool lex_accept(struct compiler *compiler, const char *text)
{
    const size_t length = strlen(text);
    if (strncmp(lex_cursor(compiler), text, length) != 0)
        return false;
    compiler->here.at += length;
    return true;
}

bool lex_expect(struct compiler *compiler, const char *text)
{
    const char quoted[] = {'\'', text[0], '\'', '\0'};
    return lex_accept(compiler, text) || reject_unexpected(compiler, quoted);
}

bool lex_more(struct compiler *compiler)
{
    while (*lex_cursor(compiler) == ',' || *compiler->here.at == ':')
        compiler->here.at++;
    return !lex_at_end(compiler);
}

bool lex_finish(struct compiler *compiler)
{
    return !lex_more(compiler) || reject_unexpected(compiler, "the end of the line");
}

/* What a word processor may have put in place of a plain sign. */
static const char *lookalike(uint32_t character)
{
    if ((character >= 0x2018 && character <= 0x201F) || character == 0xAB || character == 0xBB ||
        character == 0xB4)
        return "a curly quote; use the straight \" or '";
    if ((character >= 0x2010 && character <= 0x2015) || character == 0x2212)
        return "a typographic dash; use the plain -";
    return NULL;
}

/* After a value, the first slash has passed for a division. */
static bool at_c_comment(struct place place)
{
    const char *at = place.at - (place.at > place.start && place.at[-1] == '/');
    return at[0] == '/' && (at[1] == '/' || at[1] == '*');
}

void lex_report_unexpected(struct compiler *compiler, const char *expected)
{
    const char *at = lex_cursor(compiler);
    const char *after = at;
    const uint32_t character = utf8_next(&after);
    const struct place place = compiler->here;
    if (lex_at_end(compiler))
        report_error(compiler, place, "expected %s, but the line ends", expected);
    else if (at_c_comment(place))
        report_error(compiler, place, "a comment starts with ';', not as in C");
    else if (lookalike(character))
        report_error(compiler, place, "'%.*s' is %s", (int)(after - at), at, lookalike(character));
    else if (character < ' ' || character >= 0x7F)
        report_error(compiler, place, "expected %s, not the character U+%04X", expected,
                     (unsigned)character);
    else
        report_error(compiler, place, "expected %s, not '%c'", expected, *at);
}

bool lex_at_name(struct compiler *compiler)
{
    const char *at = lex_cursor(compiler);
    return text_name_character(at) > 0 && !isdigit((uint8_t)*at);
}

bool lex_name(struct compiler *compiler, char name[NAME_SIZE])
{
    if (!lex_at_name(compiler))
        return reject_unexpected(compiler, "a name");
    const char *at = compiler->here.at;
    size_t length = 0;
    while (text_name_character(at + length) > 0)
        length += text_name_character(at + length);
    if (length >= NAME_SIZE)
        return reject(compiler, at, "the name is longer than the limit of %d characters",
                      NAME_SIZE - 1);
    memcpy(name, at, length);
    name[length] = '\0';
    compiler->here.at += length;
    return true;
}

static int digit_value(char c)
{
    if (!isxdigit((uint8_t)c))
        return 16;
    return isdigit((uint8_t)c) ? c - '0' : toupper((uint8_t)c) - 'A' + 10;
}

/* number := digits | '$' hex-digits | '%' binary-digits */
bool lex_number(struct compiler *compiler, int64_t *value)
{
    const char *at = lex_cursor(compiler);
    int base = 10;
    if (*at == '$' || *at == '%')
        base = *at == '$' ? 16 : 2;
    const char *first = at + (base != 10);
    const char *cursor = first;
    for (*value = 0; digit_value(*cursor) < base; cursor++) {
        *value = *value * base + digit_value(*cursor);
        if (*value > UINT32_MAX)
            return reject(compiler, at, "the number does not fit in 32 bits");
    }
    if (at[0] == '0' && toupper((uint8_t)at[1]) == 'X')
        return reject(compiler, at, "a hexadecimal number starts with $, not 0x");
    if (base == 2 && (cursor == first || isdigit((uint8_t)*cursor)))
        return reject(compiler, at,
                      "not a valid number; '%%' starts a binary one, and a remainder is MOD(a,b)");
    if (cursor == first || text_name_character(cursor) > 0 || *cursor == '.')
        return reject(compiler, at,
                      "not a valid number; numbers are whole, like 163, $A3 or %%10100011");
    compiler->here.at = cursor;
    return true;
}

bool lex_at_quote(struct compiler *compiler)
{
    const char c = *lex_cursor(compiler);
    return c == '"' || c == '\'';
}

bool lex_quoted(struct compiler *compiler, struct span *text)
{
    if (!lex_at_quote(compiler))
        return reject_unexpected(compiler, "text in quotes");
    const char *at = compiler->here.at;
    const char *end = strchr(at + 1, *at);
    if (!end)
        return reject(compiler, at, "the closing %c is missing%s", *at,
                      strstr(at, "”") || strstr(at, "“") || strstr(at, "’")
                          ? "; a curly quote does not count"
                          : "");
    *text = (struct span){(const uint8_t *)at + 1, (size_t)(end - at - 1)};
    compiler->here.at = end + 1;
    return true;
}

bool lex_file_name(struct compiler *compiler, struct buffer *name)
{
    lex_more(compiler);
    const char *at = compiler->here.at;
    if (*at != '<')
        return reject_unexpected(compiler, "a file name in <...>");
    const char *end = strchr(at, '>');
    if (!end)
        return reject(compiler, at, "the closing > is missing");
    if (end - (at + 1) > 1024)
        return reject(compiler, at, "the file name is longer than the limit of 1024 characters");
    compiler->here.at = end + 1;
    while (end[-1] == ' ' || end[-1] == '\t')
        end--;
    for (const char *c = text_skip_blanks(at + 1); c < end; c++)
        buffer_u8(name, (uint8_t)(*c == '\\' ? '/' : *c));
    return check_memory(compiler, name);
}
