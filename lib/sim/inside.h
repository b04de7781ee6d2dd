/* What a virtual display is made of, for the files that implement sim.h. */
#ifndef EDIP_SIM_INSIDE_H
#define EDIP_SIM_INSIDE_H

#include "lib/sim/wire.h"

struct sim {
    struct sim_config config;
    struct memory memory;
    struct firmware *firmware;
    struct interpreter interpreter;
    struct wire wire;
    enum sim_phase phase;
};

#endif
