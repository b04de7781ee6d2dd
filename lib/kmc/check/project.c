#include "lib/kmc/check/project.h"

#include <stdarg.h>
#include <stdio.h>

bool project_next_call(const struct checked_project *project, struct checked_call *at)
{
    const struct call_site *before = at->site;
    for (size_t i = before ? (size_t)(before - project->sites) + 1 : 0; i < project->site_count;
         i++) {
        const struct call_site *site = &project->sites[i];
        const struct span macro = buffer_span(&project->objects->objects[site->object].bytes);
        if (site->offset >= macro.size ||
            call_decode(project->model, span_from(macro, site->offset), &at->call) != CALL_WHOLE)
            continue;
        at->site = site;
        at->opens_macro = !before || before->object != site->object;
        return true;
    }
    return false;
}

struct place argument_place(const struct checked_call *at, int index)
{
    struct place place = at->site->place;
    place.at = place.start + at->site->arguments[index];
    return place;
}

struct place tail_place(const struct checked_call *at)
{
    return argument_place(at, command_number_count(at->call.command));
}

int macro_page(const struct checked_project *project, const struct checked_call *at)
{
    return project->objects->objects[at->site->object].id.page;
}

bool command_has_text(const struct command *command)
{
    const enum parameter_type tail = command_tail(command)->type;
    return tail == PARAMETER_TEXT || tail == PARAMETER_LABEL || tail == PARAMETER_TERMINAL;
}

size_t literal_size(struct span text, int string_code)
{
    size_t size = 0;
    while (size < text.size && (string_code == 0 || text.data[size] != string_code))
        size++;
    return size;
}

bool project_defines(const struct checked_project *project, enum object_kind kind, int number)
{
    for (int page = 0; page < PAGE_COUNT; page++)
        if (objects_is_declared(project->objects, (struct object_id){kind, number, page}))
            return true;
    return false;
}

int project_string_code(const struct checked_project *project)
{
    int found = 0;
    for (struct checked_call at = {0}; project_next_call(project, &at);) {
        const int code =
            at.call.command->operation == OP_STRING_CODE ? call_value(&at.call, "code") : 0;
        if (code != 0)
            found = found == 0 || found == code ? code : UNKNOWN;
    }
    return found;
}

void project_warn(const struct checked_project *project, enum kmc_warning warning,
                  struct place place, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    project->warn(project->context, warning, place, text);
}
