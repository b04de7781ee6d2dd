/* Which moment of flashing a picture shows. */
#ifndef EDIP_SIM_FIRMWARE_PHASE_H
#define EDIP_SIM_FIRMWARE_PHASE_H

enum sim_phase {
    PHASE_FIRST, /* what flashes on and off is on, and the cursor is off */
    PHASE_SECOND,
    PHASE_NOW,
};

#endif
