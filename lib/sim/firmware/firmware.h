/* The subsystems of a display. Each is only named here: a file reaches one by including its header.
 * No two of them include each other. */
#ifndef EDIP_SIM_FIRMWARE_FIRMWARE_H
#define EDIP_SIM_FIRMWARE_FIRMWARE_H

#include "lib/device/call.h"

#define NEVER UINT64_MAX

enum {
    TENTH = 100000 /* of a second, in microseconds */
};

/* The command behind something is given by its address in the memory, or by one of these, where no
 * macro can lie. */
enum {
    NO_ORIGIN = 0,
    HOST_ORIGIN = 1,
};

struct firmware {
    const struct model *model;
    uint64_t now;
    uint32_t origin; /* set by screen_set_origin() */
    /* These outlast a restart. */
    const struct traits *traits;
    struct sim_pins *pins;
    struct notices *notices;
    struct store *store;
    struct screen *screen;
    struct light *light;
    /* These do not. */
    struct power *power;
    struct outbox *outbox;
    struct styles *styles;
    struct terminal *terminal;
    struct display *display;
    struct clipboard *clipboard;
    struct graphics *graphics;
    struct pictures *pictures;
    struct animations *animations;
    struct gauges *gauges;
    struct menu *menu;
    struct macros *macros;
    struct timers *timers;
    struct areas *areas;
    struct touch *touch;
    struct ports *ports;
    struct analog *analog;
    struct system *system;
};

/* Carries out one command. handlers.c says which. */
typedef void command_handler(struct firmware *firmware, const struct call *call);

#endif
