#include "lib/device/reference.h"

#include <ctype.h>
#include <string.h>

static void add_meaning(const struct model *model, const struct parameter *parameter,
                        struct buffer *out)
{
    switch (parameter->type) {
    case PARAMETER_TEXT:
    case PARAMETER_LABEL:
        buffer_print(out, "a string, ended by NUL, CR or LF");
        return;
    case PARAMETER_TERMINAL:
        buffer_print(out, "a string, up to the next command");
        return;
    case PARAMETER_PICTURE:
        buffer_print(out, "a %s picture", model->color ? "G16" : "BLH");
        return;
    default:
        break;
    }
    parameter_add_range(out, model, parameter);
    buffer_print(out, ", %s", parameter_width(model, parameter) == 1 ? "one byte" : "two bytes");
    if (parameter_is_counted(parameter))
        buffer_print(out, " each, after a count that the compiler adds");
}

/* Appends a sentence between two marks, if the first firmware lacks the command. */
static void add_since(const struct model *model, const struct command *command, const char *before,
                      const char *after, struct buffer *out)
{
    const struct command_novelty *since = command_since(model, command);
    if (!since)
        return;
    buffer_print(out, "%s", before);
    if (since->least_value > 0)
        buffer_print(out, "With %s %d, only", command->parameters[0].name, since->least_value);
    else
        buffer_print(out, "Only");
    buffer_print(out, " since firmware V%d.%d.%s", since->firmware / 10, since->firmware % 10,
                 after);
}

static void add_entry(const struct model *model, const struct command *command, struct buffer *out)
{
    command_add_usage(out, command);
    buffer_print(out, "\n    %c%s.\n", toupper((uint8_t)command->summary[0]), command->summary + 1);
    add_since(model, command, "    ", "\n", out);
    for (const struct parameter *parameter = command->parameters; parameter->name; parameter++) {
        buffer_print(out, "    %-19s ", parameter->name);
        add_meaning(model, parameter, out);
        buffer_u8(out, '\n');
    }
}

static void entry_for(const struct model *model, const char *letters, struct buffer *entry)
{
    const struct command *command = command_find(model->bits, span_of_text(letters));
    buffer_truncate(entry, 0);
    if (command && strlen(command->letters) == strlen(letters))
        add_entry(model, command, entry);
}

/* Appends the names of the models that have this very entry, and returns the first of them. */
static const struct model *list_models(const char *letters, struct span entry, struct buffer *names)
{
    const struct model *first = NULL;
    struct buffer other = {0};
    for (int i = 0; i < model_count(); i++) {
        entry_for(model_at(i), letters, &other);
        if (!span_equal(entry, buffer_span(&other)))
            continue;
        buffer_print(names, "%s%s", first ? ", " : "", model_at(i)->name);
        first = first ? first : model_at(i);
    }
    buffer_free(&other);
    return first;
}

bool reference_entry(const struct model *model, const char *letters, struct buffer *out)
{
    const size_t start = out->size;
    for (int i = 0; i < model_count(); i++) {
        struct buffer entry = {0};
        struct buffer names = {0};
        entry_for(model_at(i), letters, &entry);
        const struct model *first = list_models(letters, buffer_span(&entry), &names);
        if (entry.size > 0 && model_at(i) == (model ? model : first))
            buffer_print(out, "%s%s:\n%s", out->size > start ? "\n" : "",
                         model ? model->name : buffer_text(&names), buffer_text(&entry));
        buffer_free(&entry);
        buffer_free(&names);
    }
    return out->size > start;
}

static void add_line(const struct model *model, const struct command *command, struct buffer *out)
{
    buffer_print(out, "  #%-3s %s", command->letters, command->summary);
    add_since(model, command, ". ", "", out);
    buffer_u8(out, '\n');
}

/* mandoc wants short input lines. */
static void add_wrapped(const char *text, struct buffer *out)
{
    for (size_t column = 0; *text; text++, column++) {
        const bool wrap = *text == ' ' && column > 60;
        buffer_u8(out, (uint8_t)(wrap ? '\n' : *text));
        column = wrap ? 0 : column;
    }
}

static void add_item(const struct model *model, const struct command *command, struct buffer *out)
{
    buffer_print(out, ".It Li \"");
    command_add_usage(out, command);
    buffer_print(out, "\"\n%c", toupper((uint8_t)command->summary[0]));
    add_wrapped(command->summary + 1, out);
    buffer_print(out, ".\n");
    add_since(model, command, "", "\n", out);
    if (!command->parameters[0].name)
        return;
    buffer_print(out, ".Bl -tag -width 19n -compact\n");
    for (const struct parameter *parameter = command->parameters; parameter->name; parameter++) {
        buffer_print(out, ".It Ar %s\n", parameter->name);
        add_meaning(model, parameter, out);
        buffer_u8(out, '\n');
    }
    buffer_print(out, ".El\n");
}

/* Each group that the model has: its title between two marks, its commands, and an end. */
static void add_groups(const struct model *model, const char *const marks[3],
                       void (*add)(const struct model *, const struct command *, struct buffer *),
                       struct buffer *out)
{
    const struct command_group *group = NULL;
    for (size_t index = 0; (group = command_group_at(index)) != NULL; index++) {
        bool opened = false;
        for (size_t i = 0; i < group->count; i++) {
            if (!(group->commands[i].models & model->bits))
                continue;
            if (!opened)
                buffer_print(out, "%s%s%s", marks[0], group->title, marks[1]);
            opened = true;
            add(model, &group->commands[i], out);
        }
        buffer_print(out, "%s", opened ? marks[2] : "");
    }
}

void reference_list(const struct model *model, struct buffer *out)
{
    add_groups(model, (const char *const[]){"", "\n", ""}, add_line, out);
}

void reference_mdoc(const struct model *model, struct buffer *out)
{
    buffer_print(out, ".Dd December 21, 2026\n.Dt ");
    for (const char *c = model->name; *c; c++)
        buffer_u8(out, (size_t)toupper((uint8_t)*c));
    buffer_print(out,
                 " 7\n.Os\n.Sh NAME\n.Nm %s\n.Nd commands of the %s display\n.Sh "
                 "DESCRIPTION\nThe screen has %d x %d dots, and the memory %d kB.\n",
                 model->name, model->name, model->width, model->height, model->memory_kb);
    buffer_print(out, "In binary mode a command is ESC, its letters and its parameters,\nwith the "
                      "low byte first.\nIn ASCII mode it is #, its letters, and each number in "
                      "digits\nwith a separator after it.\n");
    add_groups(model, (const char *const[]){".Ss ", "\n.Bl -tag -width Ds\n", ".El\n"}, add_item,
               out);
    buffer_print(out, ".Sh SEE ALSO\n.Xr edip-send 1 ,\n.Xr edipc 1 ,\n.Xr kmc 5\n");
}
