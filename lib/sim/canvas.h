/* A grid of dots, and the few ways to change them. It knows nothing of commands. */
#ifndef EDIP_SIM_CANVAS_H
#define EDIP_SIM_CANVAS_H

#include "formats/object/frames.h"

struct rect {
    int x;
    int y;
    int width;
    int height;
};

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

struct canvas {
    int panel_width;
    int panel_height;
    int turns; /* quarter turns of the coordinates against the panel, anticlockwise */
    uint16_t *dots;
    uint64_t work; /* dots visited, for the budget */
};

/* Coordinates that are turned anticlockwise about a place: u runs along, v down. */
struct placement {
    int x;
    int y;
    int turns;
};

struct snapshot {
    struct rect area;
    uint16_t *dots;
};

static inline struct paint paint_solid(uint16_t value)
{
    return (struct paint){0, value};
}

static inline struct paint paint_nothing(void)
{
    return (struct paint){0xFFFF, 0};
}

/* From two corners in any order, both inside it. */
struct rect rect_between(int x1, int y1, int x2, int y2);
struct rect rect_inset(struct rect rect, int margin);
struct rect rect_overlap(struct rect a, struct rect b);
bool rect_contains(struct rect rect, int x, int y);
/* A rectangle at 0,0 whose sides are swapped for an odd number of turns. */
struct rect rect_turned(struct rect rect, int turns);

/* The placement whose first dot is the corner of `box` that turning brings to the top left. */
struct placement placement_in(struct rect box, int turns);
struct rect placement_map(struct placement placement, struct rect local);
void placement_unmap(struct placement placement, int x, int y, int *u, int *v);

struct rect canvas_bounds(const struct canvas *canvas);
/* From the panel's own coordinates to the turned ones. */
void canvas_from_panel(const struct canvas *canvas, int *x, int *y);
uint16_t canvas_get(const struct canvas *canvas, int x, int y);
/* All drawing is clipped to the canvas. */
void canvas_fill(struct canvas *canvas, struct rect rect, struct paint paint);
void canvas_dot(struct canvas *canvas, int x, int y, struct paint paint);
void canvas_outline(struct canvas *canvas, struct rect rect, struct paint paint);

void canvas_save(struct canvas *canvas, struct rect area, struct snapshot *snapshot);
/* Puts a snapshot's corner at x,y, changing only what lies within `clip`. */
void canvas_paste(struct canvas *canvas, const struct snapshot *snapshot, int x, int y,
                  struct rect clip);
void canvas_restore(struct canvas *canvas, const struct snapshot *snapshot);
/* Copies an area so that its corner lies at x,y. */
void canvas_move(struct canvas *canvas, struct rect area, int x, int y);
void snapshot_free(struct snapshot *snapshot);

#endif
