#include "lib/sim/wire.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/system.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_TRACED_BYTES = 260
};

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

static void trace_bytes(const struct wire *wire, const char *what, struct span bytes)
{
    struct buffer text = {0};
    if (!is_tracing(firmware_of(wire)) || bytes.size == 0)
        return;
    for (size_t i = 0; i < bytes.size && i < MOST_TRACED_BYTES; i++)
        buffer_print(&text, " %02X", bytes.data[i]);
    trace_wire(firmware_of(wire), "%s%s%s", what, buffer_text(&text),
               bytes.size > MOST_TRACED_BYTES ? " ..." : "");
    buffer_free(&text);
}

static void trace_ignored(const struct wire *wire, const char *reason, struct span bytes)
{
    char what[80];
    snprintf(what, sizeof what, "ignored, %s:", reason);
    trace_bytes(wire, what, bytes);
}

static void refuse(struct wire *wire, const char *reason)
{
    trace_wire(firmware_of(wire), "> NAK: %s", reason);
    buffer_u8(&wire->output, PACKET_NAK);
}

/* On a line that is known to be bad, the host is not to blame. */
static bool is_line_sound(const struct wire *wire)
{
    return !wire->misheard && wire->config->faults.cut_packet == 0;
}

static void refuse_mistake(struct wire *wire, const char *reason)
{
    refuse(wire, reason);
    if (is_line_sound(wire))
        complain(firmware_of(wire), "refused a packet (NAK): %s", reason);
}

