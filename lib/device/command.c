#include "lib/device/command.h"

#include <ctype.h>
#include <string.h>

enum {
    LARGEST_CHOICE = 9,
    LOW_BITS = 15, /* a value within these was meant as it stands */
};

const struct command *command_find(unsigned models, struct span text)
{
    const int first = text.size > 0 ? toupper(text.data[0]) : 0;
    const int second = text.size > 1 ? toupper(text.data[1]) : 0;
    const struct command_group *group = NULL;
    for (size_t index = 0; (group = command_group_at(index)) != NULL; index++) {
        for (size_t i = 0; i < group->count; i++) {
            const struct command *command = &group->commands[i];
            if (command->letters[0] == first &&
                (!command->letters[1] || command->letters[1] == second) &&
                (command->models & models))
                return command;
        }
    }
    return NULL;
}

static bool is_listed(const char *list, const char *letters)
{
    for (; *list; list += strspn(list, " ")) {
        const size_t length = strcspn(list, " ");
        if (length == strlen(letters) && strncmp(list, letters, length) == 0)
            return true;
        list += length;
    }
    return false;
}

const struct command_novelty *command_since(const struct model *model,
                                            const struct command *command)
{
    const struct command_novelty *novelty = NULL;
    for (size_t i = 0; (novelty = command_novelty_at(i)) != NULL; i++)
        if ((novelty->models & model->bits) && is_listed(novelty->letters, command->letters))
            break;
    return novelty;
}

bool firmware_has(const struct model *model, int firmware, const char *letters)
{
    const struct command *command = command_find(model->bits, span_of_text(letters));
    const struct command_novelty *since = command ? command_since(model, command) : NULL;
    return command && (!since || firmware >= since->firmware);
}

/* Swapped letters first, then the same group with the closest second letter. */
static int unlikeness(const char *typed, const char *letters)
{
    const int first = toupper((uint8_t)typed[0]);
    const int second = first ? toupper((uint8_t)typed[1]) : 0;
    const int gap = second > letters[1] ? second - letters[1] : letters[1] - second;
    if (first == letters[1] && second == letters[0])
        return 0;
    if (first == letters[0])
        return 1 + gap;
    return second == letters[1] ? 300 : 600;
}

static const struct command *nearest(const struct model *model, const char *letters)
{
    const struct command *best = NULL;
    const struct command_group *group = NULL;
    for (size_t index = 0; (group = command_group_at(index)) != NULL; index++) {
        for (size_t i = 0; i < group->count; i++) {
            const struct command *command = &group->commands[i];
            if ((command->models & model->bits) &&
                unlikeness(letters, command->letters) <
                    (best ? unlikeness(letters, best->letters) : 600))
                best = command;
        }
    }
    return best;
}

void command_explain_unknown(const struct model *model, const char *letters, struct error *error)
{
    const struct command *elsewhere = command_find(~0U, span_of_text(letters));
    const struct command *near = nearest(model, letters);
    if (elsewhere)
        error_set(error, FAILURE_INPUT, "the %s has no command #%s (%s)", model->name,
                  elsewhere->letters, elsewhere->summary);
    else if (near)
        error_set(error, FAILURE_INPUT, "unknown command #%s; did you mean #%s (%s)?", letters,
                  near->letters, near->summary);
    else
        error_set(error, FAILURE_INPUT, "unknown command #%s", letters);
}

int command_number_count(const struct command *command)
{
    int count = 0;
    while (parameter_is_number(&command->parameters[count]))
        count++;
    return count;
}

const struct parameter *command_tail(const struct command *command)
{
    return &command->parameters[command_number_count(command)];
}

void command_add_usage(struct buffer *out, const struct command *command)
{
    buffer_print(out, "#%s", command->letters);
    for (int i = 0; command->parameters[i].type != PARAMETER_NONE; i++) {
        const struct parameter *parameter = &command->parameters[i];
        const bool several =
            parameter_is_counted(parameter) || parameter->type == PARAMETER_PICTURE;
        buffer_print(out, "%c%s%s", i ? ',' : ' ', parameter->name, several ? "..." : "");
    }
}

bool parameter_is_number(const struct parameter *parameter)
{
    return parameter->type == PARAMETER_BYTE || parameter->type == PARAMETER_WORD ||
           parameter->type == PARAMETER_X || parameter->type == PARAMETER_Y;
}

bool parameter_is_counted(const struct parameter *parameter)
{
    return parameter->type == PARAMETER_BYTES || parameter->type == PARAMETER_X_LIST ||
           parameter->type == PARAMETER_Y_LIST;
}

bool parameter_is_x(const struct parameter *parameter)
{
    return parameter->type == PARAMETER_X || parameter->type == PARAMETER_X_LIST;
}

bool parameter_is_y(const struct parameter *parameter)
{
    return parameter->type == PARAMETER_Y || parameter->type == PARAMETER_Y_LIST;
}

int parameter_width(const struct model *model, const struct parameter *parameter)
{
    const bool coordinate = parameter_is_x(parameter) || parameter_is_y(parameter);
    if (coordinate)
        return model->coordinate_width;
    return parameter->type == PARAMETER_WORD ? 2 : 1;
}

bool parameter_allows(const struct parameter *parameter, int64_t value)
{
    if (parameter->type != PARAMETER_BYTE && parameter->type != PARAMETER_WORD)
        return true;
    if (parameter->letters && value > 0 && value < 128 &&
        strchr(parameter->letters, toupper((int)value)))
        return true;
    return (value >= parameter->min && value <= parameter->max) ||
           (value == 255 && (parameter->flags & ALSO_255));
}

int parameter_as_read(const struct parameter *parameter, int value)
{
    const bool is_flag = parameter->min == 0 && parameter->max == 1;
    if (parameter->type != PARAMETER_BYTE || parameter->max > LARGEST_CHOICE ||
        parameter->letters || (value <= LOW_BITS && !is_flag))
        return value;
    int mask = 1;
    while (mask < parameter->max)
        mask = 2 * mask + 1;
    return parameter_allows(parameter, value & mask) ? value & mask : value;
}

bool parameter_forgives(const struct parameter *parameter, int value)
{
    return parameter_allows(parameter, parameter_as_read(parameter, value)) ||
           ((parameter->flags & IS_CLIPPED) && value > parameter->max);
}

void parameter_add_range(struct buffer *out, const struct model *model,
                         const struct parameter *parameter)
{
    const bool has_numbers = parameter->min <= parameter->max;
    if (parameter_is_x(parameter) || parameter_is_y(parameter))
        buffer_print(out, "0..%d", (parameter_is_x(parameter) ? model->width : model->height) - 1);
    else if (has_numbers)
        buffer_print(out, "%d..%d", parameter->min, parameter->max);
    if (parameter->flags & ALSO_255)
        buffer_print(out, " or 255");
    if (parameter->letters)
        buffer_print(out, "%sone of the characters %s", has_numbers ? " or " : "",
                     parameter->letters);
}
