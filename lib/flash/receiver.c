#include "lib/flash/receiver.h"

#include "formats/base/numbers.h"
#include "lib/flash/ask.h"

enum {
    POLL_PAUSE = 10 * MILLISECOND,
    ANSWER_PAUSE = 2 * MILLISECOND,
    FRAGMENT_PATIENCE = 200 * MILLISECOND, /* then an unfinished reply counts as data */
    MARKER_PAUSE = SECOND,
    MARKER_PATIENCE = 300 * MILLISECOND,
    LONGEST_MARKER_WAIT = 3 * SECOND,
    LONGEST_REPLY = 1 << 20,
};

/* Silence cannot tell a busy display from one that will never answer. So a query for the version is
 * sent after the awaited one, as a marker: once that is answered, the display is past both. */
struct wait {
    const struct query *query;
    struct buffer stream; /* the last bytes that came, where the answer is plain bytes */
    size_t noted;         /* the bytes of link->received that are in `stream` */
    bool answered;
    int markers; /* sent, and not answered */
    bool passed;
};

static bool is_inside_hard_copy(const struct link *link)
{
    return span_starts(buffer_span(&link->received), "\033UL") &&
           link->received.size < LONGEST_REPLY;
}

/* False for a marker's answer, which is nobody else's business. */
static bool note_reply(struct wait *wait, const struct reply *reply)
{
    if (!wait->answered && query_is_answered_by(wait->query, reply))
        wait->answered = true;
    else if (wait->markers > 0 && reply->type->kind == REPLY_VERSION) {
        wait->markers--;
        wait->passed = true;
        return false;
    }
    return true;
}

static void note_bytes(struct wait *wait, struct span bytes)
{
    const struct span expected = wait->query->bytes;
    if (wait->query->letter)
        return;
    buffer_drop_front(&wait->stream,
                      wait->stream.size - min_size(wait->stream.size, expected.size));
    buffer_append(&wait->stream, bytes);
    wait->answered |= span_search(buffer_span(&wait->stream), expected) != SIZE_MAX;
}

static bool pass_on(struct receiver *receiver, bool flush, struct wait *wait, struct error *error)
{
    struct link *link = receiver->link;
    const struct reply_sink *sink = &receiver->sink;
    struct span rest = buffer_span(&link->received);
    struct reply reply;
    bool ok = true;
    if (wait)
        note_bytes(wait, span_from(rest, wait->noted));
    for (; ok && reply_next(link->options.model, rest, flush, &reply);
         rest = span_from(rest, reply.size))
        if ((!wait || note_reply(wait, &reply)) && sink->take)
            ok = sink->take(sink->context, &reply, error);
    buffer_drop_front(&link->received, link->received.size - rest.size);
    if (wait)
        wait->noted = link->received.size;
    return ok;
}

/* `came` tells whether the send buffer held anything. */
static bool fetch(struct receiver *receiver, struct wait *wait, bool *came, struct error *error)
{
    struct link *link = receiver->link;
    const size_t before = link->received.size;
    if (!link_may_go_on(link, error) || !link_poll(link, error))
        return false;
    *came = link->received.size > before;
    if (*came)
        receiver->last_came = link_now(link);
    const bool stale =
        link_now(link) - receiver->last_came > FRAGMENT_PATIENCE && !is_inside_hard_copy(link);
    return pass_on(receiver, stale, wait, error);
}

bool receiver_fetch(struct receiver *receiver, struct error *error)
{
    bool came = false;
    return fetch(receiver, NULL, &came, error);
}

bool receiver_flush(struct receiver *receiver, struct error *error)
{
    return pass_on(receiver, true, NULL, error);
}

/* A project that never stops sending gets one more second. */
bool receiver_listen(struct receiver *receiver, uint64_t until, struct error *error)
{
    struct link *link = receiver->link;
    const uint64_t latest = max_u64(until, link_now(link)) + SECOND;
    for (;;) {
        bool came = false;
        if (!fetch(receiver, NULL, &came, error))
            return false;
        if (link_now(link) >= (came ? latest : until) && !(came && is_inside_hard_copy(link)))
            return true;
        if (!came)
            link_sleep(link, POLL_PAUSE);
    }
}

static bool is_decided(const struct wait *wait)
{
    return wait->passed || (wait->answered && !wait->query->also_event);
}

static bool await_decision(struct receiver *receiver, struct wait *wait, uint64_t due,
                           struct error *error)
{
    struct link *link = receiver->link;
    uint64_t next_marker = wait->query->also_event ? 0 : due + MARKER_PAUSE;
    while (!is_decided(wait) && link_now(link) < due + LINK_PATIENCE) {
        bool came = false;
        if (link_now(link) >= next_marker) {
            if (!link_insist(link, span_of_text(ASK_VERSION), error))
                return false;
            wait->markers++;
            next_marker = max_u64(due, link_now(link)) + 2 * MARKER_PAUSE;
        }
        if (!fetch(receiver, wait, &came, error))
            return false;
        if (came && is_inside_hard_copy(link)) {
            due = link_now(link);
            next_marker = due + MARKER_PAUSE;
        }
        if (!came)
            link_sleep(link, ANSWER_PAUSE);
    }
    return true;
}

/* Markers that are still on their way must not be shown. */
static bool await_markers(struct receiver *receiver, struct wait *wait, struct error *error)
{
    const uint64_t start = link_now(receiver->link);
    bool came = true;
    while (wait->markers > 0 &&
           link_now(receiver->link) < start + (came ? LONGEST_MARKER_WAIT : MARKER_PATIENCE))
        if (!fetch(receiver, wait, &came, error))
            return false;
    return true;
}

bool receiver_await(struct receiver *receiver, const struct query *query, uint64_t due,
                    bool *answered, struct error *error)
{
    struct wait wait = {.query = query};
    bool ok = await_decision(receiver, &wait, due, error);
    if (ok && !is_decided(&wait) && !wait.answered)
        ok = fail_as(
            error, FAILURE_LINK,
            "the answer never came, nor does any other; the display may be in a macro that "
            "does not end, or inside a command that was cut off, which edip-flash --info mends");
    ok = ok && await_markers(receiver, &wait, error);
    *answered = wait.answered;
    buffer_free(&wait.stream);
    return ok;
}
