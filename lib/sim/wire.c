/* The display's end of the small protocol, and the faults of a bad line. */
#include "formats/base/reader.h"
#include "lib/sim/machine.h"

enum fault {
    FAULT_NAK,
    FAULT_LOSE_PACKET,
    FAULT_CUT_PACKET,
    FAULT_LOSE_ACK,
    FAULT_GARBLE_ACK,
    FAULT_GARBLE_REPLY,
    FAULT_TOUCH,
    FAULT_NONE,
};

struct buffer *sim_output(struct sim *sim)
{
    return &sim->output;
}

struct buffer *sim_replies(struct sim *sim)
{
    return &sim->firmware.replies;
}

void sim_select(struct sim *sim)
{
    sim->firmware.selected = true;
}

int sim_packets_heard(const struct sim *sim)
{
    return sim->packets;
}

bool sim_is_cut(const struct sim *sim)
{
    return sim->config.cut_after > 0 && sim->packets >= sim->config.cut_after;
}

void sim_reconnect(struct sim *sim)
{
    sim->config.cut_after = 0;
    buffer_truncate(&sim->output, 0);
}

static enum fault roll_fault(struct sim *sim)
{
    const struct sim_faults *faults = &sim->config.faults;
    const int chances[FAULT_NONE] = {faults->nak,      faults->lose_packet, faults->cut_packet,
                                     faults->lose_ack, faults->garble_ack,  faults->garble_reply,
                                     faults->touch};
    int roll = (int)random_below(&sim->random_state, 10000);
    enum fault fault = 0;
    while (fault < FAULT_NONE && roll >= chances[fault])
        roll -= chances[fault++];
    return fault;
}

static uint8_t garbled(struct sim *sim, uint8_t byte)
{
    return (uint8_t)(byte ^ 1U << random_below(&sim->random_state, 8));
}

static size_t room(const struct sim *sim)
{
    const size_t waiting = sim->firmware.input.size - sim->firmware.examined;
    return (size_t)sim->config.receive_buffer -
           min_size(waiting, (size_t)sim->config.receive_buffer);
}

static void acknowledge(struct sim *sim, enum fault fault)
{
    if (fault != FAULT_LOSE_ACK)
        buffer_u8(&sim->output, fault == FAULT_GARBLE_ACK ? garbled(sim, PACKET_ACK) : PACKET_ACK);
}

static void answer(struct sim *sim, enum fault fault, struct packet reply)
{
    acknowledge(sim, fault);
    sim->firmware.last_reply = reply;
    if (fault == FAULT_GARBLE_REPLY && reply.size > 0) {
        uint8_t *byte = &reply.bytes[random_below(&sim->random_state, reply.size)];
        *byte = garbled(sim, *byte);
    }
    buffer_append(&sim->output, packet_span(&reply));
}

static struct packet take_replies(struct sim *sim)
{
    struct buffer *replies = &sim->firmware.replies;
    size_t size = min_size(replies->size, (size_t)sim->firmware.send_size);
    if (sim->split_reply && size > 1) {
        size = 1 + random_below(&sim->random_state, size - 1);
        sim->split_reply = false;
    }
    const struct packet packet = packet_make(PACKET_DATA, span_part(buffer_span(replies), 0, size));
    buffer_drop_front(replies, size);
    return packet;
}

