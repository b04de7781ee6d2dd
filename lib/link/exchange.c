#include "lib/link/exchange.h"

#include "formats/base/numbers.h"

enum {
    BUS_RETRY = 200,
    REFUSAL_PAUSE = 2 * MILLISECOND,
    SLICE = 100 * MILLISECOND, /* of a wait, between looks at the stop flag */
    PROBE_PATIENCE = 150 * MILLISECOND,
    TIMEOUT_MARGIN = 60 * MILLISECOND,
    REPLY_GAP = 200 * MILLISECOND,
    MOST_STALE_READS = 1000,
};

struct request request_data(struct span data)
{
    return (struct request){packet_make(PACKET_DATA, data), AWAIT_NOTHING};
}

struct request request_reply(char letter)
{
    const uint8_t data = (uint8_t)letter;
    const enum awaited control = letter == 'I' ? AWAIT_LEVELS : AWAIT_SETTINGS;
    return (struct request){packet_make(PACKET_CONTROL, (struct span){&data, 1}),
                            letter == 'S' || letter == 'R' ? AWAIT_DATA : control};
}

struct request request_address(char action, int address)
{
    const uint8_t data[] = {'A', (uint8_t)action, (uint8_t)address};
    return (struct request){packet_make(PACKET_CONTROL, (struct span){data, sizeof data}),
                            AWAIT_NOTHING};
}

uint64_t wire_time(const struct link *link, size_t bytes)
{
    return time_on_wire(bytes, link->baud);
}

uint64_t exchange_timeout(const struct link *link)
{
    return (uint64_t)link->timeout * 10 * MILLISECOND + TIMEOUT_MARGIN;
}

uint64_t probe_patience(const struct link *link)
{
    return min_u64(PROBE_PATIENCE + 2 * link->line.latency, exchange_timeout(link));
}

bool exchange_is_settled(const struct link *link)
{
    return link_now(link) >= link->line.answers_until;
}

void exchange_trace(const struct link *link, bool sent, struct span bytes)
{
    if (link->options.trace)
        link->options.trace(link->options.context, sent, bytes);
}

enum write_result exchange_write(struct link *link, struct span bytes, struct error *error)
{
    const enum write_result result = link->transport->methods->write(link->transport, bytes, error);
    if (result != WRITE_REFUSED)
        exchange_trace(link, true, bytes);
    link->line.sent_at = link_now(link) + wire_time(link, bytes.size);
    return result;
}

/* Reads what comes within one slice. A bus gives filler while the display has nothing to say,
 * which can only be told from data outside a reply. */
static bool read_some(struct link *link, uint64_t deadline, bool inside_reply, struct packet *got,
                      struct error *error)
{
    struct transport *transport = link->transport;
    const uint64_t now = link_now(link);
    got->size = sizeof got->bytes;
    if (!transport->methods->read(transport, got->bytes, &got->size,
                                  min_u64(deadline - min_u64(now, deadline), SLICE), error))
        return false;
    if (transport->is_bus &&
        (got->size == 0 || (!inside_reply && (got->bytes[0] == 0xFF || got->bytes[0] == 0x00)))) {
        got->size = 0;
        link_sleep(link, BUS_RETRY);
    }
    return true;
}

/* Drops what has come, and what comes up to `deadline`. */
static bool discard(struct link *link, uint64_t deadline, struct error *error)
{
    struct packet got = {.size = !link->transport->is_bus};
    for (int late_reads = 0;
         link_now(link) < deadline || (got.size > 0 && late_reads < MOST_STALE_READS);) {
        const bool waiting = link_now(link) < deadline;
        late_reads += !waiting;
        if ((waiting && !link_may_go_on(link, error)) ||
            !read_some(link, deadline, false, &got, error))
            return false;
        if (got.size > 0)
            exchange_trace(link, false, packet_span(&got));
        for (size_t i = 0; i < got.size; i++)
            line_count(&link->line, got.bytes[i]);
    }
    return true;
}

bool exchange_settle(struct link *link, struct error *error)
{
    return discard(link, link->line.answers_until, error);
}

/* The reply gets a line of its own. */
static void trace_answer(const struct link *link, struct span heard, const struct packet *reply)
{
    const size_t before = heard.size - min_size(heard.size, reply->size);
    if (before > 0 || heard.size == 0)
        exchange_trace(link, false, span_part(heard, 0, before));
    if (before < heard.size)
        exchange_trace(link, false, span_from(heard, before));
}