static void acknowledge(struct wire *wire, enum fault fault)
{
    trace_wire(firmware_of(wire), "> ACK%s",
               fault == FAULT_LOSE_ACK || fault == FAULT_GARBLE_ACK ? ", spoilt on purpose" : "");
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
    trace_bytes(wire, ">", packet_span(&reply));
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

/* The bytes that a request needs; 0 if there is no such request. */
static size_t request_size(struct span data)
{
    if (span_starts(data, "AS") || span_starts(data, "AD") || span_starts(data, "D"))
        return 3;
    return data.size > 0 && data.data[0] && strchr("SRIP", data.data[0]);
}

static bool is_request(struct span data)
{
    return request_size(data) > 0 && data.size >= request_size(data);
}

static void change_settings(struct wire *wire, enum fault fault, int send_size, int timeout)
{
    if (send_size == 0 || timeout == 0) {
        refuse_mistake(wire, "the request D has a size or timeout of 0");
        return;
    }
    wire->protocol.send_size = min_int(send_size, wire->config->model->send_limit);
    wire->protocol.timeout = timeout;
    acknowledge(wire, fault);
}

static void handle_request(struct wire *wire, enum fault fault, struct span data)
{
    struct protocol *protocol = &wire->protocol;
    const uint8_t levels[] = {(uint8_t)min_size(firmware_of(wire)->outbox->waiting.size, 255),
                              (uint8_t)min_size(room(wire), 255)};
    const uint8_t settings[] = {(uint8_t)wire->config->packet_limit, (uint8_t)protocol->send_size,
                                (uint8_t)protocol->timeout};
    const uint8_t letter = data.data[0];
    if (data.size > request_size(data))
        mention(firmware_of(wire), "spare bytes",
                "the request %c has spare bytes; a display ignores them", letter);
    if (letter == 'S') {
        answer(wire, fault, take_replies(wire));
        interpreter_run(wire->interpreter); /* it may have been waiting for room */
    } else if (letter == 'R')
        answer(wire, fault, protocol->last_reply);
    else if (letter == 'I')
        answer(wire, fault, packet_make(PACKET_CONTROL, (struct span){levels, sizeof levels}));
    else if (letter == 'D')
        change_settings(wire, fault, data.data[1], data.data[2]);
    else if (letter == 'A') {
        protocol->selected = data.data[1] == 'S';
        acknowledge(wire, fault);
    } else if (wire->config->firmware >= wire->config->model->settings_since)
        answer(wire, fault, packet_make(PACKET_CONTROL, (struct span){settings, sizeof settings}));
    else
        refuse(wire, "this firmware lacks the request P");
}

static bool is_for_us(const struct wire *wire, const struct packet *packet)
{
    const struct span data = packet_data(packet);
    if (packet->bytes[0] == PACKET_CONTROL && packet_is_valid(packet) && is_request(data) &&
        span_starts(data, "A"))
        return data.data[2] == firmware_of(wire)->system->address;
    return wire->protocol.selected;
}

/* Says in `reason` what a host has got wrong. */
static bool is_malformed(const struct wire *wire, const struct packet *packet, char *reason,
                         size_t size)
{
    const struct span data = packet_data(packet);
    if (!packet_is_valid(packet))
        snprintf(reason, size, "bad sum; the last byte must be the sum of all before it");
    else if (data.size > (size_t)wire->config->packet_limit)
        snprintf(reason, size, "too long; this display takes %d bytes of data at most",
                 wire->config->packet_limit);
    else if (packet->bytes[0] == PACKET_CONTROL && !is_request(data))
        snprintf(reason, size, "unknown request; after DC2 comes S, R, I, P, D or A");
    else
        return false;
    return true;
}

static void handle_packet(struct wire *wire, enum fault fault, const struct packet *packet)
{
    const struct span data = packet_data(packet);
    char reason[80];
    if (!is_for_us(wire, packet)) {
        trace_wire(firmware_of(wire), "ignored: not selected; this display's address is %d",
                   firmware_of(wire)->system->address);
        return;
    }
    if (fault == FAULT_TOUCH) {
        OUTBOX_NUMBERS(firmware_of(wire), 'A',
                       (uint8_t)(1 + random_below(&wire->random_state, 255)));
        wire->split_reply = true;
    }
    if (fault == FAULT_NAK)
        refuse(wire, "on purpose");
    else if (is_malformed(wire, packet, reason, sizeof reason))
        refuse_mistake(wire, reason);
    else if (packet->bytes[0] == PACKET_CONTROL)
        handle_request(wire, fault, data);
    else if (data.size > room(wire))
        refuse(wire, "the receive buffer is full");
    else {
        acknowledge(wire, fault);
        interpreter_feed(wire->interpreter, data);
    }
}

static void end_packet(struct wire *wire)
{
    struct packet *packet = &wire->protocol.packet;
    const enum fault fault = roll_fault(wire);
    const struct packet whole = *packet;
    wire->packets++;
    wire->misheard &= !packet_is_valid(&whole);
    packet->size = fault == FAULT_CUT_PACKET ? packet->size - 1 : 0;
    trace_bytes(wire, "<", packet_span(&whole));
    if (fault == FAULT_CUT_PACKET || fault == FAULT_LOSE_PACKET)
        trace_wire(firmware_of(wire), "ignored: lost on purpose");
    else
        handle_packet(wire, fault, &whole);
}

static void drop_stale_packet(struct wire *wire)
{
    struct packet *packet = &wire->protocol.packet;
    const uint64_t now = firmware_of(wire)->now;
    if (now - wire->last_byte_at > (uint64_t)wire->protocol.timeout * 10000) {
        trace_ignored(wire, "unfinished when the timeout ran out", packet_span(packet));
        packet->size = 0;
    }
    wire->last_byte_at = now;
}

static size_t skip_noise(struct wire *wire, struct span bytes)
{
    size_t count = 0;
    while (count < bytes.size && bytes.data[count] != PACKET_DATA &&
           bytes.data[count] != PACKET_CONTROL)
        count++;
    trace_ignored(wire, "outside a packet", span_part(bytes, 0, count));
    if (count > 0 && is_line_sound(wire) && (bytes.data[0] == ESCAPE || bytes.data[0] == '#'))
        mention(firmware_of(wire), "outside a packet",
                "ignored a command outside a packet; for a host without the small protocol, give "
                "--raw");
    return count;
}

/* Each of these returns how many bytes it used. */
static size_t take_framed(struct wire *wire, struct span bytes)
{
    struct packet *packet = &wire->protocol.packet;
    follow_restart(wire);
    drop_stale_packet(wire);
    const size_t skipped = packet->size == 0 ? skip_noise(wire, bytes) : 0;
    if (skipped > 0)
        return skipped;
    packet->bytes[packet->size++] = bytes.data[0];
    if (packet_is_complete(packet))
        end_packet(wire);
    return 1;
}

/* Without the protocol, nothing tells the sender that the buffer is full. */
static size_t take_raw(struct wire *wire, struct span bytes)
{
    const struct span taken = span_part(bytes, 0, room(wire));
    if (taken.size == 0) {
        complain(firmware_of(wire), "the receive buffer overflowed, and bytes were lost");
        return bytes.size;
    }
    trace_bytes(wire, "<", taken);
    interpreter_feed(wire->interpreter, taken);
    return taken.size;
}

void wire_mishear(struct wire *wire, int host_baud)
{
    wire->misheard = true;
    trace_wire(firmware_of(wire), "wrong rate: the host sends at %d baud", host_baud);
    mention(firmware_of(wire), "wrong rate",
            "wrong rate: the host sends at %d baud, and the display listens at %d", host_baud,
            wire->config->baud);
}

void wire_receive(struct wire *wire, struct span bytes)
{
    while (bytes.size > 0 && !wire_is_cut(wire)) {
        const char *deafness = interpreter_deafness(wire->interpreter);
        if (deafness) {
            wire->misheard = true;
            trace_ignored(wire, deafness, bytes);
            return;
        }
        bytes = span_from(bytes, (wire->config->raw ? take_raw : take_framed)(wire, bytes));
    }
}
