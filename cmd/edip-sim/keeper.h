/* The files of --state and --screen, kept up to date. */
#ifndef EDIP_CMD_EDIP_SIM_KEEPER_H
#define EDIP_CMD_EDIP_SIM_KEEPER_H

#include "lib/sim/sim.h"

enum {
    KEEPER_PERIOD = 250000
};

struct keeper {
    const char *state; /* either may be NULL */
    const char *screen;
    uint64_t saved_count; /* of the bytes stored, when the state was last saved */
    uint64_t seen_count;
    struct raster saved_screen;
};

bool keeper_save_all(struct keeper *keeper, const struct sim *sim, struct error *error);
/* Call it after anything has happened, and as `periodic` once in KEEPER_PERIOD. */
bool keeper_save_changes(struct keeper *keeper, const struct sim *sim, bool periodic,
                         struct error *error);
void keeper_free(struct keeper *keeper);

#endif
