/* Serial ports through libserialport, and the terminals that it cannot open through termios. */
#include "lib/link/device_file.h"
#include "lib/link/low_latency.h"

#include <errno.h>
#include <libserialport.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    WRITE_PATIENCE = 10 * SECOND,
    WATCH_TIME = 400, /* before and after an answer is due */
};

struct serial {
    struct transport base;
    struct sp_port *port; /* NULL for a plain terminal */
    int descriptor;
    int baud;
    bool exclusive;
    uint64_t answer_due; /* when the last write, and one byte back, will have crossed the wire */
};

static bool write_all(const struct serial *serial, struct span bytes, struct error *error)
{
    while (bytes.size > 0) {
        bool ready = true;
        const ssize_t count = serial->port
                                  ? sp_nonblocking_write(serial->port, bytes.data, bytes.size)
                                  : write(serial->descriptor, bytes.data, bytes.size);
        if (count < 0 && errno != EAGAIN && errno != EINTR)
            return device_broke(error);
        if (count <= 0 && !device_wait(serial->descriptor, true, WRITE_PATIENCE, &ready, error))
            return false;
        if (!ready)
            return fail_as(error, FAILURE_LINK, "the link broke: the port takes no more bytes");
        bytes = span_from(bytes, count > 0 ? (size_t)count : 0);
    }
    return true;
}

static enum write_result serial_write(struct transport *transport, struct span bytes,
                                      struct error *error)
{
    struct serial *serial = (struct serial *)transport;
    serial->answer_due = system_now(transport) + time_on_wire(bytes.size + 1, serial->baud);
    return write_all(serial, bytes, error) ? WRITE_SENT : WRITE_BROKEN;
}

/* Waking a sleeping processor can take as long as several bytes do, and every packet would pay for
 * it. So for the moment in which the answer is due, this looks instead of sleeping. */
static bool await_input(const struct serial *serial, uint64_t timeout, bool *ready,
                        struct error *error)
{
    uint64_t now = system_now(NULL);
    const uint64_t deadline = now + timeout;
    do {
        uint64_t until =
            now < serial->answer_due + WATCH_TIME ? serial->answer_due - WATCH_TIME : deadline;
        until = until < deadline ? until : deadline;
        if (!device_wait(serial->descriptor, false, until > now ? until - now : 0, ready, error))
            return false;
        now = system_now(NULL);
    } while (!*ready && now < deadline);
    return true;
}

/* libserialport's own blocking read cannot tell a hang-up from silence. */
static bool serial_read(struct transport *transport, uint8_t *bytes, size_t *count,
                        uint64_t timeout, struct error *error)
{
    const struct serial *serial = (struct serial *)transport;
    const size_t room = *count;
    bool ready = false;
    *count = 0;
    if (!await_input(serial, timeout, &ready, error))
        return false;
    if (!ready)
        return true;
    errno = EIO;
    const ssize_t result = serial->port ? sp_nonblocking_read(serial->port, bytes, room)
                                        : read(serial->descriptor, bytes, room);
    if (result <= 0)
        return errno == EAGAIN || errno == EINTR || device_broke(error);
    *count = (size_t)result;
    return true;
}

static bool serial_set_baud(struct transport *transport, int baud, struct error *error)
{
    struct serial *serial = (struct serial *)transport;
    serial->baud = baud;
    const bool ok = serial->port ? sp_set_baudrate(serial->port, baud) == SP_OK
                                 : terminal_set_baud(serial->descriptor, baud);
    return ok || fail_as(error, FAILURE_LINK, "the port cannot run at %d baud", baud);
}

static bool serial_set_line(struct transport *transport, enum modem_line line, bool asserted,
                            struct error *error)
{
    const struct serial *serial = (struct serial *)transport;
    int bits = line == LINE_RTS ? TIOCM_RTS : TIOCM_DTR;
    struct termios settings;
    /* Closing the port would otherwise drop the line. */
    if (tcgetattr(serial->descriptor, &settings) == 0) {
        settings.c_cflag &= ~(tcflag_t)HUPCL;
        tcsetattr(serial->descriptor, TCSANOW, &settings);
    }
    return ioctl(serial->descriptor, asserted ? TIOCMBIS : TIOCMBIC, &bits) == 0 ||
           fail_as(error, FAILURE_LINK, "cannot drive %s on this port: %s",
                   line == LINE_RTS ? "RTS" : "DTR", strerror(errno));
}

