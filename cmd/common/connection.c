#include "cmd/common/connection.h"

#include "cmd/common/console.h"
#include "lib/flash/port.h"

#include <stdlib.h>
#include <string.h>

void connection_options_add(struct cli *cli, struct connection *connection)
{
    *connection = (struct connection){.program = cli->program, .options.address = NO_ADDRESS};
    cli_add(cli,
            (struct cli_option){'p', "port", "PORT",
                                "a serial port, i2c:DEVICE, spi:DEVICE or sim:MODEL (EDIP_PORT)",
                                .text = &connection->port});
    cli_add(cli, (struct cli_option){'b', "baud", "RATE",
                                     "a rate, or auto: 115200, then the others (EDIP_BAUD)",
                                     .text = &connection->baud});
    cli_add(cli, (struct cli_option){0, "address", "N", "select one display on an RS-485 bus",
                                     .number = &connection->options.address, .max = 255});
    cli_add(cli, (struct cli_option){0, "raw", NULL,
                                     "for a display with the small protocol strapped off",
                                     .flag = &connection->options.raw});
    cli_add(cli,
            (struct cli_option){0, "trace", NULL, "show each packet", .flag = &connection->trace});
}

static const char *from_environment(const char *given, const char *name)
{
    const char *value = given ? given : getenv(name);
    return value && *value ? value : NULL;
}

void connection_configure(const struct cli *cli, struct connection *connection)
{
    struct error error;
    connection->port = from_environment(connection->port, "EDIP_PORT");
    connection->baud = from_environment(connection->baud, "EDIP_BAUD");
    if (connection->baud && strcmp(connection->baud, "auto") != 0 &&
        !argument_number(connection->baud, 300, 4000000, &connection->options.baud, &error))
        cli_usage_error(cli, "the baud rate must be 'auto' or a rate such as 115200, not '%s'",
                        connection->baud);
    if (connection->options.raw && connection->options.address != NO_ADDRESS)
        cli_usage_error(cli, "--address needs the small protocol, so it cannot go with --raw");
}

static void print_trace(void *context, bool sent, struct span bytes)
{
    struct buffer line = {0};
    (void)context;
    buffer_print(&line, "%s%s", sent ? ">" : "<", bytes.size ? "" : " (nothing)");
    for (size_t i = 0; i < bytes.size; i++)
        buffer_print(&line, " %02X", bytes.data[i]);
    fprintf(stderr, "%s\n", buffer_text(&line));
    buffer_free(&line);
}

static void print_note(void *context, const char *text)
{
    (void)context;
    cli_say(stderr, "%s", text);
}

bool connection_open_port(struct connection *connection, struct error *error)
{
    if (!connection->port) {
        if (!port_choose(&connection->chosen_port, error))
            return false;
        connection->port = buffer_text(&connection->chosen_port);
    }
    if (!outputs_claim(&connection->outputs, port_state_file(connection->port), "state", error))
        return false;
    connection->options.stop = signals_catch();
    connection->options.trace = connection->trace ? print_trace : NULL;
    connection->options.note = connection->is_repeat ? NULL : print_note;
    connection->transport = port_open(connection->port, console_print_complaint, error);
    if (connection->transport && connection->opened_port) {
        buffer_truncate(connection->opened_port, 0);
        buffer_print(connection->opened_port, "%s", connection->port);
    }
    if (connection->transport && connection->transport->caution && !connection->is_repeat)
        cli_warn(connection->program, "%s: %s", connection->port, connection->transport->caution);
    if (connection->transport && connection->transport->is_bus &&
        (connection->options.raw || connection->options.address != NO_ADDRESS))
        return fail_as(
            error, FAILURE_USAGE,
            "--raw and --address are for serial ports; an I2C address goes into the port's name");
    return connection->transport;
}

bool connection_open_link(struct connection *connection, struct error *error)
{
    connection->linked = true;
    return link_open(&connection->link, connection->transport, &connection->options, error);
}

bool connection_close(struct connection *connection, bool ok, struct error *error)
{
    struct error later;
    if (!ok && connection->transport && error->kind == FAILURE_LINK)
        error_prefix(error, "%s", connection->port);
    if (connection->linked)
        link_close(&connection->link);
    if (connection->transport)
        ok =
            connection->transport->methods->close(connection->transport, ok ? error : &later) && ok;
    buffer_free(&connection->chosen_port);
    outputs_free(&connection->outputs);
    return ok;
}
