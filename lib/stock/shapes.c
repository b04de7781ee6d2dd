#include "lib/stock/shapes.h"

#include "formats/base/numbers.h"

#include <stdlib.h>

/* A line that swings by two dots, once in eight. */
static bool on_wave(int along, int across)
{
    return across % 4 == (abs(2 * along - 7) + 1) / 3;
}

/* Courses of arcs, every other one moved by half an arc. */
static bool on_scale(int x, int y)
{
    const int from_middle = abs((x + y / 4 * 4) % 8 - 4);
    return from_middle == 4 ? y % 4 < 2 : y % 4 == (from_middle == 3 ? 2 : 3);
}

/* Each has the tone and direction of the maker's pattern of that number. */
bool shape_pattern(int number, int x, int y)
{
    x &= 7;
    y &= 7;
    const int rising = (x + y) & 7;
    const int falling = (x - y) & 7;
    const int radius_squared = (x - 4) * (x - 4) + (y - 4) * (y - 4);
    const bool ink[STOCK_PATTERNS] = {
        y % 2 == 1 && rising % 4 == 2,                /* sparse dots */
        x % 2 == 1 && y % 2 == 1,                     /* dots */
        rising % 2 == 0,                              /* half tone */
        rising % 4 == 0,                              /* hatching */
        falling % 4 == 0,                             /* mirrored */
        (y + x / 2) % 4 == 0,                         /* shallow hatching */
        y % 4 == x / 2,                               /* mirrored */
        (x + y / 2) % 4 == 0,                         /* steep hatching */
        x % 4 == y / 2,                               /* mirrored */
        rising == 0 || falling == 0,                  /* trellis */
        falling < 3,                                  /* broad stripes */
        rising < 3,                                   /* mirrored */
        (x / 2 + y / 2) % 2 == 0,                     /* small checks */
        (x / 4 + y / 4) % 2 == 0,                     /* large checks */
        abs(x - 4) + abs(y - 4) <= 3,                 /* diamonds */
        on_wave(x, y),                                /* level waves */
        on_wave(y, x),                                /* upright waves */
        on_scale(x, y),                               /* scales */
        radius_squared >= 13 && radius_squared <= 17, /* rings */
        falling == 0 || (rising == 7 && x < 4),       /* slanting bricks */
    };
    return number >= 1 && number <= STOCK_PATTERNS && ink[number - 1];
}

static bool inside(int width, int height, int radius, int x, int y)
{
    const int across = min_int(x, width - 1 - x);
    const int down = min_int(y, height - 1 - y);
    if (across < 0 || down < 0)
        return false;
    if (across >= radius || down >= radius)
        return true;
    return (radius - across) * (radius - across) + (radius - down) * (radius - down) <
           radius * radius + radius;
}

int shape_depth(int width, int height, int radius, int x, int y, int most)
{
    radius = min_int(radius, min_int(width, height) / 2);
    if (!inside(width, height, radius, x, y))
        return -1;
    /* The outermost ring is the thinnest closed line: dots with a neighbour outside. */
    if (!inside(width, height, radius, x - 1, y) || !inside(width, height, radius, x + 1, y) ||
        !inside(width, height, radius, x, y - 1) || !inside(width, height, radius, x, y + 1))
        return 0;
    int depth = 1;
    while (depth < most && inside(width - 2 * (depth + 1), height - 2 * (depth + 1),
                                  radius - depth - 1, x - depth - 1, y - depth - 1))
        depth++;
    return depth;
}
