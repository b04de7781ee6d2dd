/* Text that is too large for the screen, its key or its box. */
#ifndef EDIP_KMC_CHECK_FIT_H
#define EDIP_KMC_CHECK_FIT_H

#include "lib/kmc/check/settings.h"
#include "lib/kmc/check/shown.h"

/* `text` is the command's, with the stored strings filled in. `turned` tells whether the project
 * swaps the screen's width and height somewhere. */
void check_fit(const struct tracker *tracker, struct font_cache *fonts, bool turned,
               const struct checked_call *at, struct span text);

#endif
