/* host PORT: counts touches until the batch is full. It checks first that the display holds the
 * screens that it was compiled for. */
#include "screens.h"

#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum {
    ACK = 0x06,
    DC1 = 0x11,
    DC2 = 0x12,
    ESC = 0x1B,
    INFO_SIZE = 21,
};

static bool read_bytes(int port, uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (read(port, &bytes[i], 1) != 1)
            return false;
    return true;
}

static bool send_packet(int port, uint8_t start, const uint8_t *data, uint8_t size)
{
    uint8_t packet[258] = {start, size};
    uint8_t answer = 0;
    memcpy(packet + 2, data, size);
    for (int i = 0; i < size + 2; i++)
        packet[size + 2] = (uint8_t)(packet[size + 2] + packet[i]);
    return write(port, packet, size + 3U) == size + 3 && read_bytes(port, &answer, 1) &&
           answer == ACK;
}

/* Polls until the display has something to say. Returns its length, or -1. */
static int receive(int port, uint8_t data[256])
{
    uint8_t head[2] = {0};
    while (head[1] == 0) {
        usleep(10000);
        if (!send_packet(port, DC2, (const uint8_t *)"S", 1) || !read_bytes(port, head, 2) ||
            !read_bytes(port, data, head[1] + 1U))
            return -1;
    }
    return head[1];
}

static bool holds_our_screens(int port)
{
    uint8_t reply[256] = {0};
    if (!send_packet(port, DC1, (const uint8_t[]){ESC, 'S', 'I'}, 3) ||
        receive(port, reply) < 3 + INFO_SIZE)
        return false;
    const unsigned checksum = (unsigned)(reply[17] | reply[18] << 8);
    return checksum == EDIPC_STORED_CHECKSUM || checksum == EDIPC_IMAGE_CHECKSUM;
}

static bool count_batch(int port)
{
    for (uint8_t count = 0; count < EDIP_BATCH_SIZE;) {
        uint8_t events[256] = {0};
        const int size = receive(port, events);
        for (int i = 0; i + 4 <= size; i += 4)
            if (events[i + 1] == 'A' && events[i + 3] == EDIP_KEY_COUNT)
                printf("part %d\n", ++count);
        if (size < 0 ||
            !send_packet(port, DC1, (const uint8_t[]){ESC, 'B', 'A', EDIP_BATCH_BAR, count}, 5))
            return false;
    }
    return send_packet(port, DC1, (const uint8_t[]){ESC, 'M', 'N', EDIP_SHOW_DONE}, 4);
}

static int open_port(const char *path)
{
    const int port = open(path, O_RDWR | O_NOCTTY);
    struct termios settings;
    if (port < 0 || tcgetattr(port, &settings) != 0)
        return -1;
    cfmakeraw(&settings);
    cfsetspeed(&settings, B115200);
    settings.c_cc[VMIN] = 0;
    settings.c_cc[VTIME] = 100;
    return tcsetattr(port, TCSAFLUSH, &settings) == 0 ? port : -1;
}

int main(int argc, char **argv)
{
    const int port = argc == 2 ? open_port(argv[1]) : -1;
    if (port < 0) {
        fprintf(stderr, "usage: host PORT\n");
        return 2;
    }
    if (!holds_our_screens(port)) {
        fprintf(stderr, "the display does not hold this build of \"" EDIPC_PROJECT "\"\n");
        return 1;
    }
    printf("ready\n");
    fflush(stdout);
    return count_batch(port) ? 0 : 1;
}
