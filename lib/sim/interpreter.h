/* Decides what runs next (a macro, an event, the host's bytes, a timer) and runs it. */
#ifndef EDIP_SIM_INTERPRETER_H
#define EDIP_SIM_INTERPRETER_H

#include "lib/sim/budget.h"
#include "lib/sim/memory.h"
#include "lib/sim/sim.h"

struct interpreter {
    const struct sim_config *config;
    struct firmware *firmware;
    struct memory *memory;
    struct buffer input;
    size_t consumed;
    size_t examined; /* the input up to here is part of an unfinished command */
    uint64_t last_fed_at;
    struct budget budget;
    uint64_t activity; /* grows with all that could change the screen */
    unsigned restarts;
    uint64_t deaf_until;
};

/* Restarts without running anything yet. A reboot also takes the restart time. */
void interpreter_restart(struct interpreter *interpreter, enum system_macro cause);
void interpreter_reboot(struct interpreter *interpreter);
/* Runs all that is due now. */
void interpreter_run(struct interpreter *interpreter);
void interpreter_feed(struct interpreter *interpreter, struct span commands);
/* When there will next be something to run. */
uint64_t interpreter_next_event(const struct interpreter *interpreter);
/* The received bytes that it has not looked at. */
size_t interpreter_backlog(const struct interpreter *interpreter);
/* Whether it is in a pause that will end, and lead to more than a timer's next round. */
bool interpreter_is_pausing(const struct interpreter *interpreter);
/* Why it hears nothing now, or NULL. */
const char *interpreter_deafness(const struct interpreter *interpreter);

#endif
