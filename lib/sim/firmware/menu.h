/* The pop-up menu of the monochrome models. */
#ifndef EDIP_SIM_FIRMWARE_MENU_H
#define EDIP_SIM_FIRMWARE_MENU_H

#include "lib/draw/canvas.h"
#include "lib/sim/firmware/firmware.h"

struct menu {
    bool open;
    struct rect box;
    int turns;
    int pitch;
    int count;
    int marked; /* from 1; 0 is none */
    struct snapshot beneath;
};

/* Opens a menu beside `anchor`. */
void menu_open(struct firmware *firmware, struct rect anchor, enum direction direction,
               struct span items);
void menu_mark(struct firmware *firmware, int item);
int menu_item_at(const struct firmware *firmware, int x, int y);
/* Returns the item that was marked. */
int menu_close(struct firmware *firmware);

command_handler run_menu_open;
command_handler run_menu_step;
command_handler run_menu_send;
command_handler run_menu_run;
command_handler run_menu_cancel;

#endif
