#include "lib/sim/firmware/arguments.h"

#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/screen.h"

#include <stdio.h>

enum {
    TOPIC_SIZE = 48
};

static void check_coordinate(struct firmware *firmware, const struct command *command,
                             const struct parameter *parameter, int value)
{
    const struct rect bounds = canvas_bounds(&firmware->screen->canvas);
    const int size = parameter_is_x(parameter) ? bounds.width : bounds.height;
    if (value >= size)
        mention(firmware, value == size ? "at the edge" : command->letters,
                "%s of #%s is %d, outside the screen (0 to %d)", parameter->name, command->letters,
                value, size - 1);
}

static void report_range(struct firmware *firmware, const struct command *command,
                         const struct parameter *parameter, int value)
{
    const int read = parameter_as_read(parameter, value);
    char topic[TOPIC_SIZE];
    struct buffer text = {0};
    /* Every upload file carries its length and checksum in this command. */
    if (command->operation == OP_CURSOR_MOVE)
        return;
    snprintf(topic, sizeof topic, "%s %s", command->letters, parameter->name);
    buffer_print(&text, "%s of #%s is %d, outside the datasheet's range of ", parameter->name,
                 command->letters, value);
    parameter_add_range(&text, firmware->model, parameter);
    if (read != value)
        mention(firmware, topic, "%s; a display reads it as %d", buffer_text(&text), read);
    else if (parameter->flags & IS_AMOUNT)
        mention(firmware, topic, "%s", buffer_text(&text));
    else
        complain(firmware, "%s", buffer_text(&text));
    buffer_free(&text);
}

void arguments_read(struct firmware *firmware, struct call *call)
{
    for (int i = 0; parameter_is_number(&call->command->parameters[i]); i++) {
        const struct parameter *parameter = &call->command->parameters[i];
        const int value = call->values[i];
        if (parameter_is_x(parameter) || parameter_is_y(parameter))
            check_coordinate(firmware, call->command, parameter, value);
        if (parameter_allows(parameter, value))
            continue;
        report_range(firmware, call->command, parameter, value);
        call->values[i] = parameter_as_read(parameter, value);
    }
}
