#include "lib/kmc/check/coordinates.h"

bool project_turns_screen(const struct checked_project *project)
{
    for (struct checked_call at = {0}; project_next_call(project, &at);)
        if (at.call.command->operation == OP_ORIENTATION &&
            call_value(&at.call, "quarter-turns") % 2)
            return true;
    return false;
}

static bool check_coordinate(const struct checked_project *project, bool turned,
                             const struct checked_call *at, int index, int value)
{
    const struct parameter *parameter = &at->call.command->parameters[index];
    const struct model *model = project->model;
    const int size = parameter_is_x(parameter) || turned ? model->width : model->height;
    if ((!parameter_is_x(parameter) && !parameter_is_y(parameter)) || value < size)
        return true;
    project_warn(project, WARNING_OFF_SCREEN, argument_place(at, index),
                 "%s of #%s is %d, outside the screen (0 to %d)", parameter->name,
                 at->call.command->letters, value > INT16_MAX ? value - 0x10000 : value, size - 1);
    return false;
}

/* One warning a command is enough. */
void check_coordinates(const struct checked_project *project, bool turned,
                       const struct checked_call *at)
{
    const struct call *call = &at->call;
    const int count = command_number_count(call->command);
    const size_t listed =
        call->command->operation == OP_GRAPH ? call_list_count(project->model, call) : 0;
    for (int i = 0; i < count; i++)
        if (!check_coordinate(project, turned, at, i, call->values[i]))
            return;
    for (size_t i = 0; i < listed; i++)
        if (!check_coordinate(project, turned, at, count, call_list_value(project->model, call, i)))
            return;
}
