#include "lib/sim/wire.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/system.h"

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

static struct firmware *firmware_of(const struct wire *wire)
{
    return wire->interpreter->firmware;
}

static void follow_restart(struct wire *wire)
{
    if (wire->restarts == wire->interpreter->restarts)
        return;
    wire->restarts = wire->interpreter->restarts;
    wire->protocol = (struct protocol){.selected = wire->config->address == PACKET_DEFAULT_ADDRESS,
                                       .send_size = wire->config->model->send_limit,
                                       .timeout = PACKET_DEFAULT_TIMEOUT};
}

void wire_select(struct wire *wire)
{
    follow_restart(wire);
    wire->protocol.selected = true;
}

bool wire_is_cut(const struct wire *wire)
{
    return wire->config->cut_after > 0 && wire->packets >= wire->config->cut_after;
}

static enum fault roll_fault(struct wire *wire)
{
    const struct sim_faults *faults = &wire->config->faults;
    const int chances[FAULT_NONE] = {
        [FAULT_NAK] = faults->nak,
        [FAULT_LOSE_PACKET] = faults->lose_packet,
        [FAULT_CUT_PACKET] = faults->cut_packet,
        [FAULT_LOSE_ACK] = faults->lose_ack,
        [FAULT_GARBLE_ACK] = faults->garble_ack,
        [FAULT_GARBLE_REPLY] = faults->garble_reply,
        [FAULT_TOUCH] = faults->touch,
    };
    int roll = (int)random_below(&wire->random_state, 10000);
    enum fault fault = 0;
    while (fault < FAULT_NONE && roll >= chances[fault])
        roll -= chances[fault++];
    return fault;
}

static uint8_t garbled(struct wire *wire, uint8_t byte)
{
    return (uint8_t)(byte ^ 1U << random_below(&wire->random_state, 8));
}

static size_t room(const struct wire *wire)
{
    const size_t waiting = interpreter_backlog(wire->interpreter);
    return (size_t)wire->config->receive_buffer -
           min_size(waiting, (size_t)wire->config->receive_buffer);
}

static void acknowledge(struct wire *wire, enum fault fault)
{
    if (fault != FAULT_LOSE_ACK)
        buffer_u8(&wire->output,
                  fault == FAULT_GARBLE_ACK ? garbled(wire, PACKET_ACK) : PACKET_ACK);
}

static void answer(struct wire *wire, enum fault fault, struct packet reply)
{
    acknowledge(wire, fault);
    wire->protocol.last_reply = reply;
    if (fault == FAULT_GARBLE_REPLY && reply.size > 0) {
        uint8_t *byte = &reply.bytes[random_below(&wire->random_state, reply.size)];
        *byte = garbled(wire, *byte);
    }
    buffer_append(&wire->output, packet_span(&reply));
}

static struct packet take_replies(struct wire *wire)
{
    struct buffer *replies = &firmware_of(wire)->outbox->waiting;
    size_t size = min_size(replies->size, (size_t)wire->protocol.send_size);
    if (wire->split_reply && size > 1) {
        size = 1 + random_below(&wire->random_state, size - 1);
        wire->split_reply = false;
    }
    const struct packet packet = packet_make(PACKET_DATA, span_part(buffer_span(replies), 0, size));
    buffer_drop_front(replies, size);
    return packet;
}

