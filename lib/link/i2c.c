/* I2C through Linux's i2c-dev. */
#include "lib/link/device_file.h"

#ifdef __linux__
#include "formats/file.h"
#include "formats/reader.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Above the steady clock, the display needs a pause after every byte. */
enum {
    STEADY_HZ = 100000,
    FASTEST_HZ = 400000,
    BYTE_PAUSE = 100,
    READ_PAUSE = 6,
};

struct i2c {
    struct transport base;
    int descriptor;
    uint16_t address;
    bool fast;
};

/* A display that is absent or restarting does not take its address: that is silence, no fault. */
static bool transfer(const struct i2c *i2c, struct i2c_msg message, bool *taken,
                     struct error *error)
{
    struct i2c_rdwr_ioctl_data request = {&message, 1};
    *taken = ioctl(i2c->descriptor, I2C_RDWR, &request) >= 0;
    return *taken || errno == ENXIO || errno == EREMOTEIO || errno == EIO || errno == EAGAIN ||
           errno == ETIMEDOUT || device_broke(error);
}

static bool i2c_write(struct transport *transport, struct span bytes, struct error *error)
{
    const struct i2c *i2c = (struct i2c *)transport;
    for (bool taken = true; taken && bytes.size > 0;) {
        const struct span part = span_part(bytes, 0, i2c->fast ? 1 : 512);
        if (!transfer(i2c,
                      (struct i2c_msg){i2c->address, 0, (uint16_t)part.size, (uint8_t *)part.data},
                      &taken, error))
            return false;
        if (i2c->fast)
            system_sleep(transport, BYTE_PAUSE);
        bytes = span_from(bytes, part.size);
    }
    return true;
}

/* One byte a transfer, since the display needs a pause before each. */
static bool i2c_read(struct transport *transport, uint8_t *bytes, size_t *count, uint64_t timeout,
                     struct error *error)
{
    const struct i2c *i2c = (struct i2c *)transport;
    bool taken = false;
    (void)timeout;
    system_sleep(transport, i2c->fast ? BYTE_PAUSE : READ_PAUSE);
    const bool ok =
        transfer(i2c, (struct i2c_msg){i2c->address, I2C_M_RD, 1, bytes}, &taken, error);
    *count = taken;
    return ok;
}

static bool i2c_close(struct transport *transport, struct error *error)
{
    (void)error;
    close(((struct i2c *)transport)->descriptor);
    free(transport);
    return true;
}

static const struct transport_methods methods = {i2c_write,  i2c_read,     NULL,     NULL,
                                                 system_now, system_sleep, i2c_close};

/* A program cannot set the clock, but the device tree tells it, as a big-endian number. */
static uint32_t bus_clock(const char *path)
{
    struct buffer name = {0};
    struct buffer value = {0};
    struct error ignored;
    buffer_print(&name, "/sys/class/i2c-dev/%s/device/of_node/clock-frequency", path_name(path));
    const uint32_t clock = file_read(buffer_text(&name), &value, &ignored)
                               ? __builtin_bswap32(number_at(buffer_span(&value), 0, 4))
                               : STEADY_HZ;
    buffer_free(&name);
    buffer_free(&value);
    return clock;
}

static bool check_bus(int descriptor, const char *path, int address, uint32_t clock,
                      struct error *error)
{
    unsigned long functions = 0;
    if (ioctl(descriptor, I2C_FUNCS, &functions) < 0 || !(functions & I2C_FUNC_I2C))
        return fail_as(error, FAILURE_LINK, "%s is not an I2C bus that can do plain transfers",
                       path);
    if (ioctl(descriptor, I2C_SLAVE, (unsigned long)address) < 0)
        return fail_as(error, FAILURE_LINK,
                       "cannot use address 0x%02X on %s: %s; a kernel driver may have it in use",
                       (unsigned)address, path, strerror(errno));
    return clock <= FASTEST_HZ || fail_as(error, FAILURE_LINK,
                                          "%s runs at %u kHz, and the display takes 400 at most; "
                                          "lower the bus's clock-frequency",
                                          path, (unsigned)clock / 1000);
}

struct transport *i2c_open(const char *path, int address, struct error *error)
{
    const uint32_t clock = bus_clock(path);
    const int descriptor = device_open(path, error);
    if (descriptor < 0)
        return NULL;
    struct i2c *i2c = malloc(sizeof *i2c);
    if (!(i2c ? check_bus(descriptor, path, address, clock, error) : device_broke(error)) || !i2c) {
        close(descriptor);
        free(i2c);
        return NULL;
    }
    *i2c = (struct i2c){
        {.methods = &methods, .is_bus = true}, descriptor, (uint16_t)address, clock > STEADY_HZ};
    return &i2c->base;
}
#else
struct transport *i2c_open(const char *path, int address, struct error *error)
{
    (void)address;
    error_set(error, FAILURE_LINK, "%s: I2C needs Linux", path);
    return NULL;
}
#endif
