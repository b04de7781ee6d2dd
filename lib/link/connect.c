/* Finding the display on a port, and leaving the port as it was. */
#include "formats/numbers.h"
#include "lib/link/exchange.h"

enum {
    PROBE_PATIENCE = 150 * MILLISECOND,
    SAFE_PACKET = 64, /* every model takes this much */
    SHORT_TIMEOUT = 30,
    BUS_BAUD = 100000,
    MOST_RATES = 16,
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
        return (struct rates){{BUS_BAUD}, 1};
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
    buffer_truncate(&link->received, 0);
    if (link_send_packet(link, span_of_text("\033SV"), error) != DELIVERED)
        return ANSWER_BROKEN;
    link_sleep(link, PROBE_PATIENCE + wire_time(link, SAFE_PACKET));
    if (!link_drain(link, error))
        return ANSWER_BROKEN;
    const bool answered = span_find(buffer_span(&link->received), "\033V") != SIZE_MAX;
    buffer_truncate(&link->received, 0);
    return answered ? ANSWER_GOOD : ANSWER_NONE;
}

/* A display with the default address starts out selected, and would answer along with ours. */
static enum answer probe(struct link *link, uint64_t patience, struct error *error)
{
    const int address = link->options.address;
    struct packet reply;
    if (link->options.raw)
        return probe_raw(link, error);
    if (address == NO_ADDRESS)
        return exchange(link, PACKET_CONTROL, span_of_text("I"), &reply, patience, error);
    const enum answer answer = exchange_address(link, 'S', address, patience, error);
    for (int i = 0; answer == ANSWER_GOOD && address != PACKET_DEFAULT_ADDRESS &&
                    !link->deselected_default && i < 2;
         i++)
        link->deselected_default = exchange_address(link, 'D', PACKET_DEFAULT_ADDRESS,
                                                    PROBE_PATIENCE, error) == ANSWER_GOOD;
    return answer;
}

static enum answer try_rate(struct link *link, int baud, int tries, uint64_t patience,
                            struct error *error)
{
    enum answer answer = ANSWER_NONE;
    if (!set_rate(link, baud, error))
        return link->options.baud ? ANSWER_BROKEN : ANSWER_NONE;
    /* Any sign of life earns some more tries. */
    for (int i = 0; i < tries && answer != ANSWER_GOOD && answer != ANSWER_BROKEN; i++) {
        answer = link_may_go_on(link, error) ? probe(link, patience, error) : ANSWER_BROKEN;
        tries = answer == ANSWER_NAK || answer == ANSWER_GARBLED ? 6 : tries;
    }
    return answer;
}

/* The second round comes after the display's timeout, in case it held part of a packet. */
static enum answer scan(struct link *link, const struct rates *rates, struct error *error)
{
    enum answer answer = ANSWER_NONE;
    for (int i = 0; i < 2 * rates->count && answer != ANSWER_GOOD && answer != ANSWER_BROKEN; i++) {
        const int index = i % rates->count;
        if (i == rates->count)
            exchange_wait_out(link);
        answer = try_rate(link, rates->list[index], (index == 0) + 1 + (i >= rates->count),
                          i == rates->count ? PATIENCE : PROBE_PATIENCE, error);
    }
    return answer;
}

static bool explain_silence(const struct link *link, const struct rates *rates, struct error *error)
{
    struct buffer text = {0};
    for (int i = 0; link->transport->methods->set_baud && i < rates->count; i++)
        buffer_print(&text, "%s%d%s", i ? ", " : " at ", rates->list[i],
                     i + 1 == rates->count ? " baud" : "");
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

/* Old firmware does not know this request, and keeps the defaults. */
static bool read_settings(struct link *link, struct error *error)
{
    struct packet reply;
    const enum answer answer = exchange_request(link, span_of_text("P"), &reply, 3, error);
    if (answer == ANSWER_GOOD && packet_data(&reply).size == 3) {
        const struct span settings = packet_data(&reply);
        link->reported_limit = settings.data[0];
        link->send_size = settings.data[1];
        link->timeout = settings.data[2];
    }
    return answer != ANSWER_BROKEN;
}

void link_set_model(struct link *link, const struct model *model)
{
    const int limit = model ? model->packet_limit : SAFE_PACKET;
    const int unasked = link->options.raw ? SAFE_PACKET : limit;
    link->options.model = model ? model : link->options.model;
    link->packet_limit =
        (size_t)(link->reported_limit ? min_int(link->reported_limit, limit) : unasked);
}

bool link_open(struct link *link, struct transport *transport, const struct link_options *options,
               struct error *error)
{
    *link = (struct link){.transport = transport,
                          .options = *options,
                          .baud = BUS_BAUD,
                          .packet_limit = SAFE_PACKET,
                          .timeout = options->raw ? 0 : PACKET_DEFAULT_TIMEOUT};
    const struct rates rates = choose_rates(link);
    if (options->raw && rates.count == 1)
        return set_rate(link, rates.list[0], error);
    const enum answer answer = scan(link, &rates, error);
    if (answer == ANSWER_BROKEN)
        return false;
    /* A half-written display swallows the probe, so the likeliest rate gets another chance. */
    if (options->raw)
        return answer == ANSWER_GOOD || set_rate(link, rates.list[0], error);
    if (answer != ANSWER_GOOD)
        return explain_silence(link, &rates, error);
    link->selected = options->address != NO_ADDRESS;
    const bool ok = read_settings(link, error);
    link_set_model(link, NULL);
    return ok;
}

static enum answer set_timeout(struct link *link, int timeout, int tries, struct error *error)
{
    const uint8_t request[] = {'D', (uint8_t)link->send_size, (uint8_t)timeout};
    return exchange_request(link, (struct span){request, sizeof request}, NULL, tries, error);
}

bool link_shorten_timeout(struct link *link, struct error *error)
{
    const int timeout =
        SHORT_TIMEOUT + (int)(wire_time(link, link->packet_limit) / ((uint64_t)10 * MILLISECOND));
    if (link->send_size == 0 || timeout >= link->timeout)
        return true;
    link->usual_timeout = link->timeout;
    return set_timeout(link, timeout, 3, error) != ANSWER_BROKEN && read_settings(link, error);
}

void link_note_restart(struct link *link)
{
    link->usual_timeout = 0;
    link->timeout = link->options.raw ? 0 : PACKET_DEFAULT_TIMEOUT;
}

/* A display that stayed selected would take the next display's upload too. */
void link_close(struct link *link)
{
    struct error ignored;
    if (link->usual_timeout)
        set_timeout(link, link->usual_timeout, 1, &ignored);
    for (int i = 0; link->selected && link->options.address != PACKET_DEFAULT_ADDRESS && i < 3; i++)
        link->selected = exchange_address(link, 'D', link->options.address, PROBE_PATIENCE,
                                          &ignored) != ANSWER_GOOD;
    if (link->deselected_default)
        exchange_address(link, 'S', PACKET_DEFAULT_ADDRESS, PROBE_PATIENCE, &ignored);
    buffer_free(&link->received);
}
