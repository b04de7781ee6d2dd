#include "lib/sim/interpreter.h"

#include "formats/base/numbers.h"
#include "formats/base/reader.h"
#include "lib/sim/firmware/animations.h"
#include "lib/sim/firmware/boot.h"
#include "lib/sim/firmware/execute.h"
#include "lib/sim/firmware/legible.h"
#include "lib/sim/firmware/light.h"
#include "lib/sim/firmware/macros.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/power.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"
#include "lib/sim/firmware/system.h"
#include "lib/sim/firmware/timers.h"

#include <string.h>

enum {
    LONGEST_COMMAND = 2 << 20
};

void interpreter_restart(struct interpreter *interpreter, enum system_macro cause)
{
    buffer_free(&interpreter->input);
    interpreter->consumed = 0;
    interpreter->examined = 0;
    interpreter->restarts++;
    interpreter->activity++;
    memory_end_upload(interpreter->memory);
    firmware_restart(interpreter->firmware, cause);
}

void interpreter_reboot(struct interpreter *interpreter)
{
    const uint64_t time = (uint64_t)interpreter->config->restart_ms * 1000;
    interpreter_restart(interpreter, SYSTEM_POWER_ON);
    interpreter->deaf_until = interpreter->firmware->now + time;
    power_pause(interpreter->firmware, time);
}

static void step_macro(struct firmware *firmware)
{
    struct call call;
    if (!macros_next(firmware, &call))
        return;
    screen_set_origin(firmware, (uint32_t)(call.bytes.data - firmware->store->memory->data));
    if (call.command)
        execute(firmware, call);
    else if (call.bytes.data[0] == ESCAPE)
        execute_invalid(firmware, call.bytes);
    else
        execute_text(firmware, call.bytes);
}

/* Each of these returns how many bytes it used: 0 while it needs more. */
static size_t take_binary(struct interpreter *interpreter, struct span input)
{
    struct call call;
    const enum call_status status = call_decode(interpreter->firmware->model, input, &call);
    if (status == CALL_PARTIAL)
        return 0;
    if (status == CALL_INVALID) {
        /* A picture that goes wrong has used up the packets before, which must not run as commands.
         */
        const size_t examined = interpreter->examined - interpreter->consumed;
        execute_invalid(interpreter->firmware, input);
        return examined > 3 ? examined : min_size(input.size, 3);
    }
    /* From the host, what follows #ZT is ordinary input. */
    if (call.command->operation == OP_TERMINAL_TEXT)
        return call.bytes.size - call.tail.size;
    /* A restart that takes no time has no pause before it either. */
    if (call.command->operation != OP_WAIT || interpreter->config->restart_ms > 0 ||
        !memory_is_restart(span_from(input, call.bytes.size)))
        execute(interpreter->firmware, call);
    return call.bytes.size;
}

static bool starts_with_separator(const struct interpreter *interpreter, struct span input)
{
    const struct command *command =
        command_find(interpreter->config->model->bits, span_from(input, 1));
    const int next = (int)number_at(input, 1 + strlen(command->letters), 1);
    return command_number_count(command) > 0 && next != ' ' &&
           call_is_separator(command->parameters, next);
}

static size_t take_ascii(struct interpreter *interpreter, struct span input)
{
    struct buffer binary = {0};
    size_t used = 0;
    if (span_starts(input, "##")) {
        execute_text(interpreter->firmware, span_of_text("#"));
        return 2;
    }
    const enum call_status status =
        call_from_ascii(interpreter->firmware->model, input, &binary, &used);
    if (status == CALL_WHOLE && starts_with_separator(interpreter, input))
        mention(interpreter->firmware, "separator",
                "#%.2s has a separator before its first number; a display skips it",
                buffer_text(&binary) + 1);
    if (status == CALL_WHOLE && binary.size > 0)
        take_binary(interpreter, buffer_span(&binary));
    if (status == CALL_INVALID)
        execute_invalid(interpreter->firmware, input);
    buffer_free(&binary);
    return status == CALL_PARTIAL ? 0 : used;
}

static size_t take_text(struct interpreter *interpreter, struct span input)
{
    size_t length = 0;
    while (length < input.size && input.data[length] != ESCAPE && input.data[length] != '#')
        length++;
    execute_text(interpreter->firmware, span_part(input, 0, length));
    return length;
}

static size_t take_record(struct interpreter *interpreter, struct span input)
{
    bool restart = false;
    const size_t used = memory_take_record(interpreter->memory, input, &restart);
    if (restart)
        interpreter_reboot(interpreter);
    return used;
}

