/* Dots, lines, areas and boxes. */
#ifndef EDIP_SIM_FIRMWARE_GRAPHICS_H
#define EDIP_SIM_FIRMWARE_GRAPHICS_H

#include "lib/draw/rect.h"
#include "lib/sim/firmware/firmware.h"

struct graphics {
    struct point pen; /* where the next line goes on from */
};

command_handler run_point;
command_handler run_line;
command_handler run_line_to;
command_handler run_move_to;
command_handler run_graph;
command_handler run_rectangle;
command_handler run_area_fill;
command_handler run_area_pattern;
command_handler run_area_border;

#endif
