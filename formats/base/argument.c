#include "formats/base/argument.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool argument_number(const char *text, int min, int max, int *value, struct error *error)
{
    char *end = NULL;
    const long number =
        strtol(text, &end, text[0] == '0' && toupper((uint8_t)text[1]) == 'X' ? 16 : 10);
    if (end == text || *end || number < min || number > max)
        return fail_as(error, FAILURE_USAGE, "expected a number from %d to %d, not '%s'", min, max,
                       text);
    *value = (int)number;
    return true;
}

bool argument_seconds(const char *text, int most, uint64_t *microseconds, struct error *error)
{
    char *end = NULL;
    const double seconds = strtod(text, &end);
    if (end == text || *end || !(seconds >= 0 && seconds <= most))
        return fail_as(error, FAILURE_USAGE, "expected seconds from 0 to the limit of %d, not '%s'",
                       most, text);
    *microseconds = (uint64_t)(seconds * 1e6 + 0.5);
    return true;
}

bool argument_point(const char *text, int *x, int *y, struct error *error)
{
    char first[16];
    const size_t length = strcspn(text, ",");
    snprintf(first, sizeof first, "%.*s", (int)length, text);
    return (text[length] && argument_number(first, 0, 65535, x, error) &&
            argument_number(text + length + 1, 0, 65535, y, error)) ||
           fail_as(error, FAILURE_USAGE, "expected a place as X,Y, not '%s'", text);
}
