/* Pictures in, and hard copies out. */
#ifndef EDIP_SIM_FIRMWARE_PICTURES_H
#define EDIP_SIM_FIRMWARE_PICTURES_H

#include "lib/draw/rect.h"
#include "lib/sim/firmware/styles.h"

struct pictures {
    bool pack_hard_copy;
};

/* Returns where the frame lies. */
struct rect show_frame(struct firmware *firmware, const struct style *style,
                       const struct frame_set *set, const struct frame *frame, int x, int y,
                       int first_color);

command_handler run_picture;
command_handler run_picture_data;
command_handler run_picture_clipboard;
command_handler run_hard_copy;
command_handler run_hard_copy_packed;

#endif
