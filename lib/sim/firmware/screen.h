/* The dots, and the places that commands name. */
#ifndef EDIP_SIM_FIRMWARE_SCREEN_H
#define EDIP_SIM_FIRMWARE_SCREEN_H

#include "lib/draw/journal.h"
#include "lib/sim/firmware/firmware.h"

enum {
    BUILT_IN_FONT = -1
};

struct screen {
    struct canvas canvas;
    struct canvas overlay; /* the monochrome models' terminal */
    struct journal journal;
    size_t journal_kept; /* its entries after the last sweep */
};

bool screen_create(struct screen *screen, const struct model *model);
void screen_free(struct screen *screen);
void screen_reset(struct screen *screen);
/* Says which command is behind what happens next. */
void screen_set_origin(struct firmware *firmware, uint32_t origin);
void screen_turn(struct screen *screen, int turns);
/* The dots that were visited since the count was last cleared. */
uint64_t screen_work(const struct screen *screen);
void screen_clear_work(struct screen *screen);

/* The display pulls a place that is outside onto its edge. */
struct point screen_point(const struct firmware *firmware, int x, int y);
/* From the arguments x1, y1, x2 and y2. */
struct point screen_place(const struct firmware *firmware, const struct call *call);
struct rect screen_area(const struct firmware *firmware, const struct call *call);

#endif
