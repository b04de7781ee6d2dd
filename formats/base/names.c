#include "formats/base/names.h"

#include "formats/base/numbers.h"
#include "formats/base/utf8.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

/* Only letters that are each other's upper and lower case are one. Unicode's full folding would
 * also join "Maße" with "Masse", and a dotted capital I with i. */
static uint32_t lower_case(uint32_t character)
{
    const utf8proc_int32_t lower = utf8proc_tolower((utf8proc_int32_t)character);
    return (uint32_t)utf8proc_toupper(lower) == character ? (uint32_t)lower : character;
}

void text_fold(struct buffer *out, const char *text)
{
    while (*text) {
        const uint8_t first = (uint8_t)*text;
        const uint32_t character = utf8_next_composed(&text);
        /* An archive made on Windows may have left a name in its single-byte form. */
        utf8_add(out, lower_case(character == TEXT_INVALID ? first : character));
    }
}

static bool same_letter(char a, char b)
{
    return tolower((uint8_t)a) == tolower((uint8_t)b);
}

int text_distance(const char *a, const char *b)
{
    enum {
        LONGEST = 64
    };

    const int rows = (int)strnlen(a, LONGEST);
    const int columns = (int)strnlen(b, LONGEST);
    int cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            int best = i + j;
            if (i > 0 && j > 0)
                best = min_int(min_int(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = min_int(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

size_t text_name_character(const char *text)
{
    const char *after = text;
    const uint32_t c = utf8_next(&after);
    const bool letter =
        c < 0x80 ? isalnum((int)c) || c == '_' : c >= 0xC0 && c < 0x500 && c != 0xD7 && c != 0xF7;
    return letter ? (size_t)(after - text) : 0;
}