static size_t take(struct interpreter *interpreter, struct span input)
{
    if (interpreter->memory->write_left > 0)
        return memory_take_data(interpreter->memory, input);
    if (span_starts(input, UPLOAD_RECORD))
        return take_record(interpreter, input);
    if (input.data[0] == ESCAPE)
        return take_binary(interpreter, input);
    return input.data[0] == '#' ? take_ascii(interpreter, input) : take_text(interpreter, input);
}

size_t interpreter_backlog(const struct interpreter *interpreter)
{
    return interpreter->input.size - interpreter->examined;
}

static void step_input(struct interpreter *interpreter)
{
    struct buffer *received = &interpreter->input;
    const struct span input = span_from(buffer_span(received), interpreter->consumed);
    screen_set_origin(interpreter->firmware, HOST_ORIGIN);
    size_t used = take(interpreter, input);
    if (used == 0 && input.size > LONGEST_COMMAND) {
        complain(interpreter->firmware, "dropped a command that is longer than the limit of %d MB",
                 LONGEST_COMMAND >> 20);
        used = input.size;
    }
    /* A restart has emptied the input. */
    interpreter->consumed = min_size(interpreter->consumed + used, received->size);
    interpreter->examined = used ? interpreter->consumed : received->size;
    if (interpreter_backlog(interpreter) > 0 && interpreter->consumed < 4096)
        return;
    buffer_drop_front(received, interpreter->consumed);
    interpreter->examined -= interpreter->consumed;
    interpreter->consumed = 0;
}

static void enforce_budget(struct interpreter *interpreter)
{
    struct firmware *firmware = interpreter->firmware;
    if (budget_spend(&interpreter->budget, firmware))
        return;
    macros_abort(firmware->macros);
    timers_stop(firmware->timers);
    if (budget_is_spent(&interpreter->budget))
        animations_stop(firmware->animations);
}

static bool step(struct interpreter *interpreter)
{
    struct firmware *firmware = interpreter->firmware;
    store_trim(firmware->store);
    legible_tidy(firmware);
    if (firmware->system->info_due)
        system_send_info(firmware);
    else if (firmware->macros->depth > 0) {
        step_macro(firmware);
        enforce_budget(interpreter);
    } else if (firmware->macros->waiting_count > 0) {
        timers_interrupt(firmware->timers);
        screen_set_origin(firmware, NO_ORIGIN);
        macros_start_waiting(firmware);
    } else if (interpreter_backlog(interpreter) > 0) {
        budget_renew(&interpreter->budget, interpreter->firmware);
        timers_interrupt(firmware->timers);
        step_input(interpreter);
    } else if (timers_due(firmware) <= firmware->now)
        timers_tick(firmware);
    else if (animations_due(firmware) <= firmware->now) {
        animations_tick(firmware);
        enforce_budget(interpreter);
    } else
        return false;
    interpreter->activity++;
    return true;
}

static bool is_stuck(const struct firmware *firmware)
{
    return firmware->power->asleep || outbox_is_overfull(firmware);
}

void interpreter_run(struct interpreter *interpreter)
{
    const struct firmware *firmware = interpreter->firmware;
    bool more = true;
    budget_renew(&interpreter->budget, interpreter->firmware);
    while (more && firmware->now >= firmware->power->busy_until && !is_stuck(firmware))
        more = step(interpreter);
    light_update(interpreter->firmware);
    screen_set_origin(interpreter->firmware, NO_ORIGIN);
}

void interpreter_feed(struct interpreter *interpreter, struct span commands)
{
    buffer_append(&interpreter->input, commands);
    interpreter->last_fed_at = interpreter->firmware->now;
    interpreter_run(interpreter);
}

uint64_t interpreter_next_event(const struct interpreter *interpreter)
{
    const struct firmware *firmware = interpreter->firmware;
    if (is_stuck(firmware))
        return NEVER;
    if (firmware->power->busy_until > firmware->now)
        return firmware->power->busy_until;
    return min_u64(timers_due(firmware), animations_due(firmware));
}

bool interpreter_is_pausing(const struct interpreter *interpreter)
{
    const struct firmware *firmware = interpreter->firmware;
    const bool has_work =
        firmware->macros->waiting_count > 0 || interpreter_backlog(interpreter) > 0;
    return firmware->power->busy_until > firmware->now && !firmware->power->asleep &&
           (!firmware->timers->repeating || has_work);
}

const char *interpreter_deafness(const struct interpreter *interpreter)
{
    const struct firmware *firmware = interpreter->firmware;
    const bool starting = firmware->traits->unknowns.deaf_at_start && firmware->macros->depth > 0 &&
                          firmware->macros->under_system;
    if (firmware->power->asleep)
        return "asleep after #PD";
    return starting || firmware->now < interpreter->deaf_until ? "still starting" : NULL;
}
