/* The display as a whole: turning, blanking and flashing, and what its panel shows. */
#ifndef EDIP_SIM_FIRMWARE_DISPLAY_H
#define EDIP_SIM_FIRMWARE_DISPLAY_H

#include "formats/picture/raster.h"
#include "lib/sim/firmware/firmware.h"
#include "lib/sim/firmware/phase.h"

struct display {
    bool blanked;
    int flash_tenths;
};

void display_reset(struct display *display);
/* A monochrome model's lit dots are black on white. */
bool display_render(const struct firmware *firmware, enum sim_phase phase, struct raster *panel,
                    struct error *error);
bool display_is_blank(const struct firmware *firmware);
/* Differs between the moments at which flashing makes the panel look different. */
int display_moment(const struct firmware *firmware);
/* What last drew a dot of the panel. */
uint32_t display_origin(const struct firmware *firmware, int x, int y);

command_handler run_orientation;
command_handler run_display_fill;
command_handler run_display_show;
command_handler run_flash_time;
command_handler run_flash_clear;
command_handler run_flash_invert;
command_handler run_flash_pattern;

#endif
