/* A grid of dots, and the few ways to change them. */
#ifndef EDIP_DRAW_CANVAS_H
#define EDIP_DRAW_CANVAS_H

#include "lib/draw/rect.h"

#include <stdint.h>

/* A dot becomes (dot & keep) ^ flip: that sets, clears, inverts or leaves it, bit by bit. */
struct paint {
    uint16_t keep;
    uint16_t flip;
};

/* A monochrome dot has one bit for each phase of flashing. */
enum {
    PHASE_0 = 1,
    PHASE_1 = 2,
    BOTH_PHASES = 3,
};

/* What is known of a dot beside its colour. */
struct dot_note {
    uint32_t origin;    /* the canvas's, when the dot was last changed */
    uint32_t character; /* given by canvas_tag(), and kept until the dot is painted over; or 0 */
};

struct canvas {
    int panel_width;
    int panel_height;
    int turns; /* quarter turns of the coordinates against the panel, anticlockwise */
    uint16_t *dots;
    struct dot_note *notes;
    uint32_t origin;
    bool painted;  /* since it was made or cleared */
    uint64_t work; /* dots visited, for the budget */
};

struct snapshot {
    struct rect area;
    uint16_t *dots;
    struct dot_note *notes;
};

static inline struct paint paint_solid(uint16_t value)
{
    return (struct paint){0, value};
}

static inline struct paint paint_nothing(void)
{
    return (struct paint){0xFFFF, 0};
}

/* False if memory ran out. The caller frees it either way. */
bool canvas_create(struct canvas *canvas, int width, int height);
void canvas_free(struct canvas *canvas);
struct rect canvas_bounds(const struct canvas *canvas);
/* From the panel's own coordinates to the turned ones. */
void canvas_from_panel(const struct canvas *canvas, int *x, int *y);
/* From the turned coordinates to the panel's own, and clipped to it. */
struct rect canvas_on_panel(const struct canvas *canvas, struct rect rect);
uint16_t canvas_get(const struct canvas *canvas, int x, int y);
uint32_t canvas_origin(const struct canvas *canvas, int x, int y);
/* All drawing is clipped to the canvas. */
void canvas_fill(struct canvas *canvas, struct rect rect, struct paint paint);

/* Sets all dots to 0. That costs nothing if none has been painted. */
void canvas_clear(struct canvas *canvas);

void canvas_tag(struct canvas *canvas, struct rect rect, uint32_t character);
void canvas_dot(struct canvas *canvas, int x, int y, struct paint paint);
void canvas_outline(struct canvas *canvas, struct rect rect, struct paint paint);

void canvas_save(struct canvas *canvas, struct rect area, struct snapshot *snapshot);
/* Puts a snapshot's corner at x,y, changing only what lies within `clip`. */
void canvas_paste(struct canvas *canvas, const struct snapshot *snapshot, int x, int y,
                  struct rect clip);
/* Puts it back, with the origins that it had. */
void canvas_restore(struct canvas *canvas, const struct snapshot *snapshot);
/* Copies an area so that its corner lies at x,y. */
void canvas_move(struct canvas *canvas, struct rect area, int x, int y);
void snapshot_free(struct snapshot *snapshot);

#endif
