/* Sending to a display that has been found, and fetching from it. */
#include "formats/numbers.h"
#include "lib/link/exchange.h"

enum {
    MOST_NAKS = 25, /* while the display says that it has room */
    MOST_SILENCES = 6,
    MOST_POLLS = 4096,
    ROOM_PATIENCE = 30 * SECOND, /* longer than the longest pause of a macro */
    ROOM_PAUSE = 5 * MILLISECOND,
    ROOM_QUESTIONS = 40,
    RAW_POLL = 10 * MILLISECOND,
    SLOWEST_RAW_RATE = 4000,
};

bool link_may_go_on(const struct link *link, struct error *error)
{
    return !link->options.stop || !*link->options.stop ||
           fail_as(error, FAILURE_INTERRUPTED, "interrupted");
}

static bool fell_silent(const struct link *link, struct error *error)
{
    return fail_as(
        error, FAILURE_LINK,
        "the display stopped answering; check its power and whether the cable was unplugged%s",
        link->options.address == NO_ADDRESS
            ? ""
            : ", and whether its project sets another address with #KA");
}

/* Nothing holds a sender back here, so each piece is given the time that storing it may take. */
static enum delivery send_paced(struct link *link, struct span data, struct error *error)
{
    const uint64_t rate =
        (uint64_t)(link->options.model ? link->options.model->raw_rate : SLOWEST_RAW_RATE);
    const uint64_t storing = data.size * (uint64_t)SECOND / rate;
    const uint64_t sending = wire_time(link, data.size);
    const uint64_t until = link_now(link) + (storing > sending ? storing : sending);
    if (!exchange_write(link, data, error))
        return UNDELIVERABLE;
    const uint64_t now = link_now(link);
    link_sleep(link, until > now ? until - now : 0);
    return DELIVERED;
}

/* Asks until the receive buffer has room, for a short while. `full` says if it still has none. */
static bool await_room(struct link *link, size_t size, bool *full, struct error *error)
{
    *full = true;
    for (int i = 0; *full && i < ROOM_QUESTIONS; i++) {
        struct packet reply;
        link_sleep(link, ROOM_PAUSE);
        const enum answer answer = exchange_request(link, span_of_text("I"), &reply, 1, error);
        if (answer == ANSWER_BROKEN)
            return false;
        *full = answer == ANSWER_GOOD && packet_data(&reply).size == 2 &&
                packet_data(&reply).data[1] < size;
    }
    return true;
}

enum delivery link_send_packet(struct link *link, struct span data, struct error *error)
{
    if (link->options.raw)
        return send_paced(link, data, error);
    const uint64_t deadline = link_now(link) + ROOM_PATIENCE;
    bool full = false;
    for (int naks = 0; naks < MOST_NAKS && link_now(link) < deadline; naks += !full) {
        const enum answer answer = exchange(link, PACKET_DATA, data, NULL, PATIENCE, error);
        if (answer == ANSWER_GOOD)
            return DELIVERED;
        if (answer == ANSWER_NONE)
            return exchange_recover(link, true, error) ? UNCERTAIN : UNDELIVERABLE;
        link->retries++;
        link_sleep(link, (uint64_t)naks * ROOM_PAUSE);
        if (answer == ANSWER_BROKEN || !await_room(link, data.size, &full, error))
            return UNDELIVERABLE;
    }
    error_set(error, FAILURE_LINK, "%s",
              full ? "the display's receive buffer stays full; if its power-on macro never ends, "
                     "hold pin 13 (DPOM) low while switching it on"
                   : "the display refuses a packet again and again (NAK); check the cable, or try "
                     "a lower rate");
    return UNDELIVERABLE;
}

bool link_send(struct link *link, struct span data, struct error *error)
{
    for (; data.size > 0; data = span_from(data, link->packet_limit)) {
        const enum delivery delivery =
            link_send_packet(link, span_part(data, 0, link->packet_limit), error);
        if (delivery == UNCERTAIN)
            return fail_as(error, FAILURE_LINK,
                           "the display did not acknowledge a packet, so its commands may or may "
                           "not have run; check the cable");
        if (delivery == UNDELIVERABLE)
            return false;
    }
    return true;
}

bool link_send_nuls(struct link *link, size_t count, struct error *error)
{
    static const uint8_t nuls[PACKET_MAX_DATA] = {0};
    for (int silences = 0; count > 0;) {
        const size_t size = min_size(count, link->packet_limit);
        const enum delivery delivery = link_send_packet(link, (struct span){nuls, size}, error);
        silences = delivery == UNCERTAIN ? silences + 1 : 0;
        if (delivery == UNDELIVERABLE)
            return false;
        if (silences == MOST_SILENCES)
            return fell_silent(link, error);
        count -= delivery == DELIVERED ? size : 0;
    }
    return true;
}

static bool poll_raw(struct link *link, struct error *error)
{
    uint8_t bytes[1024];
    size_t count = sizeof bytes;
    if (!link->transport->methods->read(link->transport, bytes, &count,
                                        RAW_POLL + wire_time(link, 2), error))
        return false;
    if (count > 0)
        exchange_trace(link, false, (struct span){bytes, count});
    buffer_add(&link->received, bytes, count);
    return true;
}

/* Once the display has taken 'S', the bytes have left its buffer: only 'R' brings them again. */
bool link_poll(struct link *link, struct error *error)
{
    if (link->options.raw)
        return poll_raw(link, error);
    const char *request = "S";
    for (int tries = 0, silences = 0; tries < MOST_NAKS && silences < MOST_SILENCES; tries++) {
        struct packet reply;
        const enum answer answer =
            exchange(link, PACKET_CONTROL, span_of_text(request), &reply, PATIENCE, error);
        if (answer == ANSWER_GOOD && reply.bytes[0] == PACKET_DATA) {
            buffer_append(&link->received, packet_data(&reply));
            return buffer_check(&link->received, error);
        }
        /* The first silence is most often a restart, which leaves nothing to wait out. */
        if (answer == ANSWER_BROKEN ||
            (answer == ANSWER_NONE && !exchange_recover(link, silences++ > 0, error)))
            return false;
        if (answer == ANSWER_GARBLED || answer == ANSWER_GOOD)
            request = answer == ANSWER_GARBLED ? "R" : "S";
    }
    return fell_silent(link, error);
}

bool link_drain(struct link *link, struct error *error)
{
    size_t before = SIZE_MAX;
    for (int i = 0; i < MOST_POLLS && link->received.size != before; i++) {
        before = link->received.size;
        if (!link_poll(link, error))
            return false;
    }
    return true;
}
