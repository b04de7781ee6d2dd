/* The stock patterns and borders. Each is a function from a place to a palette index. */
#include "formats/object/tiles.h"

#include "formats/base/numbers.h"
#include "formats/object/g16.h"
#include "formats/picture/raster.h"
#include "lib/stock/make/library.h"
#include "lib/stock/shapes.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    CLEAR,
    OUTER,
    INNER,
    FILLING,
};

enum {
    SHADES = 9, /* of a shaded border: 1 is the darkest */
    LAST = BORDER_SIZE - 1,
};

struct drawing {
    int (*index_at)(int variant, int x, int y);
    int size;
    int colors;
    uint16_t palette[SHADES + 1];
};

static int pattern_dot(int number, int x, int y)
{
    return shape_pattern(number, x, y);
}

static int ring_color(int depth, int outer, int inner)
{
    if (depth < 0)
        return CLEAR;
    if (depth < outer)
        return OUTER;
    return depth < outer + inner ? INNER : FILLING;
}

static int border_dot(int number, int x, int y)
{
    static const int radii[] = {0, 3, 6, 9};
    static const int lines[][2] = {{1, 1}, {2, 1}, {1, 2}, {2, 2}, {3, 1}};
    const int *line = lines[(number - 1) % 5];
    return ring_color(shape_depth(BORDER_SIZE, BORDER_SIZE, radii[(number - 1) / 5], x, y, 4),
                      line[0], line[1]);
}

/* A tab stands on a line; the chosen one is taller, and open at the bottom. */
static int tab_dot(int chosen, int x, int y)
{
    if (!chosen && y == LAST)
        return OUTER;
    return ring_color(shape_depth(BORDER_SIZE, 2 * BORDER_SIZE, 5, x, chosen ? y : y - 2, 2), 1, 1);
}

static int raised_dot(int pressed, int x, int y)
{
    const int depth = shape_depth(BORDER_SIZE, BORDER_SIZE, 2, x, y, 3);
    const bool lit = (x + y < LAST) != pressed;
    if (depth <= 0)
        return depth + 1;
    if (depth == 3)
        return pressed ? 5 : 6;
    return lit ? SHADES + 1 - depth : 2 + depth;
}

/* Bars are drawn pointing up. The middle tile repeats, so all shading lies in the outer ones. */
static int tube_shade(int x)
{
    static const int left[TILE_SIZE] = {4, 6, 7, 8, 9, 8, 7, 6};
    static const int right[TILE_SIZE] = {2, 2, 3, 3, 4, 4, 5, 5};
    if (x < TILE_SIZE)
        return left[x];
    return x > LAST - TILE_SIZE ? right[LAST - x] : 6;
}

static int round_dot(int variant, int x, int y)
{
    (void)variant;
    const int depth = shape_depth(BORDER_SIZE, BORDER_SIZE, 9, x, y, 1);
    return depth <= 0 ? depth + 1 : tube_shade(x);
}

static bool in_arrow(int x, int y)
{
    const int from_side = min_int(x, LAST - x);
    if (y < 0 || y > LAST || from_side < 0)
        return false;
    return y < TILE_SIZE ? from_side >= TILE_SIZE - 1 - y : from_side >= 4;
}

static int arrow_dot(int variant, int x, int y)
{
    (void)variant;
    if (!in_arrow(x, y))
        return CLEAR;
    const bool edge =
        !in_arrow(x - 1, y) || !in_arrow(x + 1, y) || !in_arrow(x, y - 1) || !in_arrow(x, y + 1);
    return edge ? 1 : tube_shade(x);
}

/* From nearly black through the colour itself, at 6, to nearly white. */
static struct drawing shaded(int (*index_at)(int, int, int), struct rgba color)
{
    static const int percents[SHADES] = {25, 45, 60, 75, 88, 100, 125, 150, 180};
    struct drawing drawing = {index_at, BORDER_SIZE, SHADES + 1, {0}};
    for (int i = 0; i < SHADES; i++) {
        const int keep = 100 - abs(percents[i] - 100);
        const int white = 255 * max_int(percents[i] - 100, 0);
        drawing.palette[i + 1] = rgb565((struct rgba){
            (uint8_t)((color.r * keep + white) / 100), (uint8_t)((color.g * keep + white) / 100),
            (uint8_t)((color.b * keep + white) / 100), 255});
    }
    return drawing;
}

static bool add(struct library *library, const char *name, const struct drawing *drawing,
                int variant, struct error *error)
{
    struct frame_set set = {
        .bits = 4, .first = 1, .palette_size = drawing->colors, .transparent = drawing->colors > 4};
    struct buffer stored = {0};
    for (int i = 0; i < drawing->colors; i++)
        set.palette[i] = drawing->palette[i];
    bool ok = frames_allocate(&set, 0, drawing->size, drawing->size, error);
    for (int i = 0; ok && i < drawing->size * drawing->size; i++)
        set.frames[0].dots[i] =
            (uint16_t)drawing->index_at(variant, i % drawing->size, i / drawing->size);
    ok = ok && g16_write(&set, RLE_IF_SMALLER, &stored, error);
    library_add(library, "color", name, buffer_span(&stored));
    buffer_free(&stored);
    frames_free(&set);
    return ok;
}

static bool add_numbered(struct library *library, const char *stem, const struct drawing *drawing,
                         struct error *error)
{
    for (int number = 1; number <= STOCK_PATTERNS; number++) {
        char name[32];
        snprintf(name, sizeof name, "%s%02d.bmp", stem, number);
        if (!add(library, name, drawing, number, error))
            return false;
    }
    return true;
}

static bool add_bars(struct library *library, const char *shape, int (*index_at)(int, int, int),
                     struct error *error)
{
    static const struct {
        const char *name;
        struct rgba color;
    } colors[] = {
        {"Grey", {168, 168, 168, 255}},   {"Blue", {24, 72, 240, 255}},
        {"Red", {232, 24, 24, 255}},      {"Green", {16, 200, 40, 255}},
        {"Magenta", {224, 24, 224, 255}}, {"Cyan", {16, 208, 224, 255}},
        {"Yellow", {240, 216, 16, 255}},
    };

    for (size_t i = 0; i < COUNT_OF(colors); i++) {
        const struct drawing drawing = shaded(index_at, colors[i].color);
        char name[32];
        snprintf(name, sizeof name, "Bar%s%s.G16", shape, colors[i].name);
        if (!add(library, name, &drawing, 0, error))
            return false;
    }
    return true;
}

bool library_add_tiles(struct library *library, struct error *error)
{
    const struct drawing pattern = {pattern_dot, PATTERN_SIZE, 2, {0xFFFF, 0x0000}};
    const struct drawing border = {border_dot, BORDER_SIZE, 4, {0x0000, 0x001F, 0xF800, 0x07E0}};
    const struct drawing raised = shaded(raised_dot, (struct rgba){184, 184, 184, 255});
    struct drawing tab = border;
    tab.index_at = tab_dot;
    return add_numbered(library, "pattern", &pattern, error) &&
           add_numbered(library, "border", &border, error) &&
           add(library, "Register_Normal.bmp", &tab, 0, error) &&
           add(library, "Register_Selected.bmp", &tab, 1, error) &&
           add(library, "3Dgrey_Normal.bmp", &raised, 0, error) &&
           add(library, "3Dgrey_Selected.bmp", &raised, 1, error) &&
           add_bars(library, "3D", raised_dot, error) &&
           add_bars(library, "Round", round_dot, error) &&
           add_bars(library, "Arrow", arrow_dot, error);
}
