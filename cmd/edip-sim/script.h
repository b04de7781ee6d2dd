/* The steps that edip-sim reads from standard input. */
#ifndef EDIP_CMD_EDIP_SIM_SCRIPT_H
#define EDIP_CMD_EDIP_SIM_SCRIPT_H

#include "lib/steps/queue.h"
#include "lib/view/live.h"
#include "lib/watch/descriptors.h"

struct script {
    struct step_queue queue;
    struct live *live; /* that is told of each step, or NULL */
    size_t mistakes;   /* steps whose failure is only a warning */
    size_t unmet;      /* the others that failed */
    bool ended;
};

/* Before any descriptor is opened. */
void script_start(struct script *script, struct stage *stage, struct live *live);
/* Adds standard input, if a line is wanted. */
void script_await(const struct script *script, struct descriptors *awaited);
/* Whether standard input is among those that are ready. */
bool script_can_read(const struct script *script, const struct descriptors *ready);
void script_read(struct script *script);
/* Fails if an `expect`, a `tap` or a `load` has, or if an expectation is still waiting to come
 * true. */
bool script_require_met(const struct script *script, struct error *error);

#endif
