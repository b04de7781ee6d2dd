/* The clipboard of the monochrome models, and copying an area. */
#ifndef EDIP_SIM_FIRMWARE_CLIPBOARD_H
#define EDIP_SIM_FIRMWARE_CLIPBOARD_H

#include "lib/draw/canvas.h"
#include "lib/sim/firmware/firmware.h"

struct clipboard {
    struct snapshot contents;
    bool shown; /* in place of the screen */
};

command_handler run_clipboard_show;
command_handler run_clipboard_save;
command_handler run_clipboard_restore;
command_handler run_clipboard_paste;
command_handler run_area_copy;

#endif
