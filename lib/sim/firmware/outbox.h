/* The send buffer. */
#ifndef EDIP_SIM_FIRMWARE_OUTBOX_H
#define EDIP_SIM_FIRMWARE_OUTBOX_H

#include "lib/sim/firmware/firmware.h"

struct outbox {
    struct buffer waiting;
    struct buffer *line; /* without the small protocol, where bytes go at once; else NULL */
};

void outbox_send(struct firmware *firmware, struct span bytes);
/* For what is larger than any send buffer, so that the display has to wait for the host. */
void outbox_stream(struct firmware *firmware, struct span bytes);
/* ESC, the letter, the length, the data. */
void outbox_reply(struct firmware *firmware, char letter, struct span data);
#define OUTBOX_NUMBERS(firmware, letter, ...)                                                      \
    outbox_reply(                                                                                  \
        firmware, letter,                                                                          \
        (struct span){(const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})})
/* Whether the display waits for the host to make room. */
bool outbox_is_overfull(const struct firmware *firmware);

command_handler run_send_bytes;

#endif
