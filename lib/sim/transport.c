#include "lib/sim/transport.h"

#include "formats/base/numbers.h"

#include <stdlib.h>
#include <string.h>

struct sim_port {
    struct transport base;
    struct bus *bus;
    struct bus own_bus; /* empty if `bus` is borrowed */
    struct buffer state_path;
};

static struct bus *bus_of(struct transport *transport)
{
    return ((struct sim_port *)transport)->bus;
}

static uint64_t port_now(struct transport *transport)
{
    return bus_now(bus_of(transport));
}

static void port_sleep(struct transport *transport, uint64_t time)
{
    bus_advance(bus_of(transport), port_now(transport) + time);
}

static void spend_wire_time(struct transport *transport, size_t bytes)
{
    port_sleep(transport, time_on_wire(bytes, bus_of(transport)->host_baud));
}

static bool is_plugged_in(struct transport *transport, struct error *error)
{
    return !sim_is_cut(bus_first(bus_of(transport))) ||
           fail_as(error, FAILURE_LINK, "the link broke; the virtual cable was unplugged");
}

/* In parts, so that a display that starts to listen meanwhile misses what went before. */
static enum write_result port_write(struct transport *transport, struct span bytes,
                                    struct error *error)
{
    struct bus *bus = bus_of(transport);
    if (!is_plugged_in(transport, error))
        return WRITE_BROKEN;
    while (bytes.size > 0) {
        const struct span part = span_part(bytes, 0, bus_bytes_before_start(bus, bytes.size));
        spend_wire_time(transport, part.size);
        bus_receive(bus, part);
        bytes = span_from(bytes, part.size);
    }
    return WRITE_SENT;
}

static bool port_read(struct transport *transport, uint8_t *bytes, size_t *count, uint64_t timeout,
                      struct error *error)
{
    struct bus *bus = bus_of(transport);
    const uint64_t deadline = bus_now(bus) + timeout;
    if (!is_plugged_in(transport, error))
        return false;
    while (bus->output.size == 0 && bus_now(bus) < deadline)
        bus_advance(bus, min_u64(bus_next_event(bus), deadline));
    *count = min_size(*count, bus->output.size);
    memcpy(bytes, buffer_text(&bus->output), *count);
    buffer_drop_front(&bus->output, *count);
    spend_wire_time(transport, *count);
    return true;
}

static bool port_set_baud(struct transport *transport, int baud, struct error *error)
{
    (void)error;
    bus_of(transport)->host_baud = baud;
    return true;
}

static bool port_close(struct transport *transport, struct error *error)
{
    struct sim_port *port = (struct sim_port *)transport;
    if (port->state_path.size > 0)
        sim_settle(bus_first(port->bus));
    const bool ok = port->state_path.size == 0 ||
                    sim_save_state(bus_first(port->bus), buffer_text(&port->state_path), error);
    bus_free(&port->own_bus);
    buffer_free(&port->state_path);
    free(port);
    return ok;
}

static const struct transport_methods methods = {port_write, port_read,  port_set_baud, NULL,
                                                 port_now,   port_sleep, port_close};

struct transport *sim_transport(struct bus *bus)
{
    struct sim_port *port = malloc(sizeof *port);
    if (!port)
        return NULL;
    *port = (struct sim_port){.base = {.methods = &methods, .is_virtual = true}, .bus = bus};
    return &port->base;
}

/* Cuts `text` at the first `separator`, and returns what follows; NULL if there is none. */
static char *cut(char *text, char separator)
{
    char *found = strchr(text, separator);
    if (found)
        *found++ = '\0';
    return found;
}

static bool parse_config(char *text, struct sim_config *config, struct error *error)
{
    const struct model *model = NULL;
    char *rest = cut(text, ',');
    if (!model_require(text, &model, error)) {
        error->kind = FAILURE_USAGE;
        return false;
    }
    *config = sim_default_config(model);
    while (rest) {
        char *name = rest;
        rest = cut(name, ',');
        const char *value = cut(name, '=');
        /* The items of a list are parted by '+' here, since the comma parts the settings. */
        for (char *plus = value ? strchr(value, '+') : NULL; plus; plus = strchr(plus, '+'))
            *plus = ',';
        if (!sim_configure(config, name, value, error))
            return false;
    }
    return true;
}

static bool switch_on(struct sim_port *port, char *name, sim_reporter *report, struct error *error)
{
    struct sim_config config;
    const char *state = cut(name, ':');
    port->bus = &port->own_bus;
    if (!parse_config(name, &config, error))
        return false;
    config.report = report;
    if (!bus_create(port->bus, &config, error) ||
        (state && !sim_open_state(bus_first(port->bus), state, error)))
        return false;
    bus_preselect(port->bus);
    buffer_print(&port->state_path, "%s", state ? state : "");
    return true;
}

struct transport *sim_transport_open(const char *name, sim_reporter *report, struct error *error)
{
    char *copy = strdup(name);
    struct transport *transport = sim_transport(NULL);
    const bool ok = copy && transport ? switch_on((struct sim_port *)transport, copy, report, error)
                                      : fail_memory(error);
    if (!ok && transport)
        port_close(transport, error);
    free(copy);
    return ok ? transport : NULL;
}
