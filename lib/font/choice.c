#include "lib/font/choice.h"

#include "formats/base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

/* The box-drawing characters are so tall that they would shrink the letters. */
#define DISPLAY_RANGES "32-175+224-255"
#define SCRIPT_RANGES "32-255"

bool font_coder_start(struct font_coder *coder, int script, struct error *error)
{
    const struct font_script *known = font_script_find(script);
    *coder = (struct font_coder){script, known && !known->charset, .next_code = (uint32_t)-script};
    if (script >= 0 && !known)
        return fail_as(error, FAILURE_USAGE,
                       "%d is no single-byte Windows character set; 0 is Western, 204 Cyrillic, "
                       "238 Central European",
                       script);
    return script < 0 || coder->symbol || charset_load(&coder->charset, known->charset, error);
}

bool font_coder_add(struct font_coder *coder, uint32_t first, uint32_t last,
                    uint32_t characters[256], struct error *error)
{
    const bool in_turn = coder->script < 0;
    for (uint32_t number = first; number <= last; number++) {
        const uint32_t code = in_turn ? coder->next_code++ : number;
        if (code > 255)
            return fail_as(
                error, FAILURE_USAGE, "a font's codes end at 255%s",
                in_turn ? "" : "; a negative script numbers Unicode characters from that code on");
        characters[code] = in_turn || coder->symbol ? number : coder->charset.characters[code];
    }
    return true;
}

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
    return isxdigit((uint8_t)*digits) && end != digits && value <= FONT_LAST_CHARACTER;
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

/* ranges := range (('+' | ',') range)* */
static bool add_ranges(const char *ranges, struct font_coder *coder, struct font_request *request,
                       struct error *error)
{
    const char *cursor = ranges;
    do {
        uint32_t first = 0;
        uint32_t last = 0;
        if (!read_range(&cursor, &first, &last) || (*cursor && *cursor != '+' && *cursor != ','))
            return fail_as(error, FAILURE_USAGE,
                           "expected ranges of characters, as in 32-127+0xC4, not '%s'", ranges);
        if (!font_coder_add(coder, first, last, request->characters, error))
            return false;
    } while (*cursor++);
    return true;
}

bool font_choice_request(const struct font_choice *choice, struct font_request *request,
                         struct error *error)
{
    const char *usual_ranges = choice->has_script ? SCRIPT_RANGES : DISPLAY_RANGES;
    struct font_coder coder = {0};
    if (!choice->has_script)
        charset_load_display(&coder.charset);
    else if (!font_coder_start(&coder, choice->script, error))
        return false;
    if (coder.script < 0 && !choice->ranges)
        return fail_as(error, FAILURE_USAGE, "a negative script needs ranges of characters");
    *request = (struct font_request){
        .height = choice->height, .style = choice->style, .symbol = coder.symbol};
    return add_ranges(choice->ranges ? choice->ranges : usual_ranges, &coder, request, error);
}
