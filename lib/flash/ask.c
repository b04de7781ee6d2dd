#include "lib/flash/ask.h"

#include "formats/base/numbers.h"

#define NO_PAUSE "#X0\r" /* its line end also closes a string */
#define HALT_PROCESSES "#MS0;"
#define RESUME_PROCESSES "#MS1;"

enum {
    FIRST_WAIT = 100 * MILLISECOND,
    LONGEST_WAIT = 1600 * MILLISECOND,
    POLL_PAUSE = 2 * MILLISECOND,
    FILLED_PATIENCE = 8 * SECOND,  /* a display that is only busy would not have taken the filler */
    FLOOD_PATIENCE = 120 * SECOND, /* for a hard copy that an earlier run asked for */
    PLAIN_ROUNDS = 3,
    FIRST_FILL = 256,
    LARGEST_FILL = 16384,
    LONGEST_RECORD = 20480,
    LONGEST_REPLY = 3 + 255,
};

/* Looks at every offset, since a project's own #SB may have sent anything before it. */
size_t answer_find(struct span bytes, struct reply *reply)
{
    for (size_t offset = 0; offset < bytes.size; offset++) {
        if (bytes.data[offset] == ESCAPE &&
            reply_next(NULL, span_from(bytes, offset), false, reply) &&
            (reply->type->kind == REPLY_INFO ||
             (reply->type->kind == REPLY_VERSION && span_find(reply->data, "EA ") != SIZE_MAX)))
            return offset;
    }
    return SIZE_MAX;
}

static bool has_version(struct span bytes)
{
    struct reply reply;
    for (size_t at = answer_find(bytes, &reply); at != SIZE_MAX; at = answer_find(bytes, &reply)) {
        if (reply.type->kind == REPLY_VERSION)
            return true;
        bytes = span_from(bytes, at + 1);
    }
    return false;
}

static void keep_others(struct asker *asker)
{
    struct span rest = buffer_span(&asker->answers);
    struct reply reply;
    for (size_t at = answer_find(rest, &reply); at != SIZE_MAX; at = answer_find(rest, &reply)) {
        buffer_append(&asker->others, span_part(rest, 0, at));
        rest = span_from(rest, at + reply.size);
    }
    buffer_append(&asker->others, rest);
    buffer_free(&asker->answers);
}

bool asker_was_crowded(struct asker *asker)
{
    struct span rest = buffer_span(&asker->answers);
    struct reply reply;
    while (answer_find(rest, &reply) == 0)
        rest = span_from(rest, reply.size);
    asker->hush |= rest.size > 0;
    return rest.size > 0 && !asker->hushed;
}

bool asker_start(struct asker *asker, struct link *link, struct error *error)
{
    const bool ok = link_drain(link, error);
    *asker = (struct asker){link, .others = link->received};
    link->received = (struct buffer){0};
    return ok;
}

bool asker_finish(struct asker *asker, bool ok, struct error *error)
{
    struct link *link = asker->link;
    struct error later;
    keep_others(asker);
    buffer_append(&asker->others, buffer_span(&link->received));
    buffer_free(&link->received);
    link->received = asker->others;
    if (!asker->hushed || (!ok && error->kind != FAILURE_INTERRUPTED))
        return ok;
    link_finish_first(link, true);
    ok = link_insist(link, span_of_text(RESUME_PROCESSES), ok ? error : &later) && ok;
    link_finish_first(link, false);
    return ok;
}

/* One question and the wait for its answer. */
struct round {
    uint64_t wait;
    size_t examined; /* the bytes received that hold no answer */
    bool answered;
    bool quiet; /* the send buffer ran empty */
};

static bool run_round(struct asker *asker, const char *question, struct round *round,
                      struct error *error)
{
    struct link *link = asker->link;
    asker->hushed |= asker->hush;
    if ((asker->hush && !link_insist(link, span_of_text(HALT_PROCESSES), error)) ||
        !link_insist(link, span_of_text(question), error))
        return false;
    const uint64_t deadline = link_now(link) + round->wait;
    round->quiet = false;
    for (int polls = 0; !round->answered && (polls < 2 || link_now(link) < deadline); polls++) {
        const size_t before = link->received.size;
        if (!link_may_go_on(link, error) || !link_poll(link, error))
            return false;
        round->answered = has_version(span_from(buffer_span(&link->received), round->examined));
        round->examined = link->received.size - min_size(link->received.size, LONGEST_REPLY);
        round->quiet |= link->received.size == before;
        if (link->received.size == before && !round->answered)
            link_sleep(link, POLL_PAUSE);
    }
    return true;
}

