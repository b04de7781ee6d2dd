#include "lib/sim/firmware/notices.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_NOTICE_BYTES = 16384
};

void notice(struct firmware *firmware, const char *format, ...)
{
    struct notices *notices = firmware->notices;
    char text[256];
    va_list arguments;
    if (!notices->print || notices->given.size > MOST_NOTICE_BYTES)
        return;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (strstr(buffer_text(&notices->given), text))
        return;
    buffer_print(&notices->given, "%s\n", text);
    notices->print(notices->context, text);
}

void run_unsimulated(struct firmware *firmware, const struct call *call)
{
    notice(firmware, "#%s (%s) is not simulated", call->command->letters, call->command->summary);
}
