#include "lib/sim/uart.h"

enum {
    FRAME_BITS = 10
};

/* A start bit of 0, the data from its lowest bit, and a stop bit of 1. An idle line is 1. */
static unsigned level(struct span bytes, uint64_t bit)
{
    if (bit / FRAME_BITS >= bytes.size)
        return 1;
    const unsigned frame = 0x200U | (unsigned)bytes.data[bit / FRAME_BITS] << 1;
    return frame >> (bit % FRAME_BITS) & 1U;
}

/* The receiver starts at a falling edge, and looks at the middle of each of its own bits. */
void uart_hear(struct span bytes, int sent_baud, int heard_baud, struct buffer *out)
{
    /* Times are in units that make both of these whole. */
    const uint64_t sent_bit = 2 * (uint64_t)heard_baud;
    const uint64_t half_heard_bit = (uint64_t)sent_baud;
    uint64_t ready = 0;
    if (sent_baud == 0 || heard_baud == 0)
        return;
    for (uint64_t bit = 0; bit < (uint64_t)bytes.size * FRAME_BITS; bit++) {
        const uint64_t edge = bit * sent_bit;
        const bool falls = !level(bytes, bit) && (bit == 0 || level(bytes, bit - 1));
        if (!falls || edge < ready || level(bytes, (edge + half_heard_bit) / sent_bit))
            continue;
        unsigned byte = 0;
        for (unsigned i = 0; i < 8; i++)
            byte |= level(bytes, (edge + (2 * i + 3) * half_heard_bit) / sent_bit) << i;
        buffer_u8(out, byte);
        ready = edge + (2 * FRAME_BITS - 1) * half_heard_bit;
    }
}
