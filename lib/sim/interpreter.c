/* Decides what runs next (a macro, an event, the host's bytes, a timer) and runs it. */
#include "lib/sim/machine.h"

#include <ctype.h>
#include <string.h>

enum {
    LONGEST_COMMAND = 2 << 20,
    MOST_DECODED = 64,
    MOST_DECODED_DOTS = 32000000,
};

static bool (*const groups[])(struct sim *, const struct call *) = {
    run_style, run_terminal, run_display, run_graphics, run_text, run_picture, run_animation,
    run_gauge, run_menu,     run_macro,   run_touch,    run_port, run_analog,  run_system,
};

static bool firmware_knows(struct sim *sim, const struct call *call)
{
    if (sim->config.firmware >= sim->model->firmware)
        return true;
    const int needed = call_needs_firmware(sim->model, call);
    if (needed > sim->config.firmware)
        notice(sim, "#%s was ignored: it needs firmware V%d.%d", call->command->letters,
               needed / 10, needed % 10);
    return needed <= sim->config.firmware;
}

static void execute(struct sim *sim, const struct call *call)
{
    if (!firmware_knows(sim, call))
        return;
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        if (groups[i](sim, call))
            return;
    notice(sim, "#%s (%s) is not simulated", call->command->letters, call->command->summary);
}

static void report_invalid(struct sim *sim, struct span bytes)
{
    char letters[3] = "??";
    for (size_t i = 0; i < 2 && i + 1 < bytes.size; i++)
        letters[i] = isgraph(bytes.data[i + 1]) ? (char)bytes.data[i + 1] : '?';
    if (command_find(sim->model->bits, span_of_text(letters)))
        notice(sim, "#%s has wrong or missing parameters", letters);
    else
        notice(sim, "unknown command #%s for the %s", letters, sim->model->name);
}

static bool can_run(const struct sim *sim, enum object_kind kind, int number)
{
    return number >= 0 && number < NUMBER_COUNT && memory_find(sim, kind, number).size > 0;
}

void call_macro(struct sim *sim, enum object_kind kind, int number)
{
    struct macros *macros = &sim->firmware.macros;
    if (!can_run(sim, kind, number) || macros->disabled[kind][number])
        return;
    if (macros->depth == 0)
        macros->base = kind == KIND_SYSTEM;
    if (macros->depth - macros->base >= MACRO_LEVELS) {
        notice(sim, "%s %d was not run: calls are nested past the limit of %d levels",
               kind_name(kind), number, MACRO_LEVELS);
        return;
    }
    macros->stack[macros->depth++] = memory_find(sim, kind, number);
}

bool trigger_macro(struct sim *sim, enum object_kind kind, int number)
{
    struct macros *macros = &sim->firmware.macros;
    if (!can_run(sim, kind, number))
        return false;
    if (macros->waiting_count < WAITING_MACROS)
        macros->waiting[macros->waiting_count++] = (struct object_id){kind, number, 0};
    return true;
}

static void start_waiting_macro(struct sim *sim)
{
    struct macros *macros = &sim->firmware.macros;
    const struct object_id id = macros->waiting[0];
    memmove(macros->waiting, macros->waiting + 1, (size_t)--macros->waiting_count * sizeof id);
    macros->automatic.running = false;
    macros->by_timer = false;
    call_macro(sim, id.kind, id.number);
}

static void step_macro(struct sim *sim)
{
    struct macros *macros = &sim->firmware.macros;
    struct call call;
    if (!call_next(sim->model, &macros->stack[macros->depth - 1], &call))
        macros->depth--;
    else if (call.command)
        execute(sim, &call);
    else if (call.bytes.data[0] == ESCAPE)
        report_invalid(sim, call.bytes);
    else
        terminal_print(sim, call.bytes);
}

/* Each of these returns how many bytes it used: 0 while it needs more. */
static size_t take_binary(struct sim *sim, struct span input)
{
    struct call call;
    const enum call_status status = call_decode(sim->model, input, &call);
    if (status == CALL_PARTIAL)
        return 0;
    if (status == CALL_INVALID) {
        /* A picture that goes wrong has used up the packets before, which must not run as commands.
         */
        const size_t examined = sim->firmware.examined - sim->firmware.consumed;
        report_invalid(sim, input);
        return examined > 3 ? examined : min_size(input.size, 3);
    }
    /* From the host, what follows #ZT is ordinary input. */
    if (call.command->operation == OP_TERMINAL_TEXT)
        return call.bytes.size - call.tail.size;
    /* A restart that takes no time has no pause before it either. */
    if (call.command->operation != OP_WAIT || sim->config.restart_ms > 0 ||
        !memory_is_restart(span_from(input, call.bytes.size)))
        execute(sim, &call);
    return call.bytes.size;
}

