#include "lib/picture/quantise.h"

#include <stdlib.h>

enum {
    REFINEMENTS = 6
};

/* The eye is keenest for green and least so for blue. */
static const int weights[3] = {3, 4, 2};

struct entry {
    uint8_t channels[3];
    uint32_t count;
};

struct sums {
    uint64_t count;
    uint64_t totals[3];
    uint64_t squares[3];
};

struct box {
    struct entry *entries;
    size_t size;
    struct sums sums;
    int widest; /* the channel with the greatest spread */
    double spread;
};

int nearest_color(const struct rgba *palette, int size, struct rgba color)
{
    int best = 0;
    int least = INT32_MAX;
    for (int i = 0; i < size; i++) {
        const int r = palette[i].r - color.r;
        const int g = palette[i].g - color.g;
        const int b = palette[i].b - color.b;
        const int distance = weights[0] * r * r + weights[1] * g * g + weights[2] * b * b;
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    return best;
}

static void add_entry(struct sums *sums, const struct entry *entry)
{
    sums->count += entry->count;
    for (int c = 0; c < 3; c++) {
        const uint64_t value = entry->channels[c];
        sums->totals[c] += value * entry->count;
        sums->squares[c] += value * value * entry->count;
    }
}

static struct rgba mean(const struct sums *sums)
{
    uint8_t channels[3] = {0};
    for (int c = 0; sums->count > 0 && c < 3; c++)
        channels[c] = (uint8_t)((sums->totals[c] + sums->count / 2) / sums->count);
    return rgba_from_565(rgb565((struct rgba){channels[0], channels[1], channels[2], 255}));
}

static struct box make_box(struct entry *entries, size_t size)
{
    struct box box = {.entries = entries, .size = size};
    for (size_t i = 0; i < size; i++)
        add_entry(&box.sums, &entries[i]);
    for (int c = 0; size > 1 && c < 3; c++) {
        const double total = (double)box.sums.totals[c];
        const double spread =
            weights[c] * ((double)box.sums.squares[c] - total * total / (double)box.sums.count);
        if (spread > box.spread) {
            box.spread = spread;
            box.widest = c;
        }
    }
    return box;
}

/* Parts a box at the mean of its widest channel, and returns the upper part. */
static struct box split(struct box *box)
{
    struct entry *entries = box->entries;
    const size_t size = box->size;
    size_t lower = 0;
    for (size_t i = 0; i < size; i++) {
        const struct entry entry = entries[i];
        if (entry.channels[box->widest] * box->sums.count <= box->sums.totals[box->widest]) {
            entries[i] = entries[lower];
            entries[lower++] = entry;
        }
    }
    *box = make_box(entries, lower);
    return make_box(entries + lower, size - lower);
}

static int cut_boxes(struct entry *entries, size_t size, int wanted, struct rgba *colors)
{
    struct box boxes[256] = {make_box(entries, size)};
    int count = 1;
    for (; count < wanted; count++) {
        struct box *widest = &boxes[0];
        for (int i = 1; i < count; i++)
            widest = boxes[i].spread > widest->spread ? &boxes[i] : widest;
        if (widest->spread <= 0)
            break;
        boxes[count] = split(widest);
    }
    for (int i = 0; i < count; i++)
        colors[i] = mean(&boxes[i].sums);
    return count;
}

static void refine(const struct entry *entries, size_t size, struct rgba *colors, int count)
{
    struct sums clusters[256] = {{0}};
    for (size_t i = 0; i < size; i++) {
        const uint8_t *channels = entries[i].channels;
        add_entry(&clusters[nearest_color(
                      colors, count, (struct rgba){channels[0], channels[1], channels[2], 255})],
                  &entries[i]);
    }
    for (int i = 0; i < count; i++)
        if (clusters[i].count > 0)
            colors[i] = mean(&clusters[i]);
}

int quantise(const uint32_t counts[COLOR_COUNT], int wanted, uint16_t palette[256])
{
    struct entry *entries = calloc(COLOR_COUNT, sizeof *entries);
    if (!entries)
        return 0;
    size_t size = 0;
    for (int value = 0; value < COLOR_COUNT; value++) {
        const struct rgba color = rgba_from_565((uint16_t)value);
        if (counts[value] > 0)
            entries[size++] = (struct entry){{color.r, color.g, color.b}, counts[value]};
    }
    struct rgba colors[256] = {{0}};
    const int count = cut_boxes(entries, size, wanted, colors);
    for (int round = 0; round < REFINEMENTS; round++)
        refine(entries, size, colors, count);
    for (int i = 0; i < count; i++)
        palette[i] = rgb565(colors[i]);
    free(entries);
    return count;
}
