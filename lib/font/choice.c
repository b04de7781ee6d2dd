#include "lib/font/choice.h"

#include "formats/base/charset.h"
#include "formats/base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

enum {
    LAST_CHARACTER = 0x10FFFF
};

/* The box-drawing characters are so tall that they would shrink the letters. */
#define DISPLAY_RANGES "32-175+224-255"
#define SCRIPT_RANGES "32-255"

bool font_choice_is_default(const struct font_choice *choice)
{
    return !choice->height && !choice->style && !choice->has_script && !choice->ranges;
}

/* number := digits | ('$' | '0x' | 'U+') hex-digits */
static bool read_number(const char **cursor, uint32_t *number)
{
    const char *start = text_skip_blanks(*cursor);
    const bool two_letters = strncasecmp(start, "0x", 2) == 0 || strncasecmp(start, "U+", 2) == 0;
    const char *digits = start + (two_letters ? 2 : *start == '$');
    char *end = NULL;
    const unsigned long value = strtoul(digits, &end, digits == start ? 10 : 16);
    *cursor = text_skip_blanks(end);
    *number = (uint32_t)value;
    return isxdigit((uint8_t)*digits) && end != digits && value <= LAST_CHARACTER;
}

/* range := number ('-' number)? */
static bool read_range(const char **cursor, uint32_t *first, uint32_t *last)
{
    if (!read_number(cursor, first))
        return false;
    *last = *first;
    if (**cursor != '-')
        return true;
    (*cursor)++;
    return read_number(cursor, last) && *first <= *last;
}

/* ranges := range (('+' | ',') range)*
 * Without a charset the numbers are the characters; a negative script gives them codes in turn. */
static bool add_ranges(const char *ranges, int script, const struct charset *charset,
                       struct font_request *request, struct error *error)
{
    const char *cursor = ranges;
    uint32_t next_code = (uint32_t)-script;
    do {
        uint32_t first = 0;
        uint32_t last = 0;
        if (!read_range(&cursor, &first, &last) || (*cursor && *cursor != '+' && *cursor != ','))
            return fail_as(error, FAILURE_USAGE,
                           "expected ranges of characters, as in 32-127+0xC4, not '%s'", ranges);
        for (uint32_t character = first; character <= last; character++) {
            const uint32_t code = script < 0 ? next_code++ : character;
            if (code > 255)
                return fail_as(error, FAILURE_USAGE,
                               "a font's codes end at 255; a negative script numbers Unicode "
                               "characters from that code on");
            request->characters[code] = charset ? charset->characters[code] : character;
        }
    } while (*cursor++);
    return true;
}

bool font_choice_request(const struct font_choice *choice, struct font_request *request,
                         struct error *error)
{
    const struct font_script *script = font_script_find(choice->script);
    const char *ranges = choice->ranges;
    struct charset charset;
    *request = (struct font_request){
        .height = choice->height, .style = choice->style, .skip_missing = true};
    if (!choice->has_script) {
        charset_load_display(&charset);
        return add_ranges(ranges ? ranges : DISPLAY_RANGES, 0, &charset, request, error);
    }
    if (choice->script < 0)
        return ranges
                   ? add_ranges(ranges, choice->script, NULL, request, error)
                   : fail_as(error, FAILURE_USAGE, "a negative script needs ranges of characters");
    if (!script)
        return fail_as(error, FAILURE_USAGE,
                       "%d is no single-byte Windows character set; 0 is Western, 204 Cyrillic, "
                       "238 Central European",
                       choice->script);
    request->symbol = !script->charset;
    return (request->symbol || charset_load(&charset, script->charset, error)) &&
           add_ranges(ranges ? ranges : SCRIPT_RANGES, choice->script,
                      request->symbol ? NULL : &charset, request, error);
}
