#include "lib/kmc/check/references.h"

#include "formats/base/numbers.h"

static bool use_object(struct references *references, struct place place, enum object_kind kind,
                       int number)
{
    references->used[kind][number] = true;
    if (project_defines(references->project, kind, number))
        return true;
    project_warn(references->project, WARNING_UNDEFINED, place, "%s %d is not defined",
                 kind_name(kind), number);
    return false;
}

static void check_argument(struct references *references, const struct checked_call *at, int index)
{
    const struct parameter *parameter = &at->call.command->parameters[index];
    const int value = at->call.values[index];
    if (!(parameter->flags & NAMES_OBJECT) || (value == 0 && (parameter->flags & ZERO_IS_BUILT_IN)))
        return;
    const bool is_range = parameter->flags & ENDS_RANGE;
    const int from = is_range ? call_value(&at->call, "first") : value;
    for (int number = min_int(from, value); number <= max_int(from, value); number++)
        if (!(is_range && number == from) &&
            !use_object(references, argument_place(at, index), parameter->kind, number))
            return;
}

static void check_strings(struct references *references, const struct checked_call *at)
{
    const struct span text = at->call.tail;
    for (size_t i = literal_size(text, references->string_code) + 1; i < text.size; i++)
        use_object(references, tail_place(at), KIND_STRING, text.data[i]);
}

void check_references(struct references *references, const struct checked_call *at)
{
    for (int i = 0; i < command_number_count(at->call.command); i++)
        check_argument(references, at, i);
    if (command_has_text(at->call.command))
        check_strings(references, at);
}

/* What a display uses after a restart needs no command. */
void check_unused(struct references *references)
{
    const struct checked_project *project = references->project;
    const struct object_table *table = project->objects;
    references->used[KIND_FONT][project->model->default_fonts[0]] = true;
    references->used[KIND_FONT][project->model->default_fonts[1]] = true;
    references->used[KIND_BORDER][1] = true;
    references->used[KIND_BUTTON][1] = true;
    for (size_t i = 0; i < table->count; i++) {
        const struct object_id id = table->objects[i].id;
        const struct place place = project->definitions[i];
        const bool unknowable = kind_is_macro(id.kind) || id.kind == KIND_SPARE ||
                                (id.kind == KIND_STRING && references->string_code == UNKNOWN);
        char name[OBJECT_NAME_SIZE];
        if (!unknowable && table->objects[i].bytes.size > 0 &&
            !references->used[id.kind][id.number] && !place.source->stock)
            project_warn(project, WARNING_UNUSED, place, "%s is unused: no macro names it",
                         object_name(id, name));
    }
}
