#include "formats/base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_set(struct error *error, enum failure kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    error->kind = kind;
}

bool error_is_memory(const struct error *error)
{
    return strcmp(error->text, OUT_OF_MEMORY) == 0;
}

void error_prefix(struct error *error, const char *format, ...)
{
    char context[sizeof error->text / 2];
    const struct error cause = *error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context, sizeof context, format, arguments);
    va_end(arguments);
    error_set(error, cause.kind, "%s: %s", context, cause.text);
}
