/* Commands that need a default font, border or button which the project does not hold. */
#ifndef EDIP_KMC_CHECK_DEFAULTS_H
#define EDIP_KMC_CHECK_DEFAULTS_H

#include "lib/kmc/check/settings.h"

struct default_checker {
    const struct tracker *tracker;
    bool reported[STYLE_COUNT];
};

/* `text` is the command's, with the stored strings filled in. */
void check_defaults(struct default_checker *checker, const struct checked_call *at,
                    struct span text);

#endif
