#include "lib/draw/rect.h"

#include "formats/base/numbers.h"

#include <stdlib.h>

struct rect rect_between(int x1, int y1, int x2, int y2)
{
    return (struct rect){min_int(x1, x2), min_int(y1, y2), abs(x2 - x1) + 1, abs(y2 - y1) + 1};
}

struct rect rect_inset(struct rect rect, int margin)
{
    return (struct rect){rect.x + margin, rect.y + margin, max_int(rect.width - 2 * margin, 0),
                         max_int(rect.height - 2 * margin, 0)};
}

struct rect rect_overlap(struct rect a, struct rect b)
{
    const int x = max_int(a.x, b.x);
    const int y = max_int(a.y, b.y);
    return (struct rect){x, y, max_int(min_int(a.x + a.width, b.x + b.width) - x, 0),
                         max_int(min_int(a.y + a.height, b.y + b.height) - y, 0)};
}

struct rect rect_union(struct rect a, struct rect b)
{
    if (a.width == 0 || b.width == 0)
        return a.width == 0 ? b : a;
    return rect_between(min_int(a.x, b.x), min_int(a.y, b.y),
                        max_int(a.x + a.width, b.x + b.width) - 1,
                        max_int(a.y + a.height, b.y + b.height) - 1);
}

bool rect_contains(struct rect rect, int x, int y)
{
    return x >= rect.x && y >= rect.y && x < rect.x + rect.width && y < rect.y + rect.height;
}

struct rect rect_turned(struct rect rect, int turns)
{
    return turns % 2 ? (struct rect){0, 0, rect.height, rect.width}
                     : (struct rect){0, 0, rect.width, rect.height};
}

struct placement placement_in(struct rect box, int turns)
{
    return (struct placement){turns >= 2 ? box.x + box.width - 1 : box.x,
                              turns == 1 || turns == 2 ? box.y + box.height - 1 : box.y, turns};
}

struct rect placement_map(struct placement placement, struct rect local)
{
    const int last_u = local.x + local.width - 1;
    const int last_v = local.y + local.height - 1;
    switch (placement.turns) {
    case 1:
        return (struct rect){placement.x + local.y, placement.y - last_u, local.height,
                             local.width};
    case 2:
        return (struct rect){placement.x - last_u, placement.y - last_v, local.width, local.height};
    case 3:
        return (struct rect){placement.x - last_v, placement.y + local.x, local.height,
                             local.width};
    default:
        return (struct rect){placement.x + local.x, placement.y + local.y, local.width,
                             local.height};
    }
}

void placement_unmap(struct placement placement, int x, int y, int *u, int *v)
{
    const struct rect local = placement_map((struct placement){0, 0, (4 - placement.turns) % 4},
                                            (struct rect){x - placement.x, y - placement.y, 1, 1});
    *u = local.x;
    *v = local.y;
}
