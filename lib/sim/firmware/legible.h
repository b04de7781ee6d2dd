/* What a person could read on the panel, and where they could touch it. */
#ifndef EDIP_SIM_FIRMWARE_LEGIBLE_H
#define EDIP_SIM_FIRMWARE_LEGIBLE_H

#include "lib/draw/rect.h"
#include "lib/sim/firmware/firmware.h"

/* Places are those of the panel, and texts are UTF-8 with '|' between their lines. */
struct sim_text {
    struct rect box;
    struct buffer text;
};

struct sim_area {
    const char *kind;
    struct rect box;
    bool reachable; /* at `spot`; else later areas hide all of it */
    struct point spot;
    int down;
    int up;
    struct buffer label;
    struct buffer other_label; /* that it has when it is pressed, or when it is not */
};

struct sim_sight {
    struct sim_text *texts;
    size_t text_count;
    struct sim_area *areas; /* the topmost last */
    size_t area_count;
};

/* The caller frees `sight` whatever the result. */
bool legible_list(const struct firmware *firmware, struct sim_sight *sight, struct error *error);
void sim_sight_free(struct sim_sight *sight);
/* Forgets the texts that can never show again. */
void legible_tidy(struct firmware *firmware);

#endif