static size_t take_ascii(struct sim *sim, struct span input)
{
    struct buffer binary = {0};
    size_t used = 0;
    if (span_starts(input, "##")) {
        terminal_print(sim, span_of_text("#"));
        return 2;
    }
    const enum call_status status = call_from_ascii(sim->model, input, &binary, &used);
    if (status == CALL_WHOLE && binary.size > 0)
        take_binary(sim, buffer_span(&binary));
    if (status == CALL_INVALID)
        report_invalid(sim, input);
    buffer_free(&binary);
    return status == CALL_PARTIAL ? 0 : used;
}

static size_t take_text(struct sim *sim, struct span input)
{
    size_t length = 0;
    while (length < input.size && input.data[length] != ESCAPE && input.data[length] != '#')
        length++;
    terminal_print(sim, span_part(input, 0, length));
    return length;
}

static size_t take(struct sim *sim, struct span input)
{
    if (sim->memory.write_left > 0)
        return memory_take_data(sim, input);
    if (span_starts(input, "\033&"))
        return memory_take_record(sim, input);
    if (input.data[0] == ESCAPE)
        return take_binary(sim, input);
    return input.data[0] == '#' ? take_ascii(sim, input) : take_text(sim, input);
}

static bool has_input(const struct sim *sim)
{
    return sim->firmware.examined < sim->firmware.input.size;
}

static void step_input(struct sim *sim)
{
    struct firmware *firmware = &sim->firmware;
    const struct span input = span_from(buffer_span(&firmware->input), firmware->consumed);
    firmware->macros.automatic.running = false;
    firmware->macros.by_timer = false;
    size_t used = take(sim, input);
    if (used == 0 && input.size > LONGEST_COMMAND) {
        notice(sim, "dropped a command that is longer than the limit of %d MB",
               LONGEST_COMMAND >> 20);
        used = input.size;
    }
    firmware->consumed =
        min_size(firmware->consumed + used, firmware->input.size); /* a restart has emptied it */
    firmware->examined = used ? firmware->consumed : firmware->input.size;
    if (firmware->consumed == 0 || (has_input(sim) && firmware->consumed < 4096))
        return;
    buffer_drop_front(&firmware->input, firmware->consumed);
    firmware->examined -= firmware->consumed;
    firmware->consumed = 0;
}

bool interpreter_has_work(const struct sim *sim)
{
    return sim->firmware.macros.waiting_count > 0 || has_input(sim);
}

bool interpreter_is_blocked(const struct sim *sim)
{
    const size_t size = (size_t)sim->config.unknowns.send_buffer;
    return size > 0 && sim->firmware.replies.size > size;
}

bool over_budget(const struct sim *sim)
{
    return sim->commands_run > SIM_COMMAND_BUDGET ||
           sim->screen.work + sim->overlay.work > (uint64_t)sim->config.dot_budget;
}

static void renew_budget(struct sim *sim)
{
    sim->commands_run = 0;
    sim->screen.work = 0;
    sim->overlay.work = 0;
}

static void enforce_budget(struct sim *sim)
{
    struct macros *macros = &sim->firmware.macros;
    sim->commands_run++;
    if (!over_budget(sim))
        return;
    notice(sim,
           "stopped a macro that does not end: it used the budget of %d commands, or %d dots, "
           "without a pause",
           SIM_COMMAND_BUDGET, sim->config.dot_budget);
    macros->depth = 0;
    macros->automatic.running = false;
    for (int i = 0; i < PROCESSES; i++)
        macros->processes[i].running = false;
    renew_budget(sim);
}

static bool step(struct sim *sim)
{
    const struct macros *macros = &sim->firmware.macros;
    if (sim->memory.decoded_count > MOST_DECODED || sim->memory.decoded_dots > MOST_DECODED_DOTS)
        memory_forget_frames(sim);
    if (sim->firmware.info_due)
        send_info(sim);
    else if (macros->depth > 0) {
        step_macro(sim);
        enforce_budget(sim);
    } else if (macros->waiting_count > 0)
        start_waiting_macro(sim);
    else if (has_input(sim)) {
        renew_budget(sim);
        step_input(sim);
    } else if (macros_due(sim) <= sim->now)
        macros_tick(sim);
    else if (animations_due(sim) <= sim->now)
        animations_tick(sim);
    else
        return false;
    return true;
}

void interpreter_run(struct sim *sim)
{
    bool more = true;
    renew_budget(sim);
    while (more && sim->now >= sim->firmware.busy_until && !sim->firmware.asleep &&
           !interpreter_is_blocked(sim))
        more = step(sim);
}

void sim_feed(struct sim *sim, struct span commands)
{
    buffer_append(&sim->firmware.input, commands);
    interpreter_run(sim);
}
