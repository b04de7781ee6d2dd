/* Selecting one display deselects no other, and a restart selects the default address. Two selected
 * displays acknowledge as one, so only silence while ours is deselected proves that it is alone. */
#include "lib/link/select.h"

#include "formats/base/numbers.h"

enum {
    PIN_ADDRESSES = 8, /* the others are set by #KA */
    ADDRESSES = 256,
    BURST = 3, /* probes in a row, in case one is lost */
    BURST_PAUSE = 20 * MILLISECOND,
    USUAL_LATENESS = 600 * MILLISECOND, /* more than has been reported of any display */
    AWAIT_PAUSE = 50 * MILLISECOND,
    GLANCE = MILLISECOND,
    LONGEST_GLANCE = 50 * MILLISECOND,
    MOST_ROUNDS = 9,
    MOST_TRIES = 8,
};

static bool has_address(const struct link *link)
{
    return link->options.address != NO_ADDRESS;
}

static bool shuns_default(const struct link *link)
{
    return has_address(link) && link->options.address != PACKET_DEFAULT_ADDRESS;
}

struct request select_request(const struct link *link)
{
    return has_address(link) ? request_address('S', link->options.address) : request_reply('I');
}

bool select_lost(const struct link *link, struct error *error)
{
    return fail_as(
        error, FAILURE_LINK,
        "the display stopped answering; check its power and whether the cable was unplugged%s",
        has_address(link) ? ", and whether its project sets another address with #KA" : "");
}

/* Signs of life that are no answer may be answers that come too late. */
bool link_await(struct link *link, struct error *error)
{
    const uint64_t deadline = link_now(link) + LINK_PATIENCE;
    uint64_t patience = AWAIT_PAUSE + 2 * link->line.latency;
    enum answer answer = link->options.raw ? ANSWER_GOOD : ANSWER_NONE;
    while (answer != ANSWER_GOOD && answer != ANSWER_BROKEN && link_now(link) < deadline) {
        const size_t signs = link->line.signs;
        answer = probe(link, select_request(link), min_u64(patience, exchange_timeout(link)), NULL,
                       error);
        if (link->line.signs != signs && patience < exchange_timeout(link))
            patience *= 2;
    }
    return answer == ANSWER_GOOD || (answer != ANSWER_BROKEN && select_lost(link, error));
}

static enum answer deselect(struct link *link, int address, struct error *error)
{
    const uint64_t deadline = link_now(link) + LINK_PATIENCE;
    enum answer answer = ANSWER_NONE;
    for (int refusals = 0; answer != ANSWER_GOOD && answer != ANSWER_BROKEN &&
                           refusals < MOST_TRIES && link_now(link) < deadline;) {
        answer = exchange(link, request_address('D', address), NULL, error);
        refusals += answer == ANSWER_NAK;
    }
    return answer;
}

enum answer select_dismiss_default(struct link *link, struct error *error)
{
    const struct request request = request_address('D', PACKET_DEFAULT_ADDRESS);
    if (!shuns_default(link))
        return ANSWER_GOOD;
    if (link->default_present)
        return exchange(link, request, NULL, error);
    /* None has answered so far, but one that was still starting may turn up. */
    const bool settled = exchange_is_settled(link);
    const uint64_t glance = min_u64(GLANCE + 2 * link->line.latency, LONGEST_GLANCE);
    const enum answer answer = probe(link, request, glance, NULL, error);
    link->default_present = settled && answer == ANSWER_GOOD;
    return answer == ANSWER_NONE ? ANSWER_GOOD : answer;
}

/* A display that is known to be there may take longer to restart than ours, so it is waited for. */
static bool dismiss_known_default(struct link *link, struct error *error)
{
    if (!link->default_present)
        return true;
    const enum answer answer = deselect(link, PACKET_DEFAULT_ADDRESS, error);
    link->default_present = answer != ANSWER_NONE;
    return answer != ANSWER_BROKEN;
}

static bool send_burst(struct link *link, uint64_t last_patience, struct error *error)
{
    for (int i = 1; i <= BURST; i++) {
        const enum answer answer =
            probe(link, request_reply('I'), i < BURST ? BURST_PAUSE : last_patience, NULL, error);
        if (answer == ANSWER_BROKEN)
            return false;
        if (answer == ANSWER_GOOD)
            break;
    }
    return true;
}

/* The second burst finds a display that held part of a packet, or has started meanwhile. */
static bool listen_for_others(struct link *link, bool *quiet, struct error *error)
{
    const uint64_t usual = max_u64(USUAL_LATENESS, probe_patience(link));
    if (shuns_default(link) && !link->default_present) {
        const enum answer answer = probe(link, request_address('D', PACKET_DEFAULT_ADDRESS),
                                         probe_patience(link), NULL, error);
        if (answer == ANSWER_BROKEN)
            return false;
        link->default_present = answer == ANSWER_GOOD;
    }
    const size_t signs = link->line.signs;
    const bool ok =
        send_burst(link, link->options.will_write ? exchange_timeout(link) : usual, error) &&
        (link->line.signs != signs || send_burst(link, BURST_PAUSE, error));
    *quiet = link->line.signs == signs;
    return ok;
}

/* Which display answered cannot be asked, so each address is deselected in turn. */
static bool dismiss_addresses(struct link *link, int count, struct error *error)
{
    for (int address = 0; address < count; address++)
        if (address != link->options.address &&
            probe(link, request_address('D', address), BURST_PAUSE, NULL, error) == ANSWER_BROKEN)
            return false;
    return exchange_settle(link, error);
}

static bool silence_bus(struct link *link, struct error *error)
{
    for (int round = 0; round < MOST_ROUNDS; round++) {
        bool quiet = false;
        const enum answer answer = deselect(link, link->options.address, error);
        if (answer != ANSWER_GOOD)
            return answer != ANSWER_BROKEN && select_lost(link, error);
        if (!dismiss_known_default(link, error) || !listen_for_others(link, &quiet, error))
            return false;
        if (quiet)
            return true;
        if (!dismiss_addresses(link, round % 2 ? ADDRESSES : PIN_ADDRESSES, error))
            return false;
    }
    return fail_as(error, FAILURE_LINK,
                   "another display answers while address %d is deselected, and would be written "
                   "too; restart the displays, and take any other host off the bus",
                   link->options.address);
}

bool select_alone(struct link *link, struct error *error)
{
    const bool ok = !has_address(link) || (silence_bus(link, error) && link_await(link, error));
    link->alone_since = link_now(link);
    return ok;
}

bool link_may_be_joined(const struct link *link)
{
    return shuns_default(link) && !link->default_present &&
           link_now(link) < link->alone_since + LINK_PATIENCE;
}

bool select_again(struct link *link, struct error *error)
{
    link->retries++;
    link->recoveries++;
    return link_await(link, error) && select_alone(link, error);
}

static void insist_briefly(struct link *link, struct request request, int tries)
{
    struct error ignored;
    enum answer answer = ANSWER_NONE;
    for (int i = 0; i < tries && answer != ANSWER_GOOD && answer != ANSWER_BROKEN; i++)
        answer = probe(link, request, probe_patience(link), NULL, &ignored);
}

void select_release(struct link *link)
{
    const bool default_answers = link->default_present || !shuns_default(link);
    if (shuns_default(link))
        insist_briefly(link, request_address('D', link->options.address), BURST);
    if (has_address(link))
        insist_briefly(link, request_address('S', PACKET_DEFAULT_ADDRESS),
                       default_answers ? MOST_TRIES : 1);
}
