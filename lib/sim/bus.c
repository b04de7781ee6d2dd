#include "lib/sim/bus.h"

#include "formats/base/numbers.h"
#include "lib/link/transport.h"
#include "lib/sim/uart.h"

struct sim *bus_first(const struct bus *bus)
{
    return bus->members[0].sim;
}

static const struct sim_config *line_config(const struct bus *bus)
{
    return sim_config_of(bus_first(bus));
}

struct sim *bus_find(const struct bus *bus, int address)
{
    for (int i = 0; i < bus->count; i++)
        if (sim_config_of(bus->members[i].sim)->address == address)
            return bus->members[i].sim;
    return NULL;
}

bool bus_add(struct bus *bus, const struct sim_config *config, struct error *error)
{
    if (bus->count == (int)COUNT_OF(bus->members))
        return fail_as(error, FAILURE_USAGE, "a virtual bus holds %d displays at most", bus->count);
    if (bus_find(bus, config->address))
        return fail_as(error, FAILURE_USAGE, "two virtual displays have the address %d",
                       config->address);
    struct sim *sim = sim_create(config, error);
    if (!sim)
        return false;
    bus->members[bus->count++] = (struct bus_member){sim, 0};
    sim_advance(sim, bus_now(bus));
    return true;
}

bool bus_create(struct bus *bus, const struct sim_config *config, struct error *error)
{
    struct sim_config neighbour = *config;
    *bus =
        (struct bus){.host_baud = model_baud_rates()[0], .random_state = ~(uint64_t)config->seed};
    bool ok = bus_add(bus, config, error);
    for (int i = 0; ok && i < config->line.neighbour_count; i++) {
        neighbour.address = config->line.neighbours[i];
        neighbour.seed = (int)random_below(&bus->random_state, INT32_MAX);
        ok = bus_add(bus, &neighbour, error);
    }
    return ok && (config->line.selected < 0 || bus_find(bus, config->line.selected) ||
                  fail_as(error, FAILURE_USAGE, "selected: no virtual display has the address %d",
                          config->line.selected));
}

void bus_preselect(struct bus *bus)
{
    struct sim *sim = bus_find(bus, line_config(bus)->line.selected);
    if (sim)
        sim_select(sim);
}

void bus_swap_neighbours(struct bus *bus, struct bus *other)
{
    for (int i = 1; i < min_int(bus->count, other->count); i++) {
        const struct bus_member member = bus->members[i];
        bus->members[i] = other->members[i];
        other->members[i] = member;
    }
}

void bus_free(struct bus *bus)
{
    for (int i = 0; i < bus->count; i++)
        sim_destroy(bus->members[i].sim);
    buffer_free(&bus->output);
    *bus = (struct bus){0};
}

bool bus_awaits_more(const struct bus *bus)
{
    for (int i = 0; i < bus->count; i++)
        if (sim_awaits_more(bus->members[i].sim))
            return true;
    return false;
}

size_t bus_complaints(const struct bus *bus)
{
    size_t count = 0;
    for (int i = 0; i < bus->count; i++)
        count += sim_complaints(bus->members[i].sim);
    return count;
}

uint64_t bus_now(const struct bus *bus)
{
    return sim_now(bus_first(bus));
}

static bool happens(struct bus *bus, int chance)
{
    return chance > 0 && (int)random_below(&bus->random_state, 10000) < chance;
}

static bool rates_agree(const struct bus *bus)
{
    return line_config(bus)->baud == 0 || line_config(bus)->baud == bus->host_baud;
}

/* A byte that means something in the protocol would be another fault. */
static uint8_t stray_byte(struct bus *bus)
{
    static const uint8_t bytes[] = {0x00, 0xFF, 0x80, 0xFE, 0x07, 0x14};
    return bytes[random_below(&bus->random_state, sizeof bytes)];
}

/* Where several displays drive the line at once, a low bit wins. */
static void overlay(struct buffer *line, struct span bytes)
{
    const size_t shared = min_size(line->size, bytes.size);
    for (size_t i = 0; i < shared; i++)
        line->data[i] &= bytes.data[i];
    buffer_append(line, span_from(bytes, shared));
}

static void collect(struct bus *bus)
{
    struct buffer line = {0};
    for (int i = 0; i < bus->count; i++) {
        struct buffer *output = sim_output(bus->members[i].sim);
        if (output->size == 0 || bus->members[i].silent_until > bus_now(bus))
            continue;
        overlay(&line, buffer_span(output));
        buffer_truncate(output, 0);
    }
    if (line.size == 0)
        return;
    if (!line_config(bus)->raw && happens(bus, line_config(bus)->line.stray_byte))
        buffer_u8(&bus->output, stray_byte(bus));
    if (rates_agree(bus))
        buffer_append(&bus->output, buffer_span(&line));
    else
        uart_hear(buffer_span(&line), line_config(bus)->baud, bus->host_baud, &bus->output);
    buffer_free(&line);
}

static void deliver(struct bus *bus, struct bus_member *member, struct span bytes)
{
    const struct sim_line *line = &line_config(bus)->line;
    const bool was_quiet = sim_output(member->sim)->size == 0;
    sim_receive(member->sim, bytes);
    if (was_quiet && sim_output(member->sim)->size > 0 && happens(bus, line->late_ack))
        member->silent_until = bus_now(bus) + (uint64_t)line->ack_delay_ms * 1000;
}

static void dip_when_due(struct bus *bus)
{
    const int due = line_config(bus)->line.dip_after;
    if (bus->dipped || due == 0 || sim_packets_heard(bus_first(bus)) < due)
        return;
    bus->dipped = true;
    for (int i = 0; i < bus->count; i++) {
        buffer_truncate(sim_output(bus->members[i].sim), 0);
        sim_reboot(bus->members[i].sim);
    }
}

void bus_receive(struct bus *bus, struct span bytes)
{
    struct buffer misheard = {0};
    if (line_config(bus)->line.echo)
        buffer_append(&bus->output, bytes);
    if (!rates_agree(bus)) {
        uart_hear(bytes, bus->host_baud, line_config(bus)->baud, &misheard);
        bytes = buffer_span(&misheard);
        for (int i = 0; i < bus->count; i++)
            sim_mishear(bus->members[i].sim, bus->host_baud);
    }
    for (int i = 0; i < bus->count; i++)
        deliver(bus, &bus->members[i], bytes);
    buffer_free(&misheard);
    collect(bus);
    dip_when_due(bus);
}

size_t bus_bytes_before_start(const struct bus *bus, size_t count)
{
    const uint64_t now = bus_now(bus);
    for (int i = 0; i < bus->count; i++) {
        const uint64_t start = sim_deaf_until(bus->members[i].sim);
        while (count > 1 && start > now && now + time_on_wire(count, bus->host_baud) >= start)
            count--;
    }
    return count;
}

uint64_t bus_next_event(const struct bus *bus)
{
    uint64_t next = SIM_NEVER;
    for (int i = 0; i < bus->count; i++) {
        const struct bus_member *member = &bus->members[i];
        next = min_u64(next, sim_next_event(member->sim));
        if (member->silent_until > bus_now(bus))
            next = min_u64(next, member->silent_until);
    }
    return next;
}

void bus_advance(struct bus *bus, uint64_t until)
{
    for (int i = 0; i < bus->count; i++)
        sim_advance(bus->members[i].sim, until);
    collect(bus);
}
