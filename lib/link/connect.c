/* Opening a link, and leaving the port as it was. */
#include "formats/base/numbers.h"
#include "lib/link/scan.h"
#include "lib/link/select.h"

enum {
    SAFE_PACKET = 64, /* every model takes this much */
    BUS_BAUD = 100000,
    SETTINGS_TRIES = 4,
};

/* Old firmware does not know this request, and keeps the defaults. A timeout that a host has
 * shortened is not believed, since a restart puts the default back. */
static bool read_settings(struct link *link, struct error *error)
{
    const struct packet *settings = &link->line.settings;
    for (int i = 0; i < SETTINGS_TRIES && settings->size == 0; i++)
        if (probe(link, request_reply('P'), probe_patience(link), NULL, error) == ANSWER_BROKEN ||
            (!exchange_is_settled(link) && !link_poll(link, error)))
            return false;
    if (settings->size > 0) {
        link->reported_limit = packet_data(settings).data[0];
        link->timeout = max_int(packet_data(settings).data[2], PACKET_DEFAULT_TIMEOUT);
    }
    return true;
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
                          .timeout = PACKET_DEFAULT_TIMEOUT};
    link->found = scan_rates(link, error);
    if (!link->found || options->raw)
        return link->found;
    const bool ok =
        select_alone(link, error) && link_poll(link, error) && read_settings(link, error);
    link_set_model(link, NULL);
    return ok;
}

void link_close(struct link *link)
{
    link->options.stop = NULL;
    if (link->found)
        select_release(link);
    buffer_free(&link->received);
}

void link_note(const struct link *link, const char *text)
{
    if (link->options.note)
        link->options.note(link->options.context, text);
}
