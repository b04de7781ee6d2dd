#include "lib/link/exchange.h"

enum {
    BUS_RETRY = 200,
    MOST_STALE_READS = 1000,
    TIMEOUT_MARGIN = 60 * MILLISECOND,
};

uint64_t link_now(const struct link *link)
{
    return link->transport->methods->now(link->transport);
}

void link_sleep(const struct link *link, uint64_t time)
{
    link->transport->methods->sleep(link->transport, time);
}

uint64_t wire_time(const struct link *link, size_t bytes)
{
    return time_on_wire(bytes, link->baud);
}

void exchange_trace(const struct link *link, bool sent, struct span bytes)
{
    if (link->options.trace)
        link->options.trace(link->options.context, sent, bytes);
}

/* A late answer to an earlier packet must not pass for the next one's. */
static bool discard_stale(struct link *link, struct error *error)
{
    uint8_t bytes[256];
    size_t count = 1;
    for (int i = 0; !link->transport->is_bus && count > 0 && i < MOST_STALE_READS; i++) {
        count = sizeof bytes;
        if (!link->transport->methods->read(link->transport, bytes, &count, 0, error))
            return false;
        if (count > 0)
            exchange_trace(link, false, (struct span){bytes, count});
    }
    return true;
}

bool exchange_write(struct link *link, struct span bytes, struct error *error)
{
    exchange_trace(link, true, bytes);
    const bool ok = link->transport->methods->write(link->transport, bytes, error);
    link->sent_at = link_now(link) + wire_time(link, bytes.size);
    return ok;
}

/* Appends bytes to `got` until it has `size`, or the time is up. */
static bool read_up_to(struct link *link, struct packet *got, size_t size, uint64_t deadline,
                       struct error *error)
{
    for (bool last = false; got->size < size && !last;) {
        const uint64_t now = link_now(link);
        size_t count = size - got->size;
        if (!link->transport->methods->read(link->transport, got->bytes + got->size, &count,
                                            deadline > now ? deadline - now : 0, error))
            return false;
        const bool filler = link->transport->is_bus && got->size == 0 &&
                            (count == 0 || got->bytes[0] == 0xFF || got->bytes[0] == 0x00);
        if (filler)
            link_sleep(link, BUS_RETRY);
        else
            got->size += count;
        last = now >= deadline && (filler || count == 0);
    }
    return true;
}

static enum answer read_reply(struct link *link, const struct packet *first, struct packet *reply,
                              uint64_t patience, struct error *error)
{
    const uint8_t byte = first->bytes[0];
    /* With the acknowledgement lost, the first byte already starts the reply. */
    *reply = byte == PACKET_DATA || byte == PACKET_CONTROL ? *first : (struct packet){0};
    if (!read_up_to(link, reply, 2, link_now(link) + patience, error))
        return ANSWER_BROKEN;
    const size_t size = reply->size < 2 ? 0 : (size_t)reply->bytes[1] + PACKET_FRAMING;
    if (!read_up_to(link, reply, size, link_now(link) + wire_time(link, size) + patience, error))
        return ANSWER_BROKEN;
    if (reply->size > 0)
        exchange_trace(link, false, packet_span(reply));
    if (packet_is_valid(reply))
        return ANSWER_GOOD;
    link_sleep(link,
               wire_time(link, PACKET_MAX_DATA)); /* with a wrong length, more may be coming */
    return reply->size == 0 && byte != PACKET_ACK ? ANSWER_NONE : ANSWER_GARBLED;
}

enum answer exchange(struct link *link, uint8_t start, struct span data, struct packet *reply,
                     uint64_t patience, struct error *error)
{
    const struct packet packet = packet_make(start, data);
    struct packet first = {0};
    if (!discard_stale(link, error) || !exchange_write(link, packet_span(&packet), error) ||
        !read_up_to(link, &first, 1, link->sent_at + patience, error))
        return ANSWER_BROKEN;
    exchange_trace(link, false, packet_span(&first));
    if (first.size == 0)
        return ANSWER_NONE;
    if (first.bytes[0] == PACKET_NAK)
        return ANSWER_NAK;
    if (reply)
        return read_reply(link, &first, reply, patience, error);
    return first.bytes[0] == PACKET_ACK ? ANSWER_GOOD : ANSWER_NONE;
}

enum answer exchange_address(struct link *link, char action, int address, uint64_t patience,
                             struct error *error)
{
    const uint8_t request[] = {'A', (uint8_t)action, (uint8_t)address};
    return exchange(link, PACKET_CONTROL, (struct span){request, sizeof request}, NULL, patience,
                    error);
}

void exchange_wait_out(struct link *link)
{
    const uint64_t until =
        link->sent_at + (uint64_t)link->timeout * 10 * MILLISECOND + TIMEOUT_MARGIN;
    const uint64_t now = link_now(link);
    if (until > now)
        link_sleep(link, until - now);
}

bool exchange_recover(struct link *link, bool wait_out, struct error *error)
{
    link->retries++;
    if (wait_out)
        exchange_wait_out(link);
    if (link->options.address == NO_ADDRESS)
        return true;
    const enum answer answer = exchange_address(link, 'S', link->options.address, PATIENCE, error);
    if (answer == ANSWER_NONE && wait_out)
        exchange_wait_out(link);
    return answer != ANSWER_BROKEN;
}

enum answer exchange_request(struct link *link, struct span request, struct packet *reply,
                             int tries, struct error *error)
{
    enum answer answer = ANSWER_NONE;
    for (int i = 0; i < tries && answer != ANSWER_GOOD && answer != ANSWER_BROKEN; i++) {
        answer = exchange(link, PACKET_CONTROL, request, reply, PATIENCE, error);
        if (answer == ANSWER_NONE && !exchange_recover(link, true, error))
            return ANSWER_BROKEN;
    }
    return answer;
}
