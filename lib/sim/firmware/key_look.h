/* How keys and switches look. */
#ifndef EDIP_SIM_FIRMWARE_KEY_LOOK_H
#define EDIP_SIM_FIRMWARE_KEY_LOOK_H

#include "lib/sim/firmware/areas.h"

void key_draw(struct firmware *firmware, struct touch_area *key);
void key_show(struct firmware *firmware, struct touch_area *key, bool pressed);

#endif
