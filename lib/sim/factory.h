/* What a new display holds: the stock fonts, patterns and borders. */
#ifndef EDIP_SIM_FACTORY_H
#define EDIP_SIM_FACTORY_H

#include "lib/sim/sim.h"

bool factory_make_image(const struct sim_config *config, struct image *image, struct error *error);

#endif
