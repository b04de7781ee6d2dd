/* How much work a virtual display may do, so that a macro without end cannot hang it. */
#ifndef EDIP_SIM_BUDGET_H
#define EDIP_SIM_BUDGET_H

#include "lib/sim/firmware/firmware.h"

struct work {
    uint64_t commands;
    uint64_t dots;
};

struct budget {
    struct work since_pause;
    struct work total;
    struct work granted; /* for the total; none means no limit */
};

/* After a pause, or before a command from the host. */
void budget_renew(struct budget *budget, struct firmware *firmware);
/* Counts one step. False, after a notice, if whatever runs by itself has to stop. */
bool budget_spend(struct budget *budget, struct firmware *firmware);
bool budget_is_spent(const struct budget *budget);

#endif
