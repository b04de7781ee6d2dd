/* Who has the terminal open. It is held open here too, to keep its settings, so the kernel would
 * save one host's unread bytes for the next. Only Linux can tell; elsewhere a host is always there.
 */
#ifndef EDIP_CMD_EDIP_SIM_VISITORS_H
#define EDIP_CMD_EDIP_SIM_VISITORS_H

#include <stdbool.h>

struct visitors {
    int descriptor; /* readable when someone has come or gone; -1 if that cannot be known */
    int watch;
    int count;
};

struct visitors visitors_watch(const char *terminal);
/* Returns whether the terminal was without a host at any time since the last call. */
bool visitors_were_away(struct visitors *visitors);
void visitors_close(struct visitors *visitors);

#endif
