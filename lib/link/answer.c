#include "lib/link/answer.h"

void line_count(struct line_state *line, uint8_t byte)
{
    line->heard++;
    line->signs += byte == PACKET_ACK || byte == PACKET_NAK;
}

static enum awaited kind_of(const struct packet *reply)
{
    if (reply->bytes[0] == PACKET_DATA)
        return AWAIT_DATA;
    if (packet_data(reply).size == 2)
        return AWAIT_LEVELS;
    return packet_data(reply).size == 3 ? AWAIT_SETTINGS : AWAIT_NOTHING;
}

static enum answer take_reply_byte(struct listener *listener, uint8_t byte)
{
    struct packet *reply = &listener->reply;
    reply->bytes[reply->size++] = byte;
    if (!packet_is_complete(reply))
        return ANSWER_NONE;
    const bool valid = packet_is_valid(reply);
    if (valid && kind_of(reply) == AWAIT_SETTINGS)
        listener->line->settings = *reply;
    if (valid && kind_of(reply) == listener->awaited) {
        listener->line->signs++;
        return ANSWER_GOOD;
    }
    if (!valid && !listener->only_good)
        return ANSWER_GARBLED;
    /* A sound reply of another kind answers an earlier packet, and so did its acknowledgement. */
    listener->taken = !valid;
    reply->size = 0;
    return ANSWER_NONE;
}

static enum answer take_answer_byte(struct listener *listener, uint8_t byte)
{
    const bool starts_reply = byte == PACKET_DATA || byte == PACKET_CONTROL;
    line_count(listener->line, byte);
    /* With the acknowledgement lost, a reply may come first. */
    if (listener->reply.size > 0 || (starts_reply && listener->awaited != AWAIT_NOTHING))
        return take_reply_byte(listener, byte);
    if (byte == PACKET_NAK && !listener->taken && !listener->only_good)
        return ANSWER_NAK;
    listener->taken |= byte == PACKET_ACK;
    return listener->taken && listener->awaited == AWAIT_NOTHING ? ANSWER_GOOD : ANSWER_NONE;
}

/* What looked like the start of an echo was the start of an answer. */
static enum answer take_as_answer(struct listener *listener, uint8_t byte)
{
    enum answer answer = ANSWER_NONE;
    for (size_t i = 0; answer == ANSWER_NONE && i < listener->echoed; i++)
        answer = take_answer_byte(listener, listener->sent.data[i]);
    listener->echoed = 0;
    return answer == ANSWER_NONE ? take_answer_byte(listener, byte) : answer;
}

/* No answer equals the packet that asks for it, so a whole copy of that is an echo. On a line that
 * echoes nothing counts before it, since a damaged echo may hold any byte. */
enum answer listener_take(struct listener *listener, uint8_t byte)
{
    const bool answering = listener->taken || listener->reply.size > 0;
    if (listener->echoed == listener->sent.size || answering)
        return take_answer_byte(listener, byte);
    if (byte == listener->sent.data[listener->echoed]) {
        listener->line->echoes |= ++listener->echoed == listener->sent.size;
        return ANSWER_NONE;
    }
    if (!listener->line->echoes)
        return take_as_answer(listener, byte);
    line_count(listener->line, byte);
    listener->echoed = byte == listener->sent.data[0];
    return ANSWER_NONE;
}
