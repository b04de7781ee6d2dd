#include "lib/sim/transport.h"

#include "formats/numbers.h"

#include <stdlib.h>
#include <string.h>

struct sim_port {
    struct transport base;
    struct sim *sim;
    bool owned;
    struct buffer state_path;
    int baud;
};

static struct sim *sim_of(struct transport *transport)
{
    return ((struct sim_port *)transport)->sim;
}

static uint64_t port_now(struct transport *transport)
{
    return sim_now(sim_of(transport));
}

static void port_sleep(struct transport *transport, uint64_t time)
{
    sim_advance(sim_of(transport), port_now(transport) + time);
}

static void spend_wire_time(struct transport *transport, size_t bytes)
{
    port_sleep(transport, time_on_wire(bytes, ((struct sim_port *)transport)->baud));
}

static bool is_plugged_in(struct transport *transport, struct error *error)
{
    return !sim_is_cut(sim_of(transport)) ||
           fail_as(error, FAILURE_LINK, "the link broke; the virtual cable was unplugged");
}

static bool port_write(struct transport *transport, struct span bytes, struct error *error)
{
    const struct sim_port *port = (struct sim_port *)transport;
    const int baud = sim_config_of(port->sim)->baud;
    if (!is_plugged_in(transport, error))
        return false;
    spend_wire_time(transport, bytes.size);
    if (baud == 0 || baud == port->baud)
        sim_receive(port->sim, bytes);
    return true;
}

static bool port_read(struct transport *transport, uint8_t *bytes, size_t *count, uint64_t timeout,
                      struct error *error)
{
    struct sim *sim = sim_of(transport);
    struct buffer *output = sim_output(sim);
    const uint64_t deadline = sim_now(sim) + timeout;
    if (!is_plugged_in(transport, error))
        return false;
    while (output->size == 0 && sim_now(sim) < deadline)
        sim_advance(sim, sim_next_event(sim) < deadline ? sim_next_event(sim) : deadline);
    *count = min_size(*count, output->size);
    memcpy(bytes, buffer_text(output), *count);
    buffer_drop_front(output, *count);
    spend_wire_time(transport, *count);
    return true;
}

static bool port_set_baud(struct transport *transport, int baud, struct error *error)
{
    (void)error;
    ((struct sim_port *)transport)->baud = baud;
    return true;
}

static bool port_close(struct transport *transport, struct error *error)
{
    struct sim_port *port = (struct sim_port *)transport;
    if (port->state_path.size > 0)
        sim_settle(port->sim);
    const bool ok = port->state_path.size == 0 ||
                    sim_save_state(port->sim, buffer_text(&port->state_path), error);
    if (port->owned)
        sim_destroy(port->sim);
    buffer_free(&port->state_path);
    free(port);
    return ok;
}

static const struct transport_methods methods = {port_write, port_read,  port_set_baud, NULL,
                                                 port_now,   port_sleep, port_close};

struct transport *sim_transport(struct sim *sim)
{
    struct sim_port *port = malloc(sizeof *port);
    if (!port)
        return NULL;
    *port = (struct sim_port){.base = {.methods = &methods, .is_virtual = true},
                              .sim = sim,
                              .baud = model_baud_rates()[0]};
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
        /* The slots of a layout are parted by '+' here, since the comma parts the settings. */
        for (char *plus = value ? strchr(value, '+') : NULL; plus; plus = strchr(plus, '+'))
            *plus = ',';
        if (!sim_configure(config, name, value, error))
            return false;
    }
    return true;
}

struct transport *sim_transport_open(const char *name,
                                     void (*notice)(void *context, const char *text),
                                     struct error *error)
{
    struct buffer copy = {0};
    struct sim_config config;
    buffer_print(&copy, "%s", name);
    const char *state = copy.data ? cut((char *)copy.data, ':') : NULL;
    bool ok = copy.data ? parse_config((char *)copy.data, &config, error) : fail_memory(error);
    config.notice = notice;
    struct sim *sim = ok ? sim_create(&config, error) : NULL;
    ok = sim && (!state || sim_open_state(sim, state, error));
    struct sim_port *port = ok ? (struct sim_port *)sim_transport(sim) : NULL;
    if (port) {
        port->owned = true;
        buffer_print(&port->state_path, "%s", state ? state : "");
    } else {
        sim_destroy(sim);
    }
    if (ok && !port)
        error_set(error, FAILURE_INPUT, "out of memory");
    buffer_free(&copy);
    return port ? &port->base : NULL;
}
