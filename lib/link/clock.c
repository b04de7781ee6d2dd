/* The link's time, and when a signal ends its work. */
#include "lib/link/link.h"

/* Longer than it takes to find out that an acknowledgement was lost. */
enum {
    STALL_TIME = 3 * SECOND
};

uint64_t link_now(const struct link *link)
{
    return link->transport->methods->now(link->transport);
}

void link_sleep(const struct link *link, uint64_t time)
{
    link->transport->methods->sleep(link->transport, time);
}

void link_finish_first(struct link *link, bool on)
{
    link->finish_until = on ? link_now(link) + STALL_TIME : 0;
}

bool link_may_go_on(const struct link *link, struct error *error)
{
    return !link->options.stop || !*link->options.stop || link_now(link) < link->finish_until ||
           fail_as(error, FAILURE_INTERRUPTED, "interrupted");
}
