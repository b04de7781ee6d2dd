#include "lib/device/packet.h"

#include <string.h>

static uint8_t sum(const uint8_t *bytes, size_t size)
{
    unsigned total = 0;
    for (size_t i = 0; i < size; i++)
        total += bytes[i];
    return (uint8_t)total;
}

struct packet packet_make(uint8_t start, struct span data)
{
    data = span_part(data, 0, PACKET_MAX_DATA);
    struct packet packet = {{start, (uint8_t)data.size}, data.size + PACKET_FRAMING};
    memcpy(packet.bytes + 2, data.data, data.size);
    packet.bytes[packet.size - 1] = sum(packet.bytes, packet.size - 1);
    return packet;
}

bool packet_is_complete(const struct packet *packet)
{
    return packet->size >= PACKET_FRAMING &&
           packet->size == (size_t)packet->bytes[1] + PACKET_FRAMING;
}

bool packet_is_valid(const struct packet *packet)
{
    return packet_is_complete(packet) &&
           packet->bytes[packet->size - 1] == sum(packet->bytes, packet->size - 1);
}

struct span packet_data(const struct packet *packet)
{
    return span_part(packet_span(packet), 2, packet->bytes[1]);
}

struct span packet_span(const struct packet *packet)
{
    return (struct span){packet->bytes, packet->size};
}
