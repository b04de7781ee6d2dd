/* The state file of the virtual display. See formats/README.md. */
#ifndef EDIP_FORMATS_MEMORY_STATE_H
#define EDIP_FORMATS_MEMORY_STATE_H

#include "formats/base/buffer.h"

struct state_file {
    char model[32];
    uint32_t memory_size;
    uint32_t write_address; /* of the record that the display is inside */
    uint32_t write_left;
    bool has_brightness;
    uint8_t brightness; /* that #Y@ has saved */
    struct span memory; /* from address 0; the rest is erased */
};

bool state_write(const struct state_file *state, struct buffer *out, struct error *error);
/* `state->memory` points into `bytes`. */
bool state_read(struct span bytes, struct state_file *state, struct error *error);

#endif