static bool serial_close(struct transport *transport, struct error *error)
{
    struct serial *serial = (struct serial *)transport;
    (void)error;
    if (serial->exclusive)
        terminal_set_exclusive(serial->descriptor, false);
    if (serial->port) {
        sp_close(serial->port);
        sp_free_port(serial->port);
    } else {
        close(serial->descriptor);
    }
    free(serial);
    return true;
}

static const struct transport_methods methods = {serial_write,    serial_read, serial_set_baud,
                                                 serial_set_line, system_now,  system_sleep,
                                                 serial_close};

/* Hands a port that is already open over to libserialport, if that knows it. */
static void adopt(struct serial *serial, const char *path)
{
    char *real = realpath(path, NULL); /* libserialport follows no links */
    struct sp_port *port = NULL;
    if (real && sp_get_port_by_name(real, &port) == SP_OK) {
        flock(serial->descriptor, LOCK_UN); /* later versions take the lock themselves */
        if (sp_open(port, SP_MODE_READ_WRITE) == SP_OK) {
            close(serial->descriptor);
            sp_get_port_handle(port, &serial->descriptor);
            serial->port = port;
        } else
            sp_free_port(port);
    }
    free(real);
}

/* sp_open leaves software flow control on, which would swallow the bytes 11 and 13. */
static bool configure(const struct serial *serial)
{
    struct sp_port *port = serial->port;
    request_low_latency(serial->descriptor);
    if (!port)
        return terminal_make_raw(serial->descriptor);
    return sp_set_bits(port, 8) == SP_OK && sp_set_parity(port, SP_PARITY_NONE) == SP_OK &&
           sp_set_stopbits(port, 1) == SP_OK &&
           sp_set_flowcontrol(port, SP_FLOWCONTROL_NONE) == SP_OK;
}

struct transport *serial_open(const char *path, struct error *error)
{
    const int descriptor = device_open(path, error);
    struct serial *serial = descriptor >= 0 ? malloc(sizeof *serial) : NULL;
    if (!serial) {
        if (descriptor >= 0) {
            device_broke(error);
            close(descriptor);
        }
        return NULL;
    }
    *serial =
        (struct serial){.base = {.methods = &methods}, .descriptor = descriptor, .baud = 9600};
    if (isatty(descriptor))
        adopt(serial, path);
    serial->exclusive =
        device_lock(serial->descriptor, path, error) &&
        (configure(serial) ||
         fail_as(error, FAILURE_LINK,
                 "%s is not a serial port; edip-flash --list-ports shows the ports", path));
    if (serial->exclusive) {
        terminal_set_exclusive(serial->descriptor, true);
        return &serial->base;
    }
    serial_close(&serial->base, error);
    return NULL;
}

static int by_path(const void *a, const void *b)
{
    return strcmp(((const struct serial_port *)a)->path, ((const struct serial_port *)b)->path);
}

struct serial_port *serial_list(size_t *count)
{
    struct sp_port **found = NULL;
    size_t total = 0;
    *count = 0;
    if (sp_list_ports(&found) != SP_OK)
        return NULL;
    while (found[total])
        total++;
    struct serial_port *ports = calloc(total + 1, sizeof *ports);
    for (; ports && *count < total; (*count)++) {
        const char *description = sp_get_port_description(found[*count]);
        snprintf(ports[*count].path, sizeof ports->path, "%s", sp_get_port_name(found[*count]));
        snprintf(ports[*count].description, sizeof ports->description, "%s",
                 description ? description : "");
        ports[*count].is_usb = sp_get_port_transport(found[*count]) == SP_TRANSPORT_USB;
    }
    sp_free_port_list(found);
    if (ports)
        qsort(ports, *count, sizeof *ports, by_path);
    return ports;
}
