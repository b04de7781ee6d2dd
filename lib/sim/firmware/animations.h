/* The four animation players of the colour models. */
#ifndef EDIP_SIM_FIRMWARE_ANIMATIONS_H
#define EDIP_SIM_FIRMWARE_ANIMATIONS_H

#include "lib/draw/rect.h"
#include "lib/sim/firmware/stepper.h"
#include "lib/sim/firmware/styles.h"

enum {
    PLAYERS = 4
};

struct player {
    bool defined;
    uint32_t origin;
    int number;
    int x;
    int y;
    int first;
    int last;
    struct style style;
    struct stepper frames;
    struct rect box;
};

struct animations {
    struct player players[PLAYERS];
};

void animations_stop(struct animations *animations);
uint64_t animations_due(const struct firmware *firmware);
/* Shows each frame that is due. */
void animations_tick(struct firmware *firmware);

command_handler run_animation_frame;
command_handler run_animation_define;
command_handler run_animation_type;
command_handler run_animation_time;
command_handler run_animation_step;
command_handler run_animation_show;
command_handler run_animation_run_to;
command_handler run_animation_stop;

#endif
