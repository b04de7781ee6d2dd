/* The macros that run, and those that wait for their turn. */
#ifndef EDIP_SIM_FIRMWARE_MACROS_H
#define EDIP_SIM_FIRMWARE_MACROS_H

#include "lib/sim/firmware/firmware.h"

enum {
    WAITING_MACROS = 64
};

struct macros {
    struct span stack[MACRO_LEVELS + 1]; /* what is left of each running macro */
    int depth;
    bool under_system; /* the outermost is a system macro, which takes no level */
    struct object_id waiting[WAITING_MACROS];
    int waiting_count;
    bool disabled[KIND_COUNT][NUMBER_COUNT];
};

void macros_call(struct firmware *firmware, enum object_kind kind, int number);
/* Runs a macro for an event, as soon as the display is free. False if there is no such macro. */
bool macros_trigger(struct firmware *firmware, enum object_kind kind, int number);
void macros_start_waiting(struct firmware *firmware);
/* Takes the running macro's next command. False at that macro's end. */
bool macros_next(struct firmware *firmware, struct call *call);
void macros_abort(struct macros *macros);

command_handler run_call;
command_handler run_macros_enable;

#endif
