#include "lib/flash/restart.h"

bool restart_send(struct link *link, const struct upload *upload, struct error *error)
{
    link_finish_first(link, true);
    const bool ok = link_insist(link, upload->ending, error);
    link_finish_first(link, false);
    return ok;
}

void restart_let_begin(const struct link *link)
{
    link_sleep(link, RESTART_WAIT);
}

bool restart_await(struct link *link, struct error *error)
{
    restart_let_begin(link);
    return link_await(link, error);
}
