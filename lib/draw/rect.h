/* Rectangles, and coordinates that are turned by quarters. */
#ifndef EDIP_DRAW_RECT_H
#define EDIP_DRAW_RECT_H

#include <stdbool.h>

struct point {
    int x;
    int y;
};

struct rect {
    int x;
    int y;
    int width;
    int height;
};

/* Coordinates that are turned anticlockwise about a place: u runs along, v down. */
struct placement {
    int x;
    int y;
    int turns;
};

/* From two corners in any order, both inside it. */
struct rect rect_between(int x1, int y1, int x2, int y2);
struct rect rect_inset(struct rect rect, int margin);
struct rect rect_overlap(struct rect a, struct rect b);
/* The box around both; an empty one does not count. */
struct rect rect_union(struct rect a, struct rect b);
bool rect_contains(struct rect rect, int x, int y);
/* A rectangle at 0,0 whose sides are swapped for an odd number of turns. */
struct rect rect_turned(struct rect rect, int turns);

/* The placement whose first dot is the corner of `box` that turning brings to the top left. */
struct placement placement_in(struct rect box, int turns);
struct rect placement_map(struct placement placement, struct rect local);
void placement_unmap(struct placement placement, int x, int y, int *u, int *v);

#endif
