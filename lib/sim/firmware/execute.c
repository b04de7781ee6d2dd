#include "lib/sim/firmware/execute.h"

#include "lib/sim/firmware/arguments.h"
#include "lib/sim/firmware/handlers.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/terminal.h"
#include "lib/sim/firmware/traits.h"

#include <ctype.h>

static bool firmware_knows(struct firmware *firmware, const struct call *call)
{
    const int version = firmware->traits->version;
    if (version >= firmware->model->firmware)
        return true;
    const int needed = call_needs_firmware(firmware->model, call);
    if (needed > version)
        complain(firmware, "#%s was ignored: it needs firmware V%d.%d", call->command->letters,
                 needed / 10, needed % 10);
    return needed <= version;
}

static void trace_call(struct firmware *firmware, const struct call *call)
{
    struct buffer text = {0};
    call_describe(firmware->model, call, &text);
    trace(firmware, "%s: %s", firmware->origin == HOST_ORIGIN ? "host" : "macro",
          buffer_text(&text));
    buffer_free(&text);
}

void execute(struct firmware *firmware, struct call call)
{
    bool misnamed = false;
    call.misnamed = &misnamed;
    if (is_tracing(firmware))
        trace_call(firmware, &call);
    if (!firmware_knows(firmware, &call))
        return;
    arguments_read(firmware, &call);
    handler_for(call.command->operation)(firmware, &call);
    if (misnamed)
        complain(firmware,
                 "#%s is simulated wrongly: its handler asks for an argument that it lacks",
                 call.command->letters);
}

void execute_invalid(struct firmware *firmware, struct span bytes)
{
    char letters[3] = "??";
    for (size_t i = 0; i < 2 && i + 1 < bytes.size; i++)
        letters[i] = isgraph(bytes.data[i + 1]) ? (char)bytes.data[i + 1] : '?';
    if (command_find(firmware->model->bits, span_of_text(letters)))
        complain(firmware, "#%s has wrong or missing parameters", letters);
    else
        complain(firmware, "unknown command #%s for the %s", letters, firmware->model->name);
}

void execute_text(struct firmware *firmware, struct span text)
{
    if (is_tracing(firmware)) {
        struct buffer quoted = {0};
        call_describe_string(text, &quoted);
        trace(firmware, "terminal%s: %s", firmware->terminal->on ? "" : " (off)",
              buffer_text(&quoted));
        buffer_free(&quoted);
    }
    terminal_print(firmware, text);
}
