/* Calling macros: now, later, in sequences and in processes; pages; pauses. */
#include "lib/sim/machine.h"

#include <ctype.h>

/* A sequence with no pause runs as fast as it can, which is taken to be this often. */
enum {
    SHORTEST_PAUSE = TENTH / 10
};

/* The process that is due first, or of equal ones the most important; PROCESSES for none. */
static int first_process(const struct macros *macros)
{
    int first = PROCESSES;
    for (int i = 0; !macros->halted && i < PROCESSES; i++)
        if (stepper_due(&macros->processes[i]) <
            (first < PROCESSES ? stepper_due(&macros->processes[first]) : SIM_NEVER))
            first = i;
    return first;
}

uint64_t macros_due(const struct sim *sim)
{
    const struct macros *macros = &sim->firmware.macros;
    const int first = first_process(macros);
    const uint64_t automatic = stepper_due(&macros->automatic);
    return first < PROCESSES && macros->processes[first].due < automatic
               ? macros->processes[first].due
               : automatic;
}

void macros_tick(struct sim *sim)
{
    struct macros *macros = &sim->firmware.macros;
    const int first = first_process(macros);
    const bool is_process =
        first < PROCESSES && macros->processes[first].due <= stepper_due(&macros->automatic);
    struct stepper *stepper = is_process ? &macros->processes[first] : &macros->automatic;
    call_macro(sim, is_process ? macros->process_kind : KIND_MACRO, stepper->current);
    stepper->due =
        sim->now + (stepper->tenths ? (uint64_t)stepper->tenths * TENTH : SHORTEST_PAUSE);
    macros->by_timer = is_process || stepper->type != SEQUENCE_ONCE;
    stepper_step(stepper);
}

static void start_automatic(struct sim *sim, enum sequence type, int from, int to, int tenths,
                            int first_delay)
{
    struct stepper *automatic = &sim->firmware.macros.automatic;
    stepper_start(automatic, type, from, to);
    automatic->tenths = tenths;
    automatic->due = sim->now + (uint64_t)first_delay * TENTH;
}

static void set_process(struct sim *sim, const struct call *call)
{
    struct macros *macros = &sim->firmware.macros;
    const int *values = call->values;
    if (values[0] < 1 || values[0] > PROCESSES)
        return;
    struct stepper *process = &macros->processes[values[0] - 1];
    if (call->command->operation == OP_PROCESS_DEFINE) {
        macros->process_kind = (enum object_kind)call->command->variant;
        stepper_start(process,
                      (enum sequence)clamp_int(values[1], SEQUENCE_ONCE, SEQUENCE_PING_PONG),
                      values[2], values[3]);
    }
    stepper_set_time(process, values[command_number_count(call->command) - 1], sim->now);
}

/* The type is the second letter of the command that runs such macros. */
static void enable_macros(struct sim *sim, const struct call *call)
{
    const uint8_t letters[] = {'M', (uint8_t)call->values[0]};
    const struct command *runner =
        command_find(sim->model->bits, (struct span){letters, sizeof letters});
    for (int kind = KIND_MACRO; kind < KIND_SYSTEM; kind++) {
        const bool chosen = toupper(call->values[0]) == 'A' ||
                            (runner && runner->operation == OP_CALL && runner->variant == kind);
        for (int number = call->values[1]; chosen && number <= call->values[2]; number++)
            sim->firmware.macros.disabled[kind][number] = !call->command->variant;
    }
}

bool run_macro(struct sim *sim, const struct call *call)
{
    struct macros *macros = &sim->firmware.macros;
    const int *values = call->values;
    switch (call->command->operation) {
    case OP_CALL:
        call_macro(sim, (enum object_kind)call->command->variant, values[0]);
        return true;
    case OP_MACROS_ENABLE:
        enable_macros(sim, call);
        return true;
    case OP_PAGE:
        macros->page = values[0] < PAGE_COUNT ? values[0] : macros->page;
        return true;
    case OP_PAGE_SAVE:
        macros->saved_page = macros->page;
        return true;
    case OP_PAGE_RESTORE:
        macros->page = macros->saved_page;
        return true;
    case OP_MACRO_DELAYED:
        start_automatic(sim, SEQUENCE_ONCE, values[0], values[0], values[1], values[1]);
        return true;
    case OP_MACRO_SEQUENCE:
        start_automatic(sim, (enum sequence)call->command->variant, values[0], values[1], values[2],
                        0);
        return true;
    case OP_PROCESS_DEFINE:
    case OP_PROCESS_TIME:
        set_process(sim, call);
        return true;
    case OP_PROCESSES_RUN:
        macros->halted = !values[0];
        return true;
    case OP_WAIT:
        sim->firmware.busy_until = sim->now + (uint64_t)values[0] * TENTH;
        return true;
    default:
        return false;
    }
}
