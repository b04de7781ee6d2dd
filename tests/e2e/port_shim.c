/* Preloaded, this makes a pseudo-terminal pass for a serial port, an I2C bus or an SPI device, as
 * the kernel documents them. It aborts where the datasheets' limits are broken. SHIM_LOG names a
 * file for what is asked of the port. SHIM_SPI_MSB_ONLY is a controller without LSB_FIRST,
 * SHIM_I2C_CLOCK the device tree's file, and with SHIM_NO_SYSFS the terminal stays one.
 * SHIM_REFUSE names a request that fails, and SHIM_SMBUS_ONLY is a bus without plain transfers. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/serial.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#define NEXT(function) ((__typeof__(&(function)))dlsym(RTLD_NEXT, #function))

static unsigned i2c_transfers;
static uint8_t spi_mode;
static bool spi_lsb_first;

static void note(const char *text)
{
    const char *path = getenv("SHIM_LOG");
    FILE *log = path ? fopen(path, "a") : NULL;
    if (log) {
        fprintf(log, "%s\n", text);
        fclose(log);
    }
}

static bool is_pts_entry(const char *path)
{
    return strncmp(path, "/sys/class/tty/pts", 18) == 0 && !getenv("SHIM_NO_SYSFS");
}

/* The name that open has with large-file support. */
int open64(const char *path, int flags, ...)
{
    va_list arguments;
    va_start(arguments, flags);
    const mode_t mode = flags & O_CREAT ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    const char *clock = strstr(path, "/of_node/clock-frequency") ? getenv("SHIM_I2C_CLOCK") : NULL;
    return NEXT(open64)(clock ? clock : path, flags, mode);
}

int lstat(const char *path, struct stat *status)
{
    if (!is_pts_entry(path))
        return NEXT(lstat)(path, status);
    *status = (struct stat){.st_mode = S_IFLNK};
    return 0;
}

int __lxstat(int version, const char *path, struct stat *status)
{
    (void)version;
    return lstat(path, status);
}

ssize_t readlink(const char *path, char *target, size_t size)
{
    if (!is_pts_entry(path))
        return NEXT(readlink)(path, target, size);
    note("libserialport");
    return snprintf(target, size, "../../devices/virtual/tty");
}

/* With nothing to say, the display leaves the line high. */
static uint8_t clock_in(int descriptor)
{
    uint8_t byte = 0xFF;
    return read(descriptor, &byte, 1) == 1 ? byte : 0xFF;
}

static int i2c_transfer(int descriptor, const struct i2c_rdwr_ioctl_data *request)
{
    for (const struct i2c_msg *message = request->msgs; message < request->msgs + request->nmsgs;
         message++) {
        /* A busy display does not acknowledge its address. */
        if (message->addr != 0x6F || ++i2c_transfers % 7 == 0) {
            errno = ENXIO;
            return -1;
        }
        if (message->flags & I2C_M_RD && message->len != 1)
            abort(); /* each byte read needs a pause before it */
        if (!(message->flags & I2C_M_RD) &&
            (message->len < 3 || message->len != message->buf[1] + 3))
            abort(); /* a packet is one transfer */
        if (message->flags & I2C_M_RD)
            message->buf[0] = clock_in(descriptor);
        else if (write(descriptor, message->buf, message->len) != message->len)
            abort();
    }
    return (int)request->nmsgs;
}

/* The display has its pins open: mode 3, lowest bit first. */
static uint8_t across_spi(uint8_t byte)
{
    uint8_t reversed = 0;
    for (int bit = 0; bit < 8; bit++)
        reversed = (uint8_t)(reversed << 1 | (byte >> bit & 1));
    if (spi_mode != SPI_MODE_3)
        return 0xFF;
    return spi_lsb_first ? byte : reversed;
}

static int spi_transfer(int descriptor, const struct spi_ioc_transfer *transfer)
{
    const uint8_t *out = (const uint8_t *)(uintptr_t)transfer->tx_buf;
    uint8_t *in = (uint8_t *)(uintptr_t)transfer->rx_buf;
    uint8_t bytes[4096];
    if (transfer->speed_hz == 0 || transfer->speed_hz > 100000 || transfer->delay_usecs < 6 ||
        transfer->len > (in ? 1 : sizeof bytes))
        abort();
    for (uint32_t i = 0; i < transfer->len; i++)
        bytes[i] = across_spi(out[i]);
    if (in)
        *in = across_spi(clock_in(descriptor));
    return in ? 1 : (int)write(descriptor, bytes, transfer->len);
}

static int set_lines(int bits, bool asserted)
{
    if (bits & TIOCM_RTS)
        note(asserted ? "rts on" : "rts off");
    if (bits & TIOCM_DTR)
        note(asserted ? "dtr on" : "dtr off");
    return 0;
}

static bool is_refused(unsigned long request)
{
    static const struct {
        const char *name;
        unsigned long request;
    } requests[] = {{"functions", I2C_FUNCS},
                    {"address", I2C_SLAVE},
                    {"transfer", I2C_RDWR},
                    {"mode", SPI_IOC_WR_MODE},
                    {"bits", SPI_IOC_WR_BITS_PER_WORD},
                    {"speed", SPI_IOC_WR_MAX_SPEED_HZ}};

    const char *name = getenv("SHIM_REFUSE");
    for (size_t i = 0; name && i < sizeof requests / sizeof *requests; i++)
        if (requests[i].request == request && strcmp(name, requests[i].name) == 0)
            return true;
    return false;
}

int ioctl(int descriptor, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    if (request == I2C_FUNCS)
        *(unsigned long *)argument = getenv("SHIM_SMBUS_ONLY") ? 0 : I2C_FUNC_I2C;
    if (is_refused(request)) {
        errno = ENODEV;
        return -1;
    }
    switch (request) {
    case TIOCMGET:
        *(int *)argument = 0;
        return 0;
    case TIOCMBIS:
    case TIOCMBIC:
        return set_lines(*(int *)argument, request == TIOCMBIS);
    case TIOCGSERIAL:
        return 0;
    case TIOCSSERIAL:
        note(((struct serial_struct *)argument)->flags & ASYNC_LOW_LATENCY ? "low latency" : "");
        return 0;
    case TIOCEXCL:
    case TIOCNXCL:
        note(request == TIOCEXCL ? "exclusive" : "shared");
        return NEXT(ioctl)(descriptor, request, argument);
    case I2C_RDWR:
        return i2c_transfer(descriptor, argument);
    case SPI_IOC_WR_MODE:
        spi_mode = *(uint8_t *)argument;
        return 0;
    case SPI_IOC_WR_LSB_FIRST:
        spi_lsb_first = *(uint8_t *)argument && !getenv("SHIM_SPI_MSB_ONLY");
        errno = EINVAL;
        return spi_lsb_first ? 0 : -1;
    case SPI_IOC_MESSAGE(1):
        return spi_transfer(descriptor, argument);
    case I2C_FUNCS:
    case I2C_SLAVE:
    case SPI_IOC_WR_BITS_PER_WORD:
    case SPI_IOC_WR_MAX_SPEED_HZ:
        return 0;
    default:
        return NEXT(ioctl)(descriptor, request, argument);
    }
}
