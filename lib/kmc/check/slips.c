#include "lib/kmc/check/slips.h"

#include "lib/device/scale.h"

#include <string.h>

static bool is_written_as_string(const struct checked_call *at, int index)
{
    const char first = *argument_place(at, index).at;
    return first == '"' || first == '!';
}

/* A letter is a fair return code, so it must look like the start of the label. */
static bool code_starts_label(const struct checked_call *at, int index)
{
    const struct call *call = &at->call;
    const bool is_menu = call->command->operation == OP_KEY_MENU;
    const char *letters = is_menu ? "RLOU" : "CLR";
    const bool has_letter = call->tail.size > 0 && strchr(letters, call->tail.data[0]);
    const bool has_code = is_menu || call->values[index - 1] != 0;
    return call->values[index] != 0 && strchr(letters, call->values[index]) && has_code &&
           !is_written_as_string(at, index - 1) && (is_menu || !has_letter);
}

void check_missing_argument(const struct checked_project *project, const struct checked_call *at)
{
    const struct command *command = at->call.command;
    const int last = command_number_count(command) - 1;
    if (last < 1 || !command_has_text(command) || !is_written_as_string(at, last))
        return;
    const bool is_code =
        command_tail(command)->type == PARAMETER_LABEL || command->operation == OP_KEY_MENU;
    if (is_code && !code_starts_label(at, last))
        return;
    struct buffer usage = {0};
    command_add_usage(&usage, command);
    project_warn(
        project, WARNING_MISSING_ARGUMENT, argument_place(at, last),
        "a number seems to be missing, so this string is taken for '%s', as %d; write %s, or put a "
        "character that is meant as a number in single quotes",
        command->parameters[last].name, at->call.values[last], buffer_text(&usage));
    buffer_free(&usage);
}

/* Further line ends do no harm, and a command is there on purpose. */
static bool holds_text(struct span rest)
{
    for (size_t i = 0; i < rest.size && rest.data[i] != ESCAPE; i++)
        if (rest.data[i] != 0 && rest.data[i] != '\r' && rest.data[i] != '\n')
            return true;
    return false;
}

void check_cut_text(const struct checked_project *project, int string_code,
                    const struct checked_call *at)
{
    const struct call *call = &at->call;
    const struct parameter *tail = command_tail(call->command);
    if (!command_has_text(call->command) || call->bytes.size >= at->site->size ||
        tail->type == PARAMETER_TERMINAL)
        return;
    const int end = call->bytes.data[call->bytes.size - 1];
    const struct span rest = {call->bytes.data + call->bytes.size,
                              at->site->size - call->bytes.size};
    const bool ends_on_code =
        call->tail.size > 0 && call->tail.data[call->tail.size - 1] == string_code;
    const bool among_numbers = literal_size(call->tail, string_code) < call->tail.size;
    if (among_numbers && (ends_on_code || holds_text(rest)))
        project_warn(project, WARNING_CUT_TEXT, tail_place(at),
                     "the byte %d ends the %s, so it cannot name a string; give that String a "
                     "number other than 0, 10 and 13",
                     end, tail->name);
    else if (holds_text(rest))
        project_warn(project, WARNING_CUT_TEXT, tail_place(at),
                     "the byte %d ends the %s, and the rest goes to the terminal; %s", end,
                     tail->name,
                     end == 0 || call->tail.size == 0 ? "leave out this spare number"
                                                      : "write | for a new line");
}

void check_format(const struct checked_project *project, const struct checked_call *at,
                  struct span text)
{
    const struct command *command = at->call.command;
    struct scale scale;
    /* A missing channel has had its warning. */
    if ((command->operation != OP_GAUGE_SCALE && command->operation != OP_ANALOG_SCALE) ||
        !parameter_allows(&command->parameters[0], at->call.values[0]) || scale_parse(text, &scale))
        return;
    project_warn(project, WARNING_FORMAT, tail_place(at),
                 "#%s ignores this format; give two different values and what each shows, with a "
                 "';' between them, as in \"0=0.0;100=25.0\"",
                 command->letters);
}
