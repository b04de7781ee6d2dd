/* What a host, a person or a machine does to a virtual display. */
#include "lib/sim/firmware/analog.h"
#include "lib/sim/firmware/macros.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/ports.h"
#include "lib/sim/firmware/power.h"
#include "lib/sim/firmware/touch.h"
#include "lib/sim/inside.h"

enum {
    LONGEST_SILENCE = 2000000
};

static void react(struct sim *sim)
{
    sim->interpreter.activity++;
    interpreter_run(&sim->interpreter);
}

void sim_receive(struct sim *sim, struct span bytes)
{
    wire_receive(&sim->wire, bytes);
}

void sim_mishear(struct sim *sim, int host_baud)
{
    wire_mishear(&sim->wire, host_baud);
}

struct buffer *sim_output(struct sim *sim)
{
    return &sim->wire.output;
}

void sim_select(struct sim *sim)
{
    wire_select(&sim->wire);
}

static bool is_recent(const struct sim *sim, uint64_t time)
{
    return sim_now(sim) - time < LONGEST_SILENCE;
}

bool sim_awaits_more(const struct sim *sim)
{
    const struct interpreter *interpreter = &sim->interpreter;
    const bool in_command =
        interpreter->examined > interpreter->consumed || sim->memory.write_left > 0;
    return (sim->wire.protocol.packet.size > 0 && is_recent(sim, sim->wire.last_byte_at)) ||
           (in_command && is_recent(sim, interpreter->last_fed_at)) ||
           (sim->memory.stored > 0 && is_recent(sim, sim->memory.last_stored_at));
}

int sim_packets_heard(const struct sim *sim)
{
    return sim->wire.packets;
}

bool sim_is_cut(const struct sim *sim)
{
    return wire_is_cut(&sim->wire);
}

void sim_reconnect(struct sim *sim)
{
    sim->config.cut_after = 0;
    buffer_truncate(&sim->wire.output, 0);
}

void sim_feed(struct sim *sim, struct span commands)
{
    interpreter_feed(&sim->interpreter, commands);
}

struct buffer *sim_replies(struct sim *sim)
{
    return &sim->firmware->outbox->waiting;
}

struct buffer *sim_overheard(struct sim *sim)
{
    return &sim->firmware->notices->overheard;
}

void sim_restart(struct sim *sim, enum system_macro cause)
{
    interpreter_restart(&sim->interpreter, cause);
    react(sim);
}

void sim_reboot(struct sim *sim)
{
    interpreter_reboot(&sim->interpreter);
    react(sim);
}

void sim_wake(struct sim *sim, enum system_macro cause)
{
    if (!power_wake(sim->firmware->power))
        return;
    macros_trigger(sim->firmware, KIND_SYSTEM, (int)cause);
    react(sim);
}

void sim_set_write_protect(struct sim *sim, bool on)
{
    sim->config.write_protect = on;
    sim->memory.write_protect = on;
}

void sim_press(struct sim *sim, int x, int y)
{
    const struct power *power = sim->firmware->power;
    if (!power->asleep)
        touch_press(sim->firmware, x, y);
    else if (power->touch_wakes)
        sim_wake(sim, SYSTEM_WAKE_TOUCH);
    react(sim);
}

void sim_release(struct sim *sim)
{
    touch_release(sim->firmware);
    react(sim);
}

void sim_set_inputs(struct sim *sim, uint8_t levels)
{
    ports_set_inputs(sim->firmware, levels);
    react(sim);
}

void sim_press_matrix_key(struct sim *sim, int key)
{
    ports_press_key(sim->firmware, key);
    react(sim);
}

void sim_set_analog(struct sim *sim, int channel, int millivolts)
{
    analog_set(sim->firmware, channel, millivolts);
    react(sim);
}
