#include "formats/memory/state.h"

#include "formats/base/crc.h"
#include "formats/base/reader.h"

#include <ctype.h>

#define MAGIC "EDIPSIM\n"

enum {
    PLAIN_VERSION = 1,
    BRIGHTNESS_VERSION = 2,
};

bool state_write(const struct state_file *state, struct buffer *out, struct error *error)
{
    struct span memory = state->memory;
    while (memory.size > 0 && memory.data[memory.size - 1] == 0xFF)
        memory.size--;
    buffer_print(out, MAGIC);
    buffer_u16(out, state->has_brightness ? BRIGHTNESS_VERSION : PLAIN_VERSION);
    buffer_add(out, state->model, sizeof state->model);
    buffer_number(out, state->memory_size, 4);
    buffer_number(out, state->write_address, 4);
    buffer_number(out, state->write_left, 4);
    buffer_number(out, memory.size, 4);
    buffer_append(out, memory);
    if (state->has_brightness)
        buffer_u8(out, state->brightness);
    buffer_u16(out, crc16(0, buffer_span(out)));
    return buffer_check(out, error);
}

bool state_read(struct span bytes, struct state_file *state, struct error *error)
{
    struct reader reader = reader_at(bytes, 0);
    *state = (struct state_file){0};
    if (!read_literal(&reader, MAGIC))
        return fail(error, "not a state file of the virtual display");
    const unsigned version = read_u16(&reader);
    if (!reader.overrun && version != PLAIN_VERSION && version != BRIGHTNESS_VERSION)
        return fail(error, "the state file has version %u; this release reads up to version %d",
                    version, BRIGHTNESS_VERSION);
    const struct span model = read_span(&reader, sizeof state->model);
    for (size_t i = 0; i + 1 < model.size && isgraph(model.data[i]); i++)
        state->model[i] = (char)model.data[i];
    state->memory_size = read_u32(&reader);
    state->write_address = read_u32(&reader);
    state->write_left = read_u32(&reader);
    state->memory = read_span(&reader, read_u32(&reader));
    state->has_brightness = version == BRIGHTNESS_VERSION;
    if (state->has_brightness)
        state->brightness = read_u8(&reader);
    const uint16_t actual = crc16(0, span_part(bytes, 0, reader.position));
    if (read_u16(&reader) != actual || reader.overrun || reader_left(&reader) > 0 ||
        state->memory.size > state->memory_size)
        return fail(error, "the state file is cut off or damaged");
    return true;
}
