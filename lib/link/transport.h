/* A way to get bytes to a display and back, with the clock that goes with it. */
#ifndef EDIP_LINK_TRANSPORT_H
#define EDIP_LINK_TRANSPORT_H

#include "formats/base/buffer.h"

/* Times are in microseconds. */
enum {
    MILLISECOND = 1000,
    SECOND = 1000 * MILLISECOND,
};

/* A byte takes ten bits, with its start and stop bits. */
static inline uint64_t time_on_wire(size_t bytes, int baud)
{
    return (uint64_t)bytes * 10 * SECOND / (uint64_t)baud;
}

enum modem_line {
    LINE_NONE,
    LINE_RTS,
    LINE_DTR,
};

enum write_result {
    WRITE_SENT,
    WRITE_REFUSED, /* the display did not take its I2C address, so it got nothing */
    WRITE_BROKEN,
};

struct transport;

struct transport_methods {
    enum write_result (*write)(struct transport *transport, struct span bytes, struct error *error);
    /* Waits up to `timeout` for at least one byte. `count` is the room, then the number read. */
    bool (*read)(struct transport *transport, uint8_t *bytes, size_t *count, uint64_t timeout,
                 struct error *error);
    /* These two are NULL where the port has no such thing. */
    bool (*set_baud)(struct transport *transport, int baud, struct error *error);
    bool (*set_line)(struct transport *transport, enum modem_line line, bool asserted,
                     struct error *error);
    uint64_t (*now)(struct transport *transport);
    void (*sleep)(struct transport *transport, uint64_t time);
    /* Frees the transport whatever the result. */
    bool (*close)(struct transport *transport, struct error *error);
};

/* The first member of each kind of transport. */
struct transport {
    const struct transport_methods *methods;
    bool is_bus;         /* a read always gives bytes: filler while the display has none */
    bool is_virtual;     /* its clock is not the wall's */
    const char *caution; /* how the port is outside the datasheets, or NULL */
};

/* The system's monotonic clock, for the transports of real ports. `transport` may be NULL. */
uint64_t system_now(struct transport *transport);
void system_sleep(struct transport *transport, uint64_t time);

/* Each gives NULL after an error that says what to try. */
struct transport *serial_open(const char *path, struct error *error);
struct transport *i2c_open(const char *path, int address, struct error *error);
struct transport *spi_open(const char *path, int mode, bool lsb_first, struct error *error);

struct serial_port {
    char path[256];
    char description[256];
    bool is_usb;
};

/* The caller frees the array. */
struct serial_port *serial_list(size_t *count);

#endif
