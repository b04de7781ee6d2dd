#include "lib/link/scan.h"

#include "lib/link/select.h"

#include <stdlib.h>

enum {
    MOST_RATES = 16,
    HOPEFUL_TRIES = 6, /* after a sign of life */
    HOPEFUL_SCANS = 4,
    VERSION_SIZE = 64,
};

struct rates {
    int list[MOST_RATES];
    int count;
};

static struct rates choose_rates(const struct link *link)
{
    const struct link_options *options = &link->options;
    const struct model *model = options->model;
    if (!link->transport->methods->set_baud)
        return (struct rates){{link->baud}, 1};
    if (options->baud)
        return (struct rates){{options->baud}, 1};
    struct rates rates = {{options->first_baud}, options->first_baud > 0};
    for (const int *rate = model_baud_rates(); *rate; rate++)
        if (*rate != options->first_baud &&
            (!model || (*rate >= model->lowest_baud && *rate <= model->highest_baud)))
            rates.list[rates.count++] = *rate;
    return rates;
}

static bool set_rate(struct link *link, int baud, struct error *error)
{
    link->baud = baud;
    return !link->transport->methods->set_baud ||
           link->transport->methods->set_baud(link->transport, baud, error);
}

/* Without the protocol, only a command can draw an answer. */
static enum answer probe_raw(struct link *link, struct error *error)
{
    if (!link_may_go_on(link, error) || !link_insist(link, span_of_text("\033SV"), error))
        return ANSWER_BROKEN;
    link_sleep(link, probe_patience(link) + wire_time(link, VERSION_SIZE));
    if (!link_drain(link, error))
        return ANSWER_BROKEN;
    const bool answered = span_find(buffer_span(&link->received), "\033V") != SIZE_MAX;
    buffer_truncate(&link->received, 0);
    return answered ? ANSWER_GOOD : ANSWER_NONE;
}

/* A misread byte can pass for a bare acknowledgement, but hardly twice. */
static enum answer probe_once(struct link *link, uint64_t patience, struct error *error)
{
    if (link->options.raw)
        return probe_raw(link, error);
    const struct request request = select_request(link);
    const bool settled = exchange_is_settled(link);
    const enum answer answer = probe(link, request, patience, NULL, error);
    if (answer != ANSWER_GOOD || settled || request.awaited != AWAIT_NOTHING)
        return answer;
    return probe(link, request, patience, NULL, error);
}

static bool is_over(enum answer answer)
{
    return answer == ANSWER_GOOD || answer == ANSWER_BROKEN;
}

static enum answer try_rate(struct link *link, int baud, int tries, uint64_t patience,
                            struct error *error)
{
    enum answer answer = ANSWER_NONE;
    if (!set_rate(link, baud, error))
        return link->options.baud ? ANSWER_BROKEN : ANSWER_NONE;
    for (int i = 0; i < tries && !is_over(answer); i++) {
        answer = probe_once(link, patience, error);
        tries = answer == ANSWER_NAK || answer == ANSWER_GARBLED ? HOPEFUL_TRIES : tries;
    }
    return answer;
}

static enum answer scan_quickly(struct link *link, const struct rates *rates, struct error *error)
{
    enum answer answer = ANSWER_NONE;
    for (int i = 0; i < rates->count && !is_over(answer); i++)
        answer = try_rate(link, rates->list[i], i == 0 ? 2 : 1, probe_patience(link), error);
    return answer;
}

/* Each probe has the line to itself, and may be answered as late as can be. */
static enum answer scan_slowly(struct link *link, const struct rates *rates, int count,
                               struct error *error)
{
    enum answer answer = ANSWER_NONE;
    for (int i = 0; i < count && !is_over(answer); i++)
        answer = exchange_settle(link, error)
                     ? try_rate(link, rates->list[i], 1, exchange_timeout(link), error)
                     : ANSWER_BROKEN;
    return answer;
}

static int by_rate(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

/* A probe at a wrong rate can read as the start of a packet, which swallows the probes after it.
 * That takes a single high bit, which a display never sees in bytes at half its rate or less. */
static enum answer scan_upwards(struct link *link, struct rates rates, struct error *error)
{
    enum answer answer = ANSWER_NONE;
    qsort(rates.list, (size_t)rates.count, sizeof *rates.list, by_rate);
    for (int i = 0; i < rates.count && !is_over(answer); i++) {
        const bool may_be_jammed = i == 0 || rates.list[i] < 2 * rates.list[i - 1];
        answer = !may_be_jammed || exchange_settle(link, error)
                     ? try_rate(link, rates.list[i], 1, probe_patience(link), error)
                     : ANSWER_BROKEN;
    }
    /* A late answer at the last rate is the only sign of such a display. */
    return is_over(answer) || rates.count == 1 || exchange_settle(link, error) ? answer
                                                                               : ANSWER_BROKEN;
}

static bool explain_silence(const struct link *link, const struct rates *rates, struct error *error)
{
    struct buffer text = {0};
    for (int i = 0; link->transport->methods->set_baud && i < rates->count; i++)
        buffer_print(&text, "%s%d%s", i ? ", " : " at ", rates->list[i],
                     i + 1 == rates->count ? " baud" : "");
    if (link->line.echoes)
        buffer_print(&text, ", and the port only echoes what is sent: it is a loop-back, or a "
                            "two-wire adapter that reaches no display");
    buffer_print(
        &text, "; check its power and wiring. If the small protocol is strapped off, give --raw. ");
    if (link->transport->is_bus)
        buffer_print(&text, "Check that its pins choose this bus, and this address or mode.");
    else if (link->options.address == NO_ADDRESS)
        buffer_print(&text, "On RS-485, give its address with --address.");
    else
        buffer_print(&text, "Check that its RS-485 address is %d.", link->options.address);
    error_set(error, FAILURE_LINK, "no display answers%s", buffer_text(&text));
    buffer_free(&text);
    return false;
}

/* A half-written display swallows the probes, so the likeliest rate gets another chance. */
static bool scan_raw(struct link *link, const struct rates *rates, struct error *error)
{
    enum answer answer = ANSWER_NONE;
    for (int round = 0; rates->count > 1 && round < 2 && !is_over(answer); round++)
        answer = scan_quickly(link, rates, error);
    return is_over(answer) ? answer == ANSWER_GOOD : set_rate(link, rates->list[0], error);
}

/* Whatever was heard may have been a late answer, misread at the next rate, of a display that has
 * since restarted. */
static bool is_worth_a_slow_scan(const struct link *link, int scans, uint64_t start)
{
    if (link->line.signs > 0 && scans < HOPEFUL_SCANS)
        return true;
    return link->line.heard > 0 && link_now(link) < start + LINK_PATIENCE;
}

bool scan_rates(struct link *link, struct error *error)
{
    const uint64_t start = link_now(link);
    const struct rates rates = choose_rates(link);
    if (link->options.raw)
        return scan_raw(link, &rates, error);
    enum answer answer = scan_quickly(link, &rates, error);
    if (!is_over(answer))
        answer = scan_slowly(link, &rates, 1, error);
    if (!is_over(answer))
        answer = scan_upwards(link, rates, error);
    if (!is_over(answer))
        answer = scan_quickly(link, &rates, error);
    for (int scans = 0; !is_over(answer) && is_worth_a_slow_scan(link, scans, start); scans++)
        answer = scan_slowly(link, &rates, rates.count, error);
    return is_over(answer) ? answer == ANSWER_GOOD : explain_silence(link, &rates, error);
}
