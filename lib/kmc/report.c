/* Errors and warnings, on their way to the caller. */
#include "formats/base/names.h"
#include "formats/base/numbers.h"
#include "formats/base/utf8.h"
#include "lib/kmc/compiler.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    MESSAGE_SIZE = 1536
};

struct place place_at(const struct compiler *compiler, const char *at)
{
    struct place place = compiler->here;
    place.at = at;
    return place;
}

static void emit(const struct compiler *compiler, struct place place, bool is_error,
                 enum kmc_warning warning, const char *text)
{
    struct kmc_diagnostic diagnostic = {
        .is_error = is_error,
        .option = warning < WARNING_COUNT ? kmc_warning_name(warning) : NULL,
        .file = buffer_text(&place.source->path),
        .line = place.line,
        .column = 1,
        .text = text};
    for (const char *cursor = place.start; cursor < place.at; utf8_next(&cursor))
        diagnostic.column++;
    if (place.line > 0) {
        diagnostic.source_line = span_of_text(place.start);
        diagnostic.offset = (size_t)(place.at - place.start);
    }
    if (compiler->options->report)
        compiler->options->report(compiler->options->context, &diagnostic);
}

static void emit_counted(struct compiler *compiler, struct place place, bool is_error,
                         enum kmc_warning warning, const char *text)
{
    int *count = is_error ? &compiler->errors : &compiler->warnings;
    const int limit = is_error ? LIMIT_ERRORS : LIMIT_WARNINGS;
    if (compiler->surveying || compiler->stopped || *count > limit)
        return;
    if (++*count <= limit) {
        emit(compiler, place, is_error, warning, text);
        return;
    }
    char notice[80];
    snprintf(notice, sizeof notice, "past the limit of %d %s", limit,
             is_error ? "errors; stopping here" : "warnings; the rest are not shown");
    emit(compiler, (struct place){.source = place.source}, is_error, WARNING_COUNT, notice);
    compiler->stopped = is_error;
}

void report_error(struct compiler *compiler, struct place place, const char *format, ...)
{
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    emit_counted(compiler, place, true, WARNING_COUNT, text);
}

/* A survey reports nothing, so its plan carries the failure. */
void report_memory(struct compiler *compiler)
{
    if (compiler->surveying)
        compiler->coding->plan.failed = true;
    report_error(compiler, compiler->here, OUT_OF_MEMORY);
}

bool check_memory(struct compiler *compiler, const struct buffer *buffer)
{
    return !buffer->failed || reject_memory(compiler);
}

void report_warning(struct compiler *compiler, enum kmc_warning warning, struct place place,
                    const char *format, ...)
{
    /* -Wno-off-screen also drops the mildest case of it. */
    const unsigned needed =
        1U << warning | (warning == WARNING_SCREEN_EDGE ? 1U << WARNING_OFF_SCREEN : 0);
    if ((compiler->options->warnings & needed) != needed)
        return;
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    /* Nothing in the source can mend an unconfirmed layout. */
    const bool is_error =
        compiler->options->warnings_are_errors && warning != WARNING_UNCONFIRMED_LAYOUT;
    emit_counted(compiler, place, is_error, warning, text);
}

void suggestion_offer(struct suggestion *suggestion, const char *known)
{
    const size_t length = strlen(suggestion->typed);
    const int worst =
        suggestion->best ? suggestion->distance - 1 : min_int((int)(length + 1) / 3, 3);
    if ((int)strlen(known) > (int)length + worst || (int)strlen(known) < (int)length - worst)
        return;
    const int distance = text_distance(suggestion->typed, known);
    if (distance <= worst) {
        suggestion->best = known;
        suggestion->distance = distance;
    }
}

void report_unknown(struct compiler *compiler, const char *at, const char *what,
                    const struct suggestion *suggestion)
{
    if (suggestion->best)
        report_error(compiler, place_at(compiler, at), "unknown %s '%s'; did you mean '%s'?", what,
                     suggestion->typed, suggestion->best);
    else
        report_error(compiler, place_at(compiler, at), "unknown %s '%s'", what, suggestion->typed);
}
