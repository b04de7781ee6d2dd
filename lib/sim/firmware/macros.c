#include "lib/sim/firmware/macros.h"

#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/store.h"

#include <ctype.h>
#include <string.h>

static bool can_run(const struct firmware *firmware, enum object_kind kind, int number)
{
    return number >= 0 && number < NUMBER_COUNT && store_find(firmware, kind, number).size > 0;
}

static void complain_of_missing(struct firmware *firmware, enum object_kind kind, int number)
{
    const struct source_map *sources = firmware->notices->sources;
    if (!sources || number >= NUMBER_COUNT || !sources->is_empty[kind][number])
        complain(firmware, "%s %d is not in the display's memory", kind_name(kind), number);
}

void macros_call(struct firmware *firmware, enum object_kind kind, int number)
{
    struct macros *macros = firmware->macros;
    char name[OBJECT_NAME_SIZE];
    if (!can_run(firmware, kind, number)) {
        complain_of_missing(firmware, kind, number);
        return;
    }
    if (macros->disabled[kind][number]) {
        trace(firmware, "%s %d is disabled by #ML", kind_name(kind), number);
        return;
    }
    if (macros->depth == 0)
        macros->under_system = kind == KIND_SYSTEM;
    if (macros->depth - macros->under_system >= MACRO_LEVELS) {
        complain(firmware, "%s %d was not run: calls are nested past the limit of %d levels",
                 kind_name(kind), number, MACRO_LEVELS);
        return;
    }
    if (is_tracing(firmware))
        trace(firmware, "running %s", object_name((struct object_id){kind, number, 0}, name));
    macros->stack[macros->depth++] = store_find(firmware, kind, number);
}

bool macros_trigger(struct firmware *firmware, enum object_kind kind, int number)
{
    struct macros *macros = firmware->macros;
    if (!can_run(firmware, kind, number))
        return false;
    if (macros->waiting_count < WAITING_MACROS)
        macros->waiting[macros->waiting_count++] = (struct object_id){kind, number, 0};
    return true;
}

void macros_start_waiting(struct firmware *firmware)
{
    struct macros *macros = firmware->macros;
    const struct object_id id = macros->waiting[0];
    memmove(macros->waiting, macros->waiting + 1, (size_t)--macros->waiting_count * sizeof id);
    macros_call(firmware, id.kind, id.number);
}

bool macros_next(struct firmware *firmware, struct call *call)
{
    struct macros *macros = firmware->macros;
    if (call_next(firmware->model, &macros->stack[macros->depth - 1], call))
        return true;
    macros->depth--;
    return false;
}

void macros_abort(struct macros *macros)
{
    macros->depth = 0;
}

void run_call(struct firmware *firmware, const struct call *call)
{
    macros_call(firmware, (enum object_kind)call->command->variant, call_value(call, "macro"));
}

/* The type is the second letter of the command that runs such macros. */
void run_macros_enable(struct firmware *firmware, const struct call *call)
{
    const uint8_t letters[] = {'M', (uint8_t)toupper(call_value(call, "type"))};
    const struct command *runner =
        command_find(firmware->model->bits, (struct span){letters, sizeof letters});
    const int last = call_value(call, "last");
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        const bool chosen = (letters[1] == 'A' && kind != KIND_SYSTEM) ||
                            (runner && runner->operation == OP_CALL && runner->variant == kind);
        for (int number = call_value(call, "first"); chosen && number <= last; number++)
            firmware->macros->disabled[kind][number] = !call->command->variant;
    }
}