static void handle_control(struct sim *sim, enum fault fault, struct span data)
{
    struct firmware *firmware = &sim->firmware;
    const uint8_t levels[] = {(uint8_t)min_size(firmware->replies.size, 255),
                              (uint8_t)min_size(room(sim), 255)};
    const uint8_t settings[] = {(uint8_t)sim->config.packet_limit, (uint8_t)firmware->send_size,
                                (uint8_t)firmware->timeout};
    if (span_equal(data, span_of_text("S"))) {
        answer(sim, fault, take_replies(sim));
        interpreter_run(sim); /* it may have been waiting for room */
    } else if (span_equal(data, span_of_text("R")))
        answer(sim, fault, firmware->last_reply);
    else if (span_equal(data, span_of_text("I")))
        answer(sim, fault, packet_make(PACKET_CONTROL, (struct span){levels, sizeof levels}));
    else if (span_equal(data, span_of_text("P")) &&
             sim->config.firmware >= sim->model->settings_since)
        answer(sim, fault, packet_make(PACKET_CONTROL, (struct span){settings, sizeof settings}));
    else if (data.size == 3 && data.data[0] == 'D' && data.data[1] > 0 && data.data[2] > 0) {
        firmware->send_size = min_int(data.data[1], sim->model->send_limit);
        firmware->timeout = data.data[2];
        acknowledge(sim, fault);
    } else
        buffer_u8(&sim->output, PACKET_NAK);
}

static bool is_addressing(const struct packet *packet)
{
    const struct span data = packet_data(packet);
    return packet->bytes[0] == PACKET_CONTROL && packet_is_valid(packet) && data.size == 3 &&
           (span_starts(data, "AS") || span_starts(data, "AD"));
}

static void handle_packet(struct sim *sim, enum fault fault, const struct packet *packet)
{
    const struct span data = packet_data(packet);
    const bool is_data = packet->bytes[0] == PACKET_DATA;
    if (is_addressing(packet) ? data.data[2] != sim->firmware.address : !sim->firmware.selected)
        return;
    if (fault == FAULT_TOUCH) {
        SEND_NUMBERS(sim, 'A', (uint8_t)(1 + random_below(&sim->random_state, 255)));
        sim->split_reply = true;
    }
    if (fault == FAULT_NAK || !packet_is_valid(packet) ||
        data.size > (size_t)sim->config.packet_limit || (is_data && data.size > room(sim)))
        buffer_u8(&sim->output, PACKET_NAK);
    else if (is_addressing(packet)) {
        sim->firmware.selected = data.data[1] == 'S';
        acknowledge(sim, fault);
    } else if (is_data) {
        acknowledge(sim, fault);
        sim_feed(sim, data);
    } else
        handle_control(sim, fault, data);
}

static void receive_byte(struct sim *sim, uint8_t byte)
{
    struct packet *packet = &sim->firmware.packet;
    if (sim->now - sim->last_byte_at > (uint64_t)sim->firmware.timeout * 10000)
        packet->size = 0;
    sim->last_byte_at = sim->now;
    if (packet->size == 0 && byte != PACKET_DATA && byte != PACKET_CONTROL)
        return;
    packet->bytes[packet->size++] = byte;
    if (!packet_is_complete(packet))
        return;
    const enum fault fault = roll_fault(sim);
    const struct packet whole = *packet;
    sim->packets++;
    packet->size = fault == FAULT_CUT_PACKET ? packet->size - 1 : 0;
    if (fault != FAULT_CUT_PACKET && fault != FAULT_LOSE_PACKET)
        handle_packet(sim, fault, &whole);
}

static bool hears(const struct sim *sim)
{
    const struct macros *macros = &sim->firmware.macros;
    const bool starting = sim->config.unknowns.deaf_at_start && macros->depth > 0 && macros->base;
    return !sim_is_cut(sim) && sim->now >= sim->deaf_until && !sim->firmware.asleep && !starting;
}

void sim_receive(struct sim *sim, struct span bytes)
{
    for (size_t i = 0; !sim->config.raw && i < bytes.size && hears(sim); i++)
        receive_byte(sim, bytes.data[i]);
    /* Without the protocol, nothing tells the sender that the buffer is full. */
    while (sim->config.raw && bytes.size > 0 && hears(sim)) {
        const struct span taken = span_part(bytes, 0, room(sim));
        if (taken.size == 0) {
            notice(sim, "the receive buffer overflowed, and bytes were lost");
            return;
        }
        sim_feed(sim, taken);
        bytes = span_from(bytes, taken.size);
    }
}