static void handle_control(struct wire *wire, enum fault fault, struct span data)
{
    struct protocol *protocol = &wire->protocol;
    const uint8_t levels[] = {(uint8_t)min_size(firmware_of(wire)->outbox->waiting.size, 255),
                              (uint8_t)min_size(room(wire), 255)};
    const uint8_t settings[] = {(uint8_t)wire->config->packet_limit, (uint8_t)protocol->send_size,
                                (uint8_t)protocol->timeout};
    if (span_equal(data, span_of_text("S"))) {
        answer(wire, fault, take_replies(wire));
        interpreter_run(wire->interpreter); /* it may have been waiting for room */
    } else if (span_equal(data, span_of_text("R")))
        answer(wire, fault, protocol->last_reply);
    else if (span_equal(data, span_of_text("I")))
        answer(wire, fault, packet_make(PACKET_CONTROL, (struct span){levels, sizeof levels}));
    else if (span_equal(data, span_of_text("P")) &&
             wire->config->firmware >= wire->config->model->settings_since)
        answer(wire, fault, packet_make(PACKET_CONTROL, (struct span){settings, sizeof settings}));
    else if (data.size == 3 && data.data[0] == 'D' && data.data[1] > 0 && data.data[2] > 0) {
        protocol->send_size = min_int(data.data[1], wire->config->model->send_limit);
        protocol->timeout = data.data[2];
        acknowledge(wire, fault);
    } else
        buffer_u8(&wire->output, PACKET_NAK);
}

static bool is_addressing(const struct packet *packet)
{
    const struct span data = packet_data(packet);
    return packet->bytes[0] == PACKET_CONTROL && packet_is_valid(packet) && data.size == 3 &&
           (span_starts(data, "AS") || span_starts(data, "AD"));
}

static void handle_packet(struct wire *wire, enum fault fault, const struct packet *packet)
{
    const struct span data = packet_data(packet);
    const bool is_data = packet->bytes[0] == PACKET_DATA;
    if (is_addressing(packet) ? data.data[2] != firmware_of(wire)->system->address
                              : !wire->protocol.selected)
        return;
    if (fault == FAULT_TOUCH) {
        OUTBOX_NUMBERS(firmware_of(wire), 'A',
                       (uint8_t)(1 + random_below(&wire->random_state, 255)));
        wire->split_reply = true;
    }
    if (fault == FAULT_NAK || !packet_is_valid(packet) ||
        data.size > (size_t)wire->config->packet_limit || (is_data && data.size > room(wire)))
        buffer_u8(&wire->output, PACKET_NAK);
    else if (is_addressing(packet)) {
        wire->protocol.selected = data.data[1] == 'S';
        acknowledge(wire, fault);
    } else if (is_data) {
        acknowledge(wire, fault);
        interpreter_feed(wire->interpreter, data);
    } else
        handle_control(wire, fault, data);
}

static void receive_byte(struct wire *wire, uint8_t byte)
{
    struct packet *packet = &wire->protocol.packet;
    follow_restart(wire);
    if (firmware_of(wire)->now - wire->last_byte_at > (uint64_t)wire->protocol.timeout * 10000)
        packet->size = 0;
    wire->last_byte_at = firmware_of(wire)->now;
    if (packet->size == 0 && byte != PACKET_DATA && byte != PACKET_CONTROL)
        return;
    packet->bytes[packet->size++] = byte;
    if (!packet_is_complete(packet))
        return;
    const enum fault fault = roll_fault(wire);
    const struct packet whole = *packet;
    wire->packets++;
    packet->size = fault == FAULT_CUT_PACKET ? packet->size - 1 : 0;
    if (fault != FAULT_CUT_PACKET && fault != FAULT_LOSE_PACKET)
        handle_packet(wire, fault, &whole);
}

static bool hears(const struct wire *wire)
{
    return !wire_is_cut(wire) && interpreter_hears(wire->interpreter);
}

void wire_receive(struct wire *wire, struct span bytes)
{
    for (size_t i = 0; !wire->config->raw && i < bytes.size && hears(wire); i++)
        receive_byte(wire, bytes.data[i]);
    /* Without the protocol, nothing tells the sender that the buffer is full. */
    while (wire->config->raw && bytes.size > 0 && hears(wire)) {
        const struct span taken = span_part(bytes, 0, room(wire));
        if (taken.size == 0) {
            notice(firmware_of(wire), "the receive buffer overflowed, and bytes were lost");
            return;
        }
        interpreter_feed(wire->interpreter, taken);
        bytes = span_from(bytes, taken.size);
    }
}
