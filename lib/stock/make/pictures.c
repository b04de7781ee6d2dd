/* The stock pictures of the monochrome models: keys with room for a label, and a pressed form. */
#include "formats/picture/bmp.h"
#include "lib/stock/make/library.h"
#include "lib/stock/shapes.h"

#include <stdio.h>
#include <stdlib.h>

struct key {
    const char *name;
    int width;
    int height;
    bool (*has_ink)(const struct key *key, bool pressed, int x, int y);
};

static bool radio_dot(const struct key *key, bool pressed, int x, int y)
{
    const int size = key->height - 2;
    const int depth = shape_depth(size, size, size / 2, x - 1, y - 1, 3);
    return depth == 0 || (pressed && depth >= 2);
}

static bool check_dot(const struct key *key, bool pressed, int x, int y)
{
    const int size = key->height - 2;
    const int depth = shape_depth(size, size, 0, x - 1, y - 1, 2);
    const int tick = size - 2 - abs(x - size / 2);
    return depth == 0 || (pressed && depth == 2 && (y == tick || y == tick - 1));
}

static bool in_arrow(const struct key *key, int x, int y)
{
    return x >= 0 && y >= 0 && y < key->height && x + abs(y - key->height / 2) < key->width;
}

/* A sign that points right. Pressed, its outline is twice as thick. */
static bool arrow_dot(const struct key *key, bool pressed, int x, int y)
{
    const int line = pressed ? 2 : 1;
    return in_arrow(key, x, y) && !(in_arrow(key, x - line, y) && in_arrow(key, x + line, y) &&
                                    in_arrow(key, x, y - line) && in_arrow(key, x, y + line));
}

/* A tab hangs on the edge of its page, `out` dots away. The chosen one is longer, and open. */
static bool tab_dot(int breadth, int length, bool chosen, int along, int out)
{
    const int reach = chosen ? length : length - 2;
    return (out == 0 && !chosen) || shape_depth(breadth, 2 * reach, 4, along, reach + out, 1) == 0;
}

static bool right_tab_dot(const struct key *key, bool pressed, int x, int y)
{
    return tab_dot(key->height, key->width, pressed, y, x);
}

static bool bottom_tab_dot(const struct key *key, bool pressed, int x, int y)
{
    return tab_dot(key->width, key->height, pressed, x, y);
}

static bool add_key(struct library *library, const struct key *key, bool pressed,
                    struct error *error)
{
    struct raster raster = {.palette = {{0, 0, 0, 255}, {255, 255, 255, 255}}, .palette_size = 2};
    struct buffer file = {0};
    char name[48];
    if (!raster_allocate(&raster, key->width, key->height, true, error))
        return false;
    for (int i = 0; i < key->width * key->height; i++)
        raster.indices[i] = !key->has_ink(key, pressed, i % key->width, i / key->width);
    raster_apply_palette(&raster);
    const bool ok = bmp_write(&raster, &file, error);
    snprintf(name, sizeof name, "%s%dx%d_%d.bmp", key->name, key->width, key->height, pressed);
    library_add(library, "mono", name, buffer_span(&file));
    buffer_free(&file);
    raster_free(&raster);
    return ok;
}

bool library_add_pictures(struct library *library, struct error *error)
{
    static const struct key keys[] = {
        {"Radio", 60, 12, radio_dot},
        {"Check", 60, 12, check_dot},
        {"Arrow", 60, 13, arrow_dot},
        {"RegisterRight", 42, 15, right_tab_dot},
        {"RegisterBottom", 36, 15, bottom_tab_dot},
    };

    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (!add_key(library, &keys[i], false, error) || !add_key(library, &keys[i], true, error))
            return false;
    return true;
}
