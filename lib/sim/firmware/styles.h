/* The settings that commands draw with, and the commands that change them. */
#ifndef EDIP_SIM_FIRMWARE_STYLES_H
#define EDIP_SIM_FIRMWARE_STYLES_H

#include "lib/device/markup.h"
#include "lib/sim/firmware/firmware.h"

enum {
    PALETTE_SIZE = 33
};

/* The settings of one style_target. Each uses only some of them. */
struct style {
    int colors[6];
    int font;
    struct text_metrics metrics; /* its zoom is also that of pictures, and the pen's size */
    int turns;
    int mode;
    int flashing;
    int mirror;
    int transparency;
    int pattern;
    int shape; /* a border, frame or button */
    int thickness;
    int offset_x;
    int offset_y;
};

struct styles {
    struct style of[STYLE_COUNT];
    uint16_t palette[PALETTE_SIZE];
    int string_code;
};

enum link_mode {
    MODE_SET = 1,
    MODE_INVERT = 3,
    MODE_REPLACE = 4,
};

enum transparency {
    OPAQUE = 0,
    FIRST_DOT_CLEAR = 1,
    KEY_CLEAR = 2,
    KEY_SHOWS_BACKGROUND = 3,
};

void styles_reset(struct firmware *firmware);
struct style *styles_of_channel(struct styles *styles, int channel);

command_handler run_colors;
command_handler run_font;
command_handler run_zoom;
command_handler run_pen_size;
command_handler run_padding;
command_handler run_line_spacing;
command_handler run_space_width;
command_handler run_angle;
command_handler run_mode;
command_handler run_blink;
command_handler run_mirror;
command_handler run_transparency;
command_handler run_pattern;
command_handler run_border;
command_handler run_button;
command_handler run_thickness;
command_handler run_label_offset;
command_handler run_define_color;
command_handler run_string_code;

#endif
