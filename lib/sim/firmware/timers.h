/* Macros that run by the clock: the automatic ones, and the processes. */
#ifndef EDIP_SIM_FIRMWARE_TIMERS_H
#define EDIP_SIM_FIRMWARE_TIMERS_H

#include "lib/sim/firmware/stepper.h"

enum {
    PROCESSES = 4
};

struct timers {
    struct stepper automatic;
    struct stepper processes[PROCESSES];
    enum object_kind process_kind;
    bool halted;    /* the processes, and animations too */
    bool repeating; /* the running macro was started by a timer that will start it again */
};

uint64_t timers_due(const struct firmware *firmware);
/* Starts the one macro that is due first. */
void timers_tick(struct firmware *firmware);
/* A command from the host, or an event, ends the automatic macros. */
void timers_interrupt(struct timers *timers);
void timers_stop(struct timers *timers);

command_handler run_macro_delayed;
command_handler run_macro_sequence;
command_handler run_process_define;
command_handler run_process_time;
command_handler run_processes_run;

#endif