/* Enough for the largest picture, at a count byte for each dot. */
static size_t most_filler(const struct link *link)
{
    size_t most = LONGEST_RECORD;
    for (int i = 0; !link->options.raw && i < model_count(); i++) {
        const struct model *model = model_at(i);
        const size_t picture = (size_t)model->width * (size_t)model->height * 3 + LONGEST_RECORD;
        if (model->color && (!link->options.model || link->options.model->color) && picture > most)
            most = picture;
    }
    return most;
}

static bool send_pauses(struct link *link, size_t size, struct error *error)
{
    struct buffer packet = {0};
    bool ok = true;
    do
        buffer_print(&packet, NO_PAUSE);
    while (packet.size + sizeof NO_PAUSE - 1 <= link->packet_limit && !packet.failed);
    for (size_t sent = 0; ok && sent < size; sent += packet.size)
        ok = buffer_check(&packet, error) && link_may_go_on(link, error) &&
             link_insist(link, buffer_span(&packet), error);
    buffer_free(&packet);
    return ok;
}

static bool fill(struct link *link, enum filler filler, size_t *filled, struct error *error)
{
    const size_t size = min_size(*filled + FIRST_FILL, LARGEST_FILL);
    if (*filled < LONGEST_RECORD && *filled + size >= LONGEST_RECORD &&
        most_filler(link) > LONGEST_RECORD)
        link_note(link,
                  "the display seems to be inside a picture that was cut off; filling that up");
    *filled += size;
    return filler == FILLER_NULS ? link_send_nuls(link, size, error)
                                 : send_pauses(link, size, error);
}

static bool explain_silence(const struct link *link, struct error *error)
{
    if (link->options.raw)
        return fail_as(
            error, FAILURE_LINK,
            "no display answers without the small protocol%s; check its power, wiring and "
            "rate, and that the protocol is strapped off",
            link->line.echoes ? ", and the port only echoes what is sent, as a loop-back does"
                              : "");
    return fail_as(error, FAILURE_LINK,
                   "the display acknowledges packets but does not answer; if its power-on macro "
                   "never ends, hold pin 13 (DPOM) low while switching it on");
}

static uint64_t patience_for(enum filler filler, const struct round *round)
{
    if (!round->quiet)
        return FLOOD_PATIENCE;
    return filler == FILLER_NONE ? LINK_PATIENCE : FILLED_PATIENCE;
}

/* Only the version is asked again, since the rest of a question may take the display long. */
bool asker_ask(struct asker *asker, const char *question, enum filler filler, struct error *error)
{
    struct link *link = asker->link;
    struct round round = {.wait = FIRST_WAIT};
    const uint64_t first_start = link_now(link);
    uint64_t start = first_start;
    size_t filled = 0;
    keep_others(asker);
    for (int rounds = 1;; rounds++, question = ASK_VERSION) {
        const size_t recoveries = link->recoveries;
        const size_t received = link->received.size;
        if (!run_round(asker, question, &round, error))
            return false;
        if (round.answered)
            break;
        if (link->recoveries != recoveries && link_now(link) < first_start + FLOOD_PATIENCE)
            start = link_now(link);
        /* The answer may have found the send buffer full. */
        asker->hush |= !round.quiet || (rounds > 1 && link->received.size > received);
        const bool fills = filler != FILLER_NONE && round.quiet && filled < most_filler(link) &&
                           (rounds >= PLAIN_ROUNDS || filler == FILLER_NULS);
        if (fills && !fill(link, filler, &filled, error))
            return false;
        if (!fills && link_now(link) - start > patience_for(filler, &round))
            return explain_silence(link, error);
        round.wait = fills ? 2 * FIRST_WAIT : min_u64(2 * round.wait, LONGEST_WAIT);
    }
    /* A question that was repeated may have been answered more than once. */
    const bool ok = link_drain(link, error);
    asker->answers = link->received;
    link->received = (struct buffer){0};
    return ok;
}

bool ask_for_attention(struct link *link, enum filler filler, struct error *error)
{
    struct asker asker;
    const bool ok =
        asker_start(&asker, link, error) && asker_ask(&asker, ASK_VERSION, filler, error);
    return asker_finish(&asker, ok, error);
}
