#include "lib/sim/firmware/timers.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/macros.h"
#include "lib/sim/firmware/screen.h"

/* A sequence with no pause runs as fast as it can, which is taken to be this often. */
enum {
    SHORTEST_PAUSE = TENTH / 10
};

/* The process that is due first, or of equal ones the most important; PROCESSES for none. */
static int first_process(const struct timers *timers)
{
    int first = PROCESSES;
    for (int i = 0; !timers->halted && i < PROCESSES; i++)
        if (stepper_due(&timers->processes[i]) <
            (first < PROCESSES ? stepper_due(&timers->processes[first]) : NEVER))
            first = i;
    return first;
}

uint64_t timers_due(const struct firmware *firmware)
{
    const struct timers *timers = firmware->timers;
    const int first = first_process(timers);
    const uint64_t automatic = stepper_due(&timers->automatic);
    return first < PROCESSES && timers->processes[first].due < automatic
               ? timers->processes[first].due
               : automatic;
}

void timers_tick(struct firmware *firmware)
{
    struct timers *timers = firmware->timers;
    const int first = first_process(timers);
    const bool is_process =
        first < PROCESSES && timers->processes[first].due <= stepper_due(&timers->automatic);
    struct stepper *stepper = is_process ? &timers->processes[first] : &timers->automatic;
    screen_set_origin(firmware, stepper->origin);
    macros_call(firmware, is_process ? timers->process_kind : KIND_MACRO, stepper->current);
    stepper->due =
        firmware->now + (stepper->tenths ? (uint64_t)stepper->tenths * TENTH : SHORTEST_PAUSE);
    timers->repeating = is_process || stepper->type != SEQUENCE_ONCE;
    stepper_step(stepper);
}

static void start_automatic(struct firmware *firmware, enum sequence type, int from, int to,
                            int tenths, int first_delay)
{
    struct stepper *automatic = &firmware->timers->automatic;
    stepper_start(automatic, type, from, to);
    automatic->tenths = tenths;
    automatic->origin = firmware->origin;
    automatic->due = firmware->now + (uint64_t)first_delay * TENTH;
}

void timers_interrupt(struct timers *timers)
{
    timers->automatic.running = false;
    timers->repeating = false;
}

void timers_stop(struct timers *timers)
{
    timers->automatic.running = false;
    for (int i = 0; i < PROCESSES; i++)
        timers->processes[i].running = false;
}

void run_macro_delayed(struct firmware *firmware, const struct call *call)
{
    const int macro = call_value(call, "macro");
    const int tenths = call_value(call, "tenths");
    start_automatic(firmware, SEQUENCE_ONCE, macro, macro, tenths, tenths);
}

void run_macro_sequence(struct firmware *firmware, const struct call *call)
{
    start_automatic(firmware, (enum sequence)call->command->variant, call_value(call, "first"),
                    call_value(call, "last"), call_value(call, "tenths"), 0);
}

static struct stepper *find_process(struct firmware *firmware, const struct call *call)
{
    const int number = call_value(call, "process");
    return number >= 1 && number <= PROCESSES ? &firmware->timers->processes[number - 1] : NULL;
}

void run_process_define(struct firmware *firmware, const struct call *call)
{
    struct stepper *process = find_process(firmware, call);
    if (!process)
        return;
    firmware->timers->process_kind = (enum object_kind)call->command->variant;
    stepper_start(
        process,
        (enum sequence)clamp_int(call_value(call, "type"), SEQUENCE_ONCE, SEQUENCE_PING_PONG),
        call_value(call, "first"), call_value(call, "last"));
    process->origin = firmware->origin;
    run_process_time(firmware, call);
}

void run_process_time(struct firmware *firmware, const struct call *call)
{
    struct stepper *process = find_process(firmware, call);
    if (process)
        stepper_set_time(process, call_value(call, "tenths"), firmware->now);
}

void run_processes_run(struct firmware *firmware, const struct call *call)
{
    firmware->timers->halted = !call_value(call, "run");
}
