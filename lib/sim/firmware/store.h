/* Finding objects in the flashed memory, and the page that they come from. */
#ifndef EDIP_SIM_FIRMWARE_STORE_H
#define EDIP_SIM_FIRMWARE_STORE_H

#include "formats/object/frames.h"
#include "lib/sim/firmware/firmware.h"

struct store {
    const struct buffer *memory;
    struct frame_set built_in_fonts[2];
    int page;
    int saved_page;
    struct decoded *decoded;
    size_t decoded_count;
    size_t decoded_dots;
    uint64_t work; /* in dots, for the budget */
};

struct image_check store_check(const struct firmware *firmware);
struct span store_project_name(const struct firmware *firmware);
/* From the current page, else from page 0. Empty or NULL if it is not there. */
struct span store_find(const struct firmware *firmware, enum object_kind kind, int number);
/* The pointer holds until the next command. */
const struct frame_set *store_frames(struct firmware *firmware, enum object_kind kind, int number);
/* The terminal's font, 8 or 16 dots high. It is decoded at its first use. */
const struct frame_set *store_built_in_font(struct firmware *firmware, int height);

/* Drops what has been decoded: all of it, or only if it has grown large. */
void store_forget(struct store *store);
void store_trim(struct store *store);
void store_reset(struct store *store);

command_handler run_page;
command_handler run_page_save;
command_handler run_page_restore;

#endif
