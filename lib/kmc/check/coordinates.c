#include "lib/kmc/check/coordinates.h"

bool project_turns_screen(const struct checked_project *project)
{
    for (struct checked_call at = {0}; project_next_call(project, &at);)
        if (at.call.command->operation == OP_ORIENTATION &&
            call_value(&at.call, "quarter-turns") % 2)
            return true;
    return false;
}

/* The coordinate of a command that deserves a warning. */
struct stray {
    int index;
    int value;
    int size; /* of the screen; 0 while there is none */
};

/* The first that is outside, unless that is only at the edge and another is beyond it. */
static void consider(const struct model *model, bool turned, const struct command *command,
                     int index, int value, struct stray *stray)
{
    const struct parameter *parameter = &command->parameters[index];
    const int size = parameter_is_x(parameter) || turned ? model->width : model->height;
    if ((!parameter_is_x(parameter) && !parameter_is_y(parameter)) || value < size)
        return;
    if (stray->size == 0 || (stray->value == stray->size && value > size))
        *stray = (struct stray){index, value, size};
}

/* One warning a command is enough. Displays are known to accept the first place past the edge. */
void check_coordinates(const struct checked_project *project, bool turned,
                       const struct checked_call *at)
{
    const struct model *model = project->model;
    const struct call *call = &at->call;
    const int count = command_number_count(call->command);
    const size_t listed = call->command->operation == OP_GRAPH ? call_list_count(model, call) : 0;
    struct stray stray = {0};
    for (int i = 0; i < count; i++)
        consider(model, turned, call->command, i, call->values[i], &stray);
    for (size_t i = 0; i < listed; i++)
        consider(model, turned, call->command, count, call_list_value(model, call, i), &stray);
    if (stray.size > 0)
        project_warn(project, stray.value == stray.size ? WARNING_SCREEN_EDGE : WARNING_OFF_SCREEN,
                     argument_place(at, stray.index),
                     "%s of #%s is %d, outside the screen (0 to %d)",
                     call->command->parameters[stray.index].name, call->command->letters,
                     stray.value > INT16_MAX ? stray.value - 0x10000 : stray.value, stray.size - 1);
}
