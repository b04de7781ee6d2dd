#include "lib/stock/make/ink.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* What it costs to drop or double a dot of a stroke or gap that is one dot thick. */
enum {
    THINNEST = 3600
};

bool ink_at(const struct ink *ink, int x, int y)
{
    return x >= 0 && x < ink->width && y >= 0 && y < ink->height && ink->dots[y][x];
}

static void transpose(struct ink *ink)
{
    const struct ink old = *ink;
    ink->width = old.height;
    ink->height = old.width;
    for (int y = 0; y < ink->height; y++)
        for (int x = 0; x < ink->width; x++)
            ink->dots[y][x] = old.dots[x][y];
}

static void drop_row(struct ink *ink, int y)
{
    ink->height--;
    memmove(ink->dots + y, ink->dots + y + 1, (size_t)(ink->height - y) * sizeof *ink->dots);
}

static void double_row(struct ink *ink, int y)
{
    memmove(ink->dots + y + 1, ink->dots + y, (size_t)(ink->height - y) * sizeof *ink->dots);
    ink->height++;
}

static bool is_blank(const struct ink *ink, int y)
{
    return !memchr(ink->dots[y], true, (size_t)ink->width);
}

/* Gives the number of rows that went from the top. */
static int trim_rows(struct ink *ink)
{
    int dropped = 0;
    while (ink->height > 0 && is_blank(ink, ink->height - 1))
        ink->height--;
    for (; ink->height > 0 && is_blank(ink, 0); dropped++)
        drop_row(ink, 0);
    return dropped;
}

void ink_trim(struct ink *ink)
{
    ink->top -= trim_rows(ink);
    transpose(ink);
    trim_rows(ink);
    transpose(ink);
}

/* The length of the upright run of like dots through this one; 0 for the paper around the glyph. */
static int run_length(const struct ink *ink, int x, int y)
{
    const bool dot = ink->dots[y][x];
    int first = y;
    int end = y;
    while (first > 0 && ink->dots[first - 1][x] == dot)
        first--;
    while (end < ink->height && ink->dots[end][x] == dot)
        end++;
    return !dot && (first == 0 || end == ink->height) ? 0 : end - first;
}

/* The thinner the strokes and gaps that a row crosses, the more it is missed. */
static int row_cost(const struct ink *ink, int y)
{
    int cost = 0;
    for (int x = 0; x < ink->width; x++) {
        const int length = run_length(ink, x, y);
        cost += length ? THINNEST / (length * length * length) : 0;
    }
    return cost;
}

/* Of equal rows, the one nearest the middle. */
static int cheapest_row(const struct ink *ink, int first, int count)
{
    int best = first;
    int least = INT_MAX;
    for (int y = first; y < first + count; y++) {
        const int cost = row_cost(ink, y) * INK_SIZE + abs(2 * (y - first) + 1 - count);
        if (cost < least) {
            least = cost;
            best = y;
        }
    }
    return best;
}

/* A dot that is all there is of its stroke moves to the next row, towards the middle. */
static void merge_row(struct ink *ink, int y)
{
    const int next = 2 * y < ink->height - 1 ? y + 1 : y - 1;
    for (int x = 0; x < ink->width; x++)
        if (ink->dots[y][x] && run_length(ink, x, y) == 1)
            ink->dots[next][x] = true;
    drop_row(ink, y);
}

static bool is_symmetric(const struct ink *ink)
{
    for (int y = 0; y < ink->height / 2; y++)
        if (memcmp(ink->dots[y], ink->dots[ink->height - 1 - y], (size_t)ink->width) != 0)
            return false;
    return true;
}

void ink_resize_rows(struct ink *ink, int first, int count, int wanted)
{
    void (*const change)(struct ink *, int) = wanted < count ? merge_row : double_row;
    const int step = wanted < count ? -1 : 1;
    while (count != wanted && count > 0 && wanted > 0) {
        const bool in_pairs =
            count == ink->height && count > 1 && abs(wanted - count) > 1 && is_symmetric(ink);
        const int y = cheapest_row(ink, first, in_pairs ? count / 2 : count);
        if (in_pairs)
            change(ink, count - 1 - y);
        change(ink, y);
        count += in_pairs ? 2 * step : step;
    }
}

void ink_set_width(struct ink *ink, int width)
{
    transpose(ink);
    ink_resize_rows(ink, 0, ink->height, width);
    transpose(ink);
}

/* Whether a row crosses only long strokes and wide gaps. */
static bool is_spare(const struct ink *ink, int y)
{
    for (int x = 0; x < ink->width; x++) {
        const int length = run_length(ink, x, y);
        if (length == 1 || (length == 2 && ink->dots[y][x]))
            return false;
    }
    return true;
}

void ink_ease_width(struct ink *ink, int width)
{
    transpose(ink);
    while (ink->height > 3 && ink->height != width) {
        const int y = cheapest_row(ink, 0, ink->height);
        /* A bar keeps equal arms on both sides of its stem. */
        const bool off_centre = is_symmetric(ink) && abs(2 * y + 1 - ink->height) > 1;
        const int step = off_centre ? 2 : 1;
        if (!is_spare(ink, y) || abs(width - ink->height) < step)
            break;
        ink_resize_rows(ink, 0, ink->height, ink->height + (width > ink->height ? step : -step));
    }
    transpose(ink);
}
