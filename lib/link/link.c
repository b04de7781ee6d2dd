/* Sending to a display that has been found, and fetching from it. */
#include "formats/base/numbers.h"
#include "lib/link/select.h"

enum {
    MOST_NAKS = 25, /* while the display says that it has room */
    MOST_SILENCES = 8,
    GARBLES_OF_A_CLASH = 6,
    ROOM_PAUSE = 5 * MILLISECOND,
    LONGEST_ROOM_PAUSE = 100 * MILLISECOND, /* too short for a restart to pass unseen */
    ROOM_TIME = SECOND,
    DRAIN_TIME = 1500 * MILLISECOND,
    LEAST_DRAIN_POLLS = 4,
    RAW_POLL = 10 * MILLISECOND,
    SLOWEST_RAW_RATE = 4000,
};

/* Nothing holds a sender back here, so each piece is given the time that storing it may take. */
static enum delivery send_paced(struct link *link, struct span data, struct error *error)
{
    const uint64_t rate =
        (uint64_t)(link->options.model ? link->options.model->raw_rate : SLOWEST_RAW_RATE);
    const uint64_t storing = data.size * (uint64_t)SECOND / rate;
    const uint64_t until = link_now(link) + max_u64(storing, wire_time(link, data.size));
    if (exchange_write(link, data, error) != WRITE_SENT)
        return UNDELIVERABLE;
    link_sleep(link, until - min_u64(until, link_now(link)));
    return DELIVERED;
}

static bool recover(struct link *link, struct error *error)
{
    return select_again(link, error) && link_poll(link, error);
}

/* Asks until the receive buffer has room, for a short while. `full` says if it still has none. The
 * display may itself be waiting for room in its send buffer, so that is fetched. */
static bool await_room(struct link *link, size_t size, bool *full, struct error *error)
{
    const uint64_t start = link_now(link);
    *full = true;
    while (*full && link_now(link) - start < ROOM_TIME) {
        struct packet reply;
        /* Each question is one more packet that can be lost, so they grow rarer. */
        link_sleep(link, min_u64(ROOM_PAUSE + (link_now(link) - start) / 2, LONGEST_ROOM_PAUSE));
        if (!link_may_go_on(link, error))
            return false;
        const enum answer answer = exchange(link, request_reply('I'), &reply, error);
        *full = answer == ANSWER_GOOD && packet_data(&reply).data[1] < size;
        if (answer == ANSWER_BROKEN || (answer == ANSWER_NONE && !recover(link, error)) ||
            (*full && packet_data(&reply).data[0] > 0 && !link_poll(link, error)))
            return false;
    }
    return true;
}

static enum delivery give_up(enum answer answer, bool full, struct error *error)
{
    const char *cause = "the display refuses a packet again and again (NAK); check the cable, or "
                        "try a lower rate";
    if (full)
        cause = "the display's receive buffer stays full; if its power-on macro never ends, hold "
                "pin 13 (DPOM) low while switching it on";
    if (answer == ANSWER_REFUSED)
        cause = "the display no longer acknowledges its I2C address; check its power and wiring";
    error_set(error, FAILURE_LINK, "%s", cause);
    return UNDELIVERABLE;
}

static bool guard(struct link *link, struct error *error)
{
    const enum answer answer = select_dismiss_default(link, error);
    if (answer != ANSWER_GOOD)
        return answer != ANSWER_BROKEN && recover(link, error);
    return exchange_is_settled(link) || link_poll(link, error);
}

