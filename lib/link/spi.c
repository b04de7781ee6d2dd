/* SPI through Linux's spidev. */
#include "lib/link/device_file.h"

#ifdef __linux__
#include <errno.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Every model takes this clock with no pause between written bytes. */
enum {
    CLOCK_HZ = 100000,
    READ_PAUSE = 6,
    CHUNK = 512,
    DUMMY = 0xFF,
};

struct spi {
    struct transport base;
    int descriptor;
    bool reverse; /* the controller cannot send the lowest bit first, so it is done here */
};

static uint8_t wire_order(const struct spi *spi, uint8_t byte)
{
    unsigned reversed = 0;
    for (int bit = 0; bit < 8; bit++)
        reversed |= ((unsigned)byte >> bit & 1U) << (7 - bit);
    return spi->reverse ? (uint8_t)reversed : byte;
}

static bool transfer(const struct spi *spi, struct spi_ioc_transfer message, struct error *error)
{
    message.speed_hz = CLOCK_HZ;
    message.bits_per_word = 8;
    message.delay_usecs =
        READ_PAUSE; /* after this transfer, so before the next byte that is read */
    return ioctl(spi->descriptor, SPI_IOC_MESSAGE(1), &message) >= 0 || device_broke(error);
}

static enum write_result spi_write(struct transport *transport, struct span bytes,
                                   struct error *error)
{
    const struct spi *spi = (struct spi *)transport;
    for (; bytes.size > 0; bytes = span_from(bytes, CHUNK)) {
        const struct span part = span_part(bytes, 0, CHUNK);
        uint8_t out[CHUNK];
        for (size_t i = 0; i < part.size; i++)
            out[i] = wire_order(spi, part.data[i]);
        if (!transfer(
                spi,
                (struct spi_ioc_transfer){.tx_buf = (uintptr_t)out, .len = (uint32_t)part.size},
                error))
            return WRITE_BROKEN;
    }
    return WRITE_SENT;
}

static bool spi_read(struct transport *transport, uint8_t *bytes, size_t *count, uint64_t timeout,
                     struct error *error)
{
    const struct spi *spi = (struct spi *)transport;
    const uint8_t dummy = DUMMY;
    uint8_t in = DUMMY;
    (void)timeout;
    const bool ok = transfer(
        spi,
        (struct spi_ioc_transfer){.tx_buf = (uintptr_t)&dummy, .rx_buf = (uintptr_t)&in, .len = 1},
        error);
    *bytes = wire_order(spi, in);
    *count = ok;
    return ok;
}

static bool spi_close(struct transport *transport, struct error *error)
{
    (void)error;
    close(((struct spi *)transport)->descriptor);
    free(transport);
    return true;
}

static const struct transport_methods methods = {spi_write,  spi_read,     NULL,     NULL,
                                                 system_now, system_sleep, spi_close};

struct transport *spi_open(const char *path, int mode, bool lsb_first, struct error *error)
{
    uint8_t mode_bits = (uint8_t)mode;
    uint8_t word_bits = 8;
    uint8_t order = lsb_first;
    uint32_t clock = CLOCK_HZ;
    const int descriptor = device_open(path, error);
    if (descriptor < 0)
        return NULL;
    struct spi *spi = malloc(sizeof *spi);
    if (!spi || ioctl(descriptor, SPI_IOC_WR_MODE, &mode_bits) < 0 ||
        ioctl(descriptor, SPI_IOC_WR_BITS_PER_WORD, &word_bits) < 0 ||
        ioctl(descriptor, SPI_IOC_WR_MAX_SPEED_HZ, &clock) < 0) {
        error_set(error, FAILURE_LINK, "cannot set %s to SPI mode %d: %s", path, mode,
                  strerror(errno));
        close(descriptor);
        free(spi);
        return NULL;
    }
    *spi = (struct spi){{.methods = &methods, .is_bus = true},
                        descriptor,
                        lsb_first && ioctl(descriptor, SPI_IOC_WR_LSB_FIRST, &order) < 0};
    return &spi->base;
}
#else
struct transport *spi_open(const char *path, int mode, bool lsb_first, struct error *error)
{
    (void)mode;
    (void)lsb_first;
    error_set(error, FAILURE_LINK, "%s: SPI needs Linux", path);
    return NULL;
}
#endif
