#include "lib/stock/shapes.h"

#include "formats/base/numbers.h"

bool shape_pattern(int number, int x, int y)
{
    x &= 7;
    y &= 7;
    const int rising = (x + y) & 7;
    const int falling = (x - y) & 7;
    const int zigzag = x < 4 ? x : 8 - x;
    const int dx = 2 * x - 7;
    const int dy = 2 * y - 7;
    const bool ink[STOCK_PATTERNS] = {
        (x % 4 == 0) && rising == 0,                              /* sparse dots */
        x % 2 == 0 && rising % 4 == 0 && y % 2 == 0,              /* dots */
        rising % 2 == 0,                                          /* half tone */
        y % 2 == 0 || rising % 4 != 1,                            /* dark tone */
        x % 4 == 1,                                               /* upright lines */
        y % 4 == 1,                                               /* level lines */
        rising % 4 == 0,                                          /* fine hatching */
        falling % 4 == 0,                                         /* fine hatching, mirrored */
        rising == 0 || falling == 0,                              /* trellis */
        x == 0 || y == 0,                                         /* squares */
        falling < 3,                                              /* broad stripes */
        rising < 3,                                               /* broad stripes, mirrored */
        (x / 2 + y / 2) % 2 == 0,                                 /* small checks */
        (x / 4 + y / 4) % 2 == 0,                                 /* large checks */
        dx * dx + dy * dy < 28,                                   /* discs */
        y == zigzag,                                              /* zigzag */
        y % 4 == 0 || x == y / 4 * 4,                             /* bricks */
        (x / 4 + y / 4) % 2 ? x % 2 == 0 : y % 2 == 0,            /* basket */
        dx * dx + dy * dy > 18 && dx * dx + dy * dy < 40,         /* rings */
        (x == 3 && y > 0 && y < 6) || (y == 3 && x > 0 && x < 6), /* crosses */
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
