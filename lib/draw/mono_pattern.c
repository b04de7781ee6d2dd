#include "lib/draw/mono_pattern.h"

#include "formats/base/numbers.h"

#include <stddef.h>

/* One or two dots a row, at no regular distance. */
static bool speckle(int x, int y)
{
    static const int columns[8][2] = {{6, 6}, {1, 5}, {0, 3}, {5, 5},
                                      {2, 7}, {4, 4}, {1, 6}, {0, 3}};
    return x == columns[y][0] || x == columns[y][1];
}

bool mono_pattern_has_ink(int number, int x, int y)
{
    x &= 7;
    y &= 7;
    const int rising = (x + y) & 7;
    const int falling = (x - y) & 7;
    const bool ink[] = {
        false,
        true,
        y % 2 == 1 && falling % 4 == 0,             /* an eighth */
        y % 2 == 1 && x % 2 == 1,                   /* a quarter */
        rising % 2 == 0,                            /* half */
        y % 2 == 1 || x % 2 == 0,                   /* three quarters */
        y % 2 == 1 || rising % 4 != 3,              /* seven eighths */
        speckle(x, y),                              /* speckle */
        rising % 4 == 2,                            /* rising hatching */
        falling % 4 == 1,                           /* falling hatching */
        x % 4 == y / 2,                             /* steeply falling */
        (x + y / 2) % 4 == 0,                       /* steeply rising */
        rising == 1 || falling == 6,                /* net */
        (x / 2 + y / 2) % 2 == 0,                   /* small checks */
        (x / 4 + y / 4) % 2 == 0,                   /* large checks */
        min_int(x, 8 - x) + min_int(y, 8 - y) <= 4, /* diamonds */
    };
    return number >= 0 && (size_t)number < sizeof ink / sizeof *ink && ink[number];
}
