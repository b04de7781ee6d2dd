#include "cmd/common/console.h"

#include "cmd/common/cli.h"
#include "cmd/common/diagnostic.h"

#include <string.h>

void console_show_place(const char *origin, const struct typed_place *place, bool is_error,
                        const char *text)
{
    const char *line = place->line_start;
    const struct kmc_diagnostic diagnostic = {
        .is_error = is_error,
        .file = origin,
        .line = place->line,
        .column = place->column,
        .text = text,
        .source_line = {(const uint8_t *)line, strcspn(line, "\n")},
        .offset = (size_t)(place->at - line)};
    diagnostic_print(NULL, &diagnostic);
}

static void show_warning(void *context, const struct typed_place *place, const char *text)
{
    const char *const *origin = context;
    console_show_place(*origin, place, false, text);
}

bool console_translate(struct typed_options options, const char *origin, const char *text,
                       struct buffer *out, struct error *error)
{
    struct typed_place where;
    options.warn = show_warning;
    options.context = &origin;
    if (typed_translate(&options, text, out, &where, error))
        return true;
    console_show_place(origin, &where, true, error->text);
    return fail_reported(error);
}

void console_print_report(void *context, const struct sim_report *report)
{
    const struct sim_config *config = context;
    const bool traced = report->kind == REPORT_TRACE || report->kind == REPORT_WIRE;
    struct buffer who = {0};
    if (traced)
        buffer_print(&who, "%8.3f ", (double)report->time / 1e6);
    if (report->file)
        buffer_print(&who, "%s:%zu: ", report->file, report->line);
    if (config && config->line.neighbour_count > 0)
        buffer_print(&who, "address %d: ", report->address);
    if (traced)
        cli_say(stderr, "%s%s", buffer_text(&who), report->text);
    else
        cli_say(stderr, "%svirtual display: %s: %s", buffer_text(&who),
                report->kind == REPORT_COMPLAINT ? "warning" : "note", report->text);
    buffer_free(&who);
}

void console_print_complaint(void *context, const struct sim_report *report)
{
    if (report->kind == REPORT_COMPLAINT)
        console_print_report(context, report);
}

bool console_require_no_complaints(size_t count, struct error *error)
{
    return count == 0 ||
           fail(error, "the virtual display had %zu complaint%s, and --strict is given", count,
                plural(count));
}

void console_add_details(const struct stage *stage, struct error *error)
{
    const struct error cause = *error;
    const char *details = buffer_text(&stage->details);
    if (*details)
        error_set(error, FAILURE_INPUT, "%s; %.*s", cause.text, (int)strcspn(details, "\n"),
                  details);
    if (error->kind == FAILURE_VERIFY)
        error->kind = FAILURE_INPUT;
}

bool console_print_reply(void *printer, const struct reply *reply, struct error *error)
{
    const struct reply_printer *settings = printer;
    struct buffer line = {0};
    reply_describe(reply, &settings->charset, settings->json, &line);
    buffer_u8(&line, '\n');
    if (settings->aside)
        fputs(buffer_text(&line), stderr);
    const bool ok = settings->aside || cli_output(&line, error);
    buffer_free(&line);
    return ok;
}
