#include "lib/sim/firmware/notices.h"

#include "lib/sim/firmware/traits.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_REMEMBERED_BYTES = 16384,
    TEXT_SIZE = 1024,
};

const char *notices_locate(const struct notices *notices, uint32_t origin, size_t *line)
{
    const struct source_line *found =
        notices->sources ? source_map_find(notices->sources, origin) : NULL;
    *line = found ? found->line : 0;
    return found ? buffer_text(&notices->sources->files) + found->file : NULL;
}

static void deliver(struct firmware *firmware, enum report_kind kind, const char *text)
{
    const struct notices *notices = firmware->notices;
    struct sim_report report = {kind, firmware->now, firmware->traits->address, .text = text};
    report.file = notices_locate(notices, firmware->origin, &report.line);
    notices->report(notices->context, &report);
}

/* Whether there is someone to tell, who has not heard of this. */
static bool is_news(struct notices *notices, uint32_t origin, const char *topic)
{
    char key[TEXT_SIZE + 16];
    if (!notices->report || notices->given.size > MOST_REMEMBERED_BYTES)
        return false;
    snprintf(key, sizeof key, "\t%X %s\n", (unsigned)origin, topic);
    if (strstr(buffer_text(&notices->given), key))
        return false;
    buffer_print(&notices->given, "%s", key);
    return true;
}

void complain(struct firmware *firmware, const char *format, ...)
{
    struct notices *notices = firmware->notices;
    char text[TEXT_SIZE];
    size_t line = 0;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    notices->complaints++;
    const bool located = notices_locate(notices, firmware->origin, &line);
    if (is_news(notices, located ? firmware->origin : NO_ORIGIN, text))
        deliver(firmware, REPORT_COMPLAINT, text);
    else
        trace(firmware, "again: %s", text);
}

void mention(struct firmware *firmware, const char *topic, const char *format, ...)
{
    char text[TEXT_SIZE];
    va_list arguments;
    if (!is_news(firmware->notices, NO_ORIGIN, topic))
        return;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    deliver(firmware, REPORT_MENTION, text);
}

bool is_tracing(const struct firmware *firmware)
{
    return firmware->notices->tracing && firmware->notices->report;
}

static void trace_as(struct firmware *firmware, enum report_kind kind, const char *format,
                     va_list arguments) PRINTF_LIKE(3, 0);

static void trace_as(struct firmware *firmware, enum report_kind kind, const char *format,
                     va_list arguments)
{
    char text[TEXT_SIZE];
    if (!is_tracing(firmware))
        return;
    vsnprintf(text, sizeof text, format, arguments);
    deliver(firmware, kind, text);
}

void trace(struct firmware *firmware, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    trace_as(firmware, REPORT_TRACE, format, arguments);
    va_end(arguments);
}

void trace_wire(struct firmware *firmware, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    trace_as(firmware, REPORT_WIRE, format, arguments);
    va_end(arguments);
}

void run_unsimulated(struct firmware *firmware, const struct call *call)
{
    const struct command *command = call->command;
    mention(firmware, command->summary, "#%s (%s) is not simulated", command->letters,
            command->summary);
}