/* A reply that has begun gets the time to end. */
static uint64_t time_allowed(const struct link *link, const struct listener *listener)
{
    return listener->reply.size > 0 ? wire_time(link, sizeof listener->reply.bytes) + REPLY_GAP
                                    : wire_time(link, 2);
}

static enum answer listen_for(struct link *link, struct listener *listener, uint64_t patience,
                              struct error *error)
{
    struct buffer heard = {0};
    enum answer answer = ANSWER_NONE;
    for (bool over = false; answer == ANSWER_NONE && !over;) {
        struct packet got;
        const uint64_t deadline = link->line.sent_at + patience + time_allowed(link, listener);
        const bool last = link_now(link) >= deadline;
        const bool overdue = link_now(link) > link->line.sent_at + SLICE;
        if ((overdue && !link_may_go_on(link, error)) ||
            !read_some(link, deadline, listener->reply.size > 0, &got, error)) {
            answer = ANSWER_BROKEN;
            break;
        }
        for (size_t i = 0; answer == ANSWER_NONE && i < got.size; i++)
            answer = listener_take(listener, got.bytes[i]);
        buffer_append(&heard, packet_span(&got));
        over = last;
    }
    trace_answer(link, buffer_span(&heard), &listener->reply);
    buffer_free(&heard);
    const bool begun = listener->taken || listener->reply.size > 0;
    return answer == ANSWER_NONE && begun ? ANSWER_GARBLED : answer;
}

static enum write_result offer(struct link *link, struct span bytes, uint64_t patience,
                               struct error *error)
{
    const uint64_t deadline = link_now(link) + patience;
    enum write_result result = exchange_write(link, bytes, error);
    while (result == WRITE_REFUSED && link_now(link) < deadline) {
        if (!link_may_go_on(link, error))
            return WRITE_BROKEN;
        link_sleep(link, REFUSAL_PAUSE);
        result = exchange_write(link, bytes, error);
    }
    return result;
}

static void measure_latency(struct link *link, const struct packet *reply)
{
    const uint64_t due = link->line.sent_at + wire_time(link, 1 + reply->size);
    link->line.latency = max_u64(link_now(link), due) - due;
}

static enum answer send_and_listen(struct link *link, const struct request *request,
                                   uint64_t patience, struct packet *reply, struct error *error)
{
    const bool settled = exchange_is_settled(link);
    const bool settles = settled || request->awaited == AWAIT_DATA;
    struct listener listener = {&link->line, packet_span(&request->packet), request->awaited,
                                .only_good = settles && !settled};
    if (!discard(link, 0, error))
        return ANSWER_BROKEN;
    const enum write_result written = offer(link, listener.sent, patience, error);
    if (written != WRITE_SENT)
        return written == WRITE_REFUSED ? ANSWER_REFUSED : ANSWER_BROKEN;
    link->line.answers_until = link->line.sent_at + exchange_timeout(link);
    const enum answer answer = listen_for(link, &listener, patience, error);
    if (settles && (answer == ANSWER_GOOD || answer == ANSWER_NAK)) {
        link->line.answers_until = 0;
        measure_latency(link, &listener.reply);
    }
    if (reply)
        *reply = listener.reply;
    if (answer != ANSWER_GARBLED)
        return answer;
    /* With a wrong length byte, more of the reply may be on its way. */
    const uint64_t quiet = link_now(link) + wire_time(link, sizeof listener.reply.bytes);
    if (settled && packet_is_complete(&listener.reply))
        link->line.answers_until = 0;
    return discard(link, quiet, error) ? answer : ANSWER_BROKEN;
}

enum answer exchange(struct link *link, struct request request, struct packet *reply,
                     struct error *error)
{
    if (request.awaited != AWAIT_DATA && !exchange_is_settled(link) &&
        !exchange_settle(link, error))
        return ANSWER_BROKEN;
    return send_and_listen(link, &request, exchange_timeout(link), reply, error);
}

enum answer probe(struct link *link, struct request request, uint64_t patience,
                  struct packet *reply, struct error *error)
{
    if (!link_may_go_on(link, error))
        return ANSWER_BROKEN;
    return send_and_listen(link, &request, patience, reply, error);
}
