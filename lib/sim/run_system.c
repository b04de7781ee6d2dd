/* Replies to the host, the address, the backlight and sleep. */
#include "formats/base/crc.h"
#include "formats/memory/df.h"
#include "lib/sim/machine.h"

enum {
    MOST_REPLY_BYTES = 1 << 20,
    REVISION = 'A',
    ROM_CHECKSUM = 0x5A5A,
};

void send_stream(struct sim *sim, struct span bytes)
{
    struct buffer *target = sim->config.raw ? &sim->output : &sim->firmware.replies;
    if (target->size + bytes.size > MOST_REPLY_BYTES)
        notice(sim, "the send buffer is full, and replies were lost");
    else
        buffer_append(target, bytes);
}

void send_bytes(struct sim *sim, struct span bytes)
{
    const struct sim_unknowns *unknowns = &sim->config.unknowns;
    const size_t size = (size_t)unknowns->send_buffer;
    const size_t room = size - min_size(size, sim->firmware.replies.size);
    const bool drops = size > 0 && !unknowns->send_waits && !sim->config.raw && bytes.size > room;
    if (drops)
        notice(sim, "the send buffer is full, and replies were lost");
    send_stream(sim, drops ? span_part(bytes, 0, room) : bytes);
}

void send_reply(struct sim *sim, char letter, struct span data)
{
    const uint8_t head[] = {ESCAPE, (uint8_t)letter, (uint8_t)data.size};
    send_bytes(sim, (struct span){head, sizeof head});
    send_bytes(sim, data);
}

void add_version(const struct sim *sim, struct buffer *out)
{
    buffer_print(out, "EA %s V%d.%d Rev.%c TP+", sim->model->name, sim->config.firmware / 10,
                 sim->config.firmware % 10, REVISION);
}

/* What the display says of its memory, which may be counted in more than one way. */
static struct image_check reported_check(const struct sim *sim)
{
    const struct span memory = sim_memory(sim);
    struct image_check check = memory_check(sim);
    const size_t system = sim->model->format == FORMAT_EEP ? check.length : df_system_size(memory);
    if (check.actual != check.due)
        return check;
    if (sim->config.unknowns.whole_checksum) {
        check.actual = crc16(crc16(0, span_part(memory, 0, system)),
                             span_part(memory, IMAGE_DATA_START, check.length - system));
        check.due = check.actual;
    }
    if (sim->config.unknowns.short_length)
        check.length -= sim->model->format == FORMAT_EEP ? min_size(system, 2) : system;
    return check;
}

static void add_info(const struct sim *sim, struct buffer *out)
{
    const bool is_long = sim->config.firmware >= sim->model->long_info_since;
    const struct rect bounds = canvas_bounds(&sim->screen);
    const struct image_check check = reported_check(sim);
    buffer_number(out, (size_t)bounds.width, 1 + is_long);
    buffer_number(out, (size_t)bounds.height, 1 + is_long);
    buffer_print(out, "%c%c++", sim->config.firmware, REVISION);
    buffer_u16(out, ROM_CHECKSUM);
    buffer_u16(out, ROM_CHECKSUM);
    if (is_long)
        buffer_u16(out, (size_t)sim->config.memory_kb);
    buffer_u16(out, check.actual);
    buffer_u16(out, check.due);
    if (is_long)
        buffer_u24(out, check.length);
}

static void send_made(struct sim *sim, char letter,
                      void (*add)(const struct sim *, struct buffer *))
{
    struct buffer data = {0};
    add(sim, &data);
    send_reply(sim, letter, buffer_span(&data));
    sim->screen.work += sim->memory.bytes.size / 16; /* for the checksum */
    buffer_free(&data);
}

void send_info(struct sim *sim)
{
    sim->firmware.info_due = false;
    send_made(sim, 'I', add_info);
}

bool run_system(struct sim *sim, const struct call *call)
{
    struct firmware *firmware = &sim->firmware;
    const int *values = call->values;
    switch (call->command->operation) {
    case OP_SEND_BYTES:
        send_bytes(sim, call->tail);
        return true;
    case OP_SEND_VERSION:
        send_made(sim, 'V', add_version);
        return true;
    case OP_SEND_NAME:
        send_reply(sim, 'J', memory_project_name(sim));
        return true;
    case OP_SEND_INFO:
        firmware->info_due = true;
        firmware->busy_until = sim->now + (uint64_t)sim->config.unknowns.checksum_ms * 1000;
        return true;
    case OP_ADDRESS:
        firmware->address = sim->config.address == 0 ? values[0] : firmware->address;
        return true;
    case OP_POWER_DOWN:
        firmware->asleep = true;
        firmware->blanked = values[0] == 0;
        firmware->touch_wakes = values[1];
        return true;
    case OP_BRIGHTNESS:
        sim->pins.brightness = min_int(values[0], 100);
        return true;
    case OP_BRIGHTNESS_STEP:
        sim->pins.brightness = clamp_int(sim->pins.brightness + call->command->variant, 0, 100);
        return true;
    default:
        return call->command->operation == OP_HARDWARE;
    }
}
