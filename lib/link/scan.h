/* Finding the display's rate. Internal to lib/link. */
#ifndef EDIP_LINK_SCAN_H
#define EDIP_LINK_SCAN_H

#include "lib/link/link.h"

/* Leaves the port at the rate at which the display answers; else says what to try. */
bool scan_rates(struct link *link, struct error *error);

#endif
