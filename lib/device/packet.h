/* A packet of the small protocol: start byte, length, data, and the sum of all of those. */
#ifndef EDIP_DEVICE_PACKET_H
#define EDIP_DEVICE_PACKET_H

#include "formats/base/buffer.h"

enum {
    PACKET_ACK = 0x06,
    PACKET_DATA = 0x11,
    PACKET_CONTROL = 0x12,
    PACKET_NAK = 0x15,
    PACKET_MAX_DATA = 255,
    PACKET_FRAMING = 3,
    PACKET_DEFAULT_TIMEOUT = 200, /* in 0.01 s: a display drops part of a packet after this */
    PACKET_DEFAULT_ADDRESS = 7,   /* the one that is selected after a restart */
};

struct packet {
    uint8_t bytes[PACKET_MAX_DATA + PACKET_FRAMING];
    size_t size;
};

struct packet packet_make(uint8_t start, struct span data);
/* Whether the packet has as many bytes as its length byte asks for. */
bool packet_is_complete(const struct packet *packet);
bool packet_is_valid(const struct packet *packet);
struct span packet_data(const struct packet *packet);
struct span packet_span(const struct packet *packet);

#endif
