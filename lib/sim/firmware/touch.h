/* What a finger on the panel does. */
#ifndef EDIP_SIM_FIRMWARE_TOUCH_H
#define EDIP_SIM_FIRMWARE_TOUCH_H

#include "lib/sim/firmware/firmware.h"

struct touch {
    bool down;
    int x;
    int y;
    bool enabled;
    bool feedback;
    int reports;
    bool opens_menus; /* without asking the host */
};

void touch_reset(struct touch *touch);
/* At a place of the panel. A press while one is held is a drag. */
void touch_press(struct firmware *firmware, int x, int y);
void touch_release(struct firmware *firmware);

command_handler run_touch_enable;
command_handler run_touch_feedback;
command_handler run_touch_reports;
command_handler run_menu_automatic;

#endif