static enum delivery send_packet(struct link *link, struct span data, bool guarded,
                                 struct error *error)
{
    const uint64_t deadline = link_now(link) + LINK_PATIENCE;
    const size_t recoveries = link->recoveries;
    enum answer answer = ANSWER_NAK;
    bool full = false;
    for (int naks = 0; naks < MOST_NAKS && link_now(link) < deadline; naks += !full) {
        if (!link_may_go_on(link, error) || (guarded && !guard(link, error)))
            return UNDELIVERABLE;
        if (link->recoveries != recoveries)
            return DISTURBED;
        answer = exchange(link, request_data(data), NULL, error);
        if (answer == ANSWER_GOOD)
            return DELIVERED;
        if (answer == ANSWER_NONE)
            return recover(link, error) ? UNCERTAIN : UNDELIVERABLE;
        link->retries++;
        if (answer == ANSWER_BROKEN)
            return UNDELIVERABLE;
        link_sleep(link, min_u64((uint64_t)naks * ROOM_PAUSE, LONGEST_ROOM_PAUSE));
        if (answer == ANSWER_NAK && !await_room(link, data.size, &full, error))
            return UNDELIVERABLE;
    }
    return link->recoveries != recoveries ? DISTURBED : give_up(answer, full, error);
}

static enum delivery deliver(struct link *link, struct span data, bool guarded, struct error *error)
{
    const enum delivery delivery =
        link->options.raw ? send_paced(link, data, error) : send_packet(link, data, guarded, error);
    if (delivery != UNDELIVERABLE && link->finish_until)
        link_finish_first(link, true); /* it has not stalled */
    return delivery;
}

enum delivery link_send_packet(struct link *link, struct span data, struct error *error)
{
    return deliver(link, data, false, error);
}

enum delivery link_send_guarded(struct link *link, struct span data, struct error *error)
{
    return deliver(link, data, true, error);
}

bool link_insist(struct link *link, struct span data, struct error *error)
{
    for (int i = 0; i < MOST_SILENCES; i++) {
        const enum delivery delivery = link_send_guarded(link, data, error);
        if (delivery == DELIVERED || delivery == UNDELIVERABLE)
            return delivery == DELIVERED;
    }
    return fail_as(error, FAILURE_LINK,
                   "too many packets are lost; check the cable, or try a lower rate");
}

bool link_send_nuls(struct link *link, size_t count, struct error *error)
{
    static const uint8_t nuls[PACKET_MAX_DATA] = {0};
    while (count > 0) {
        const size_t size = min_size(count, link->packet_limit);
        if (!link_insist(link, (struct span){nuls, size}, error))
            return false;
        count -= size;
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
    link->line.echoes |= span_find((struct span){bytes, count}, "\033SV") != SIZE_MAX;
    return true;
}

/* Once the display has taken 'S', the bytes have left its buffer: only 'R' brings them again. */
bool link_poll(struct link *link, struct error *error)
{
    if (link->options.raw)
        return poll_raw(link, error);
    char letter = 'S';
    int garbles = 0;
    for (int tries = 0, silences = 0; tries < MOST_NAKS && silences < MOST_SILENCES; tries++) {
        struct packet reply;
        const enum answer answer = exchange(link, request_reply(letter), &reply, error);
        if (answer == ANSWER_GOOD) {
            buffer_append(&link->received, packet_data(&reply));
            return buffer_check(&link->received, error);
        }
        const bool silent = answer == ANSWER_NONE || answer == ANSWER_REFUSED;
        /* Replies that stay garbled may be those of two displays at once. */
        const bool clash = answer == ANSWER_GARBLED && ++garbles % GARBLES_OF_A_CLASH == 0;
        if (answer == ANSWER_BROKEN || ((silent || clash) && !select_again(link, error)))
            return false;
        silences += silent;
        /* A display that has restarted has nothing to repeat. */
        if (answer != ANSWER_NAK)
            letter = silent || (letter == 'R' && reply.size == 0) ? 'S' : 'R';
    }
    return select_lost(link, error);
}

bool link_drain(struct link *link, struct error *error)
{
    const uint64_t deadline = link_now(link) + DRAIN_TIME;
    size_t before = SIZE_MAX;
    for (int polls = 0;
         link->received.size != before && (polls < LEAST_DRAIN_POLLS || link_now(link) < deadline);
         polls++) {
        before = link->received.size;
        if (!link_may_go_on(link, error) || !link_poll(link, error))
            return false;
    }
    return true;
}
