/* I2C through Linux's i2c-dev. */
#include "lib/link/device_file.h"

#ifdef __linux__
#include "formats/base/file.h"
#include "formats/base/reader.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Above the steady clock the display asks for a pause after every byte, which i2c-dev cannot make.
 */
enum {
    STEADY_HZ = 100000,
    FASTEST_HZ = 400000,
    READ_PAUSE = 6,
};

struct i2c {
    struct transport base;
    int descriptor;
    uint16_t address;
};

/* Returns 0, or the errno. */
static int transfer(const struct i2c *i2c, struct i2c_msg message)
{
    struct i2c_rdwr_ioctl_data request = {&message, 1};
    return ioctl(i2c->descriptor, I2C_RDWR, &request) >= 0 ? 0 : errno;
}

/* Drivers give either of these for an address that nobody acknowledged. */
static bool is_refusal(int code)
{
    return code == ENXIO || code == EREMOTEIO;
}

/* The transfer broke off somewhere, which the protocol then finds out. */
static bool is_disturbance(int code)
{
    return code == EIO || code == EAGAIN || code == ETIMEDOUT;
}

/* A whole packet is one transfer. */
static enum write_result i2c_write(struct transport *transport, struct span bytes,
                                   struct error *error)
{
    const struct i2c *i2c = (struct i2c *)transport;
    const int code = transfer(
        i2c, (struct i2c_msg){i2c->address, 0, (uint16_t)bytes.size, (uint8_t *)bytes.data});
    if (is_refusal(code))
        return WRITE_REFUSED;
    return code == 0 || is_disturbance(code) || device_broke(error) ? WRITE_SENT : WRITE_BROKEN;
}

/* One byte a transfer: the display needs a pause before each, and an answer's length is not known
 * beforehand. */
static bool i2c_read(struct transport *transport, uint8_t *bytes, size_t *count, uint64_t timeout,
                     struct error *error)
{
    const struct i2c *i2c = (struct i2c *)transport;
    (void)timeout;
    system_sleep(transport, READ_PAUSE);
    const int code = transfer(i2c, (struct i2c_msg){i2c->address, I2C_M_RD, 1, bytes});
    *count = code == 0;
    return code == 0 || is_refusal(code) || is_disturbance(code) || device_broke(error);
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
    if (!device_lock_address(descriptor, path, address, error))
        return false;
    return clock <= FASTEST_HZ || fail_as(error, FAILURE_LINK,
                                          "%s runs at %u kHz, and the display takes 100; "
                                          "lower the bus's clock-frequency",
                                          path, (unsigned)clock / 1000);
}

struct transport *i2c_open(const char *path, int address, struct error *error)
{
    const uint32_t clock = bus_clock(path);
    const int descriptor = device_open_unlocked(path, error);
    if (descriptor < 0)
        return NULL;
    struct i2c *i2c = malloc(sizeof *i2c);
    if (!(i2c ? check_bus(descriptor, path, address, clock, error) : device_broke(error)) || !i2c) {
        close(descriptor);
        free(i2c);
        return NULL;
    }
    *i2c = (struct i2c){{.methods = &methods, .is_bus = true}, descriptor, (uint16_t)address};
    if (clock > STEADY_HZ)
        i2c->base.caution = "the bus runs above 100 kHz, where the display needs pauses that Linux "
                            "cannot make; lower the bus's clock-frequency to 100000";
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
