#include "lib/flash/port.h"

#include "lib/sim/transport.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* What a display does with its configuration pins left open. */
enum {
    I2C_DEFAULT_ADDRESS = 0x6F,
    SPI_DEFAULT_MODE = 3,
};

static struct transport *open_i2c(const char *path, const char *rest, struct error *error)
{
    char *end = NULL;
    const long address = *rest ? strtol(rest + 1, &end, 0) : I2C_DEFAULT_ADDRESS;
    if ((end && *end) || address < 0x08 || address > 0x77) {
        error_set(error, FAILURE_USAGE,
                  "the I2C address must have 7 bits, 0x08 to 0x77; the datasheets' $DE is 0x6f");
        return NULL;
    }
    return i2c_open(path, (int)address, error);
}

static struct transport *open_spi(const char *path, const char *rest, struct error *error)
{
    int mode = SPI_DEFAULT_MODE;
    bool lsb_first = true;
    for (size_t length = 0; *rest; rest += length) {
        length = 1 + strcspn(rest + 1, ",");
        if (length == 7 && strncmp(rest, ",mode=", 6) == 0 && rest[6] >= '0' && rest[6] <= '3')
            mode = rest[6] - '0';
        else if (length == 4 && (strncmp(rest, ",msb", 4) == 0 || strncmp(rest, ",lsb", 4) == 0))
            lsb_first = rest[1] == 'l';
        else {
            error_set(error, FAILURE_USAGE,
                      "an SPI port takes ,mode=0 to ,mode=3 and ,msb or ,lsb; not '%s'", rest);
            return NULL;
        }
    }
    return spi_open(path, mode, lsb_first, error);
}

const char *port_state_file(const char *name)
{
    const char *colon = strncmp(name, "sim:", 4) == 0 ? strchr(name + 4, ':') : NULL;
    return colon && colon[1] ? colon + 1 : NULL;
}

uint64_t port_stamp(const char *name)
{
    struct stat status;
    if (stat(name, &status) != 0)
        return 0;
    return (uint64_t)status.st_ino << 32 ^ (uint64_t)status.st_ctime;
}

struct transport *port_open(const char *name, sim_reporter *report, struct error *error)
{
    const bool is_i2c = strncmp(name, "i2c:", 4) == 0;
    if (strncmp(name, "sim:", 4) == 0)
        return sim_transport_open(name + 4, report, error);
    if (!is_i2c && strncmp(name, "spi:", 4) != 0)
        return serial_open(name, error);
    struct buffer path = {0};
    const size_t length = strcspn(name + 4, is_i2c ? "@" : ",");
    buffer_add(&path, name + 4, length);
    struct transport *transport =
        (is_i2c ? open_i2c : open_spi)(buffer_text(&path), name + 4 + length, error);
    buffer_free(&path);
    return transport;
}

void port_list(struct buffer *out)
{
    size_t count = 0;
    struct serial_port *ports = serial_list(&count);
    for (size_t i = 0; i < count; i++)
        buffer_print(out, "%-16s %-4s %s\n", ports[i].path, ports[i].is_usb ? "USB" : "",
                     ports[i].description);
    free(ports);
}

bool port_choose(struct buffer *name, struct error *error)
{
    size_t count = 0;
    size_t usb_count = 0;
    struct buffer list = {0};
    struct serial_port *ports = serial_list(&count);
    for (size_t i = 0; i < count; i++) {
        if (ports[i].is_usb && usb_count++ == 0)
            buffer_print(name, "%s", ports[i].path);
        buffer_print(&list, "%s%s", i ? ", " : "; the serial ports are ", ports[i].path);
    }
    if (usb_count != 1)
        error_set(error, FAILURE_LINK,
                  "%s USB serial port is plugged in, so name the port with -p or EDIP_PORT%s",
                  usb_count ? "more than one" : "no", buffer_text(&list));
    buffer_free(&list);
    free(ports);
    return usb_count == 1;
}
