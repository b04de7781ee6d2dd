/* Making, restarting and freeing all the subsystems. */
#ifndef EDIP_SIM_FIRMWARE_BOOT_H
#define EDIP_SIM_FIRMWARE_BOOT_H

#include "lib/sim/firmware/firmware.h"
#include "lib/sim/firmware/report.h"
#include "lib/sim/firmware/traits.h"

/* What the firmware runs on. The pointers must outlive it. */
struct board {
    const struct model *model;
    struct traits traits;
    const struct buffer *memory;
    struct buffer *raw_line; /* where replies go without the small protocol; else NULL */
    sim_reporter *report;
    bool tracing;
    void *context;
};

/* NULL after an error. The caller restarts it before anything else. */
struct firmware *firmware_create(const struct board *board, struct error *error);
void firmware_destroy(struct firmware *firmware);
/* Leaves the system macro of this cause waiting. */
void firmware_restart(struct firmware *firmware, enum system_macro cause);

#endif
