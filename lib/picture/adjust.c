/* The directives that change a picture before its colours are chosen. */
#include "formats/base/numbers.h"
#include "lib/picture/blend.h"
#include "lib/picture/picture.h"
#include "lib/picture/resize.h"

#include <math.h>
#include <string.h>

#define DISPLAY_GAMMA 2.2

static void map_colors(struct rgba *colors, size_t count, const uint8_t table[256])
{
    for (size_t i = 0; i < count; i++)
        colors[i] =
            (struct rgba){table[colors[i].r], table[colors[i].g], table[colors[i].b], colors[i].a};
}

static void apply_gamma(struct raster *raster)
{
    uint8_t table[256];
    for (int i = 0; i < 256; i++)
        table[i] = (uint8_t)lround(255 * pow(i / 255.0, 1 / (raster->gamma * DISPLAY_GAMMA)));
    map_colors(raster->pixels, raster_dots(raster), table);
    map_colors(raster->palette, 256, table);
}

static void cut_alpha(struct rgba *colors, size_t count, int threshold)
{
    for (size_t i = 0; i < count; i++)
        colors[i].a = colors[i].a >= threshold ? 255 : 0;
}

/* Leaves each dot either transparent or opaque. */
static void apply_threshold(struct raster *raster, int threshold)
{
    cut_alpha(raster->pixels, raster_dots(raster), threshold);
    cut_alpha(raster->palette, 256, threshold);
}

static void clear_color(struct rgba *colors, size_t count, struct rgba key)
{
    for (size_t i = 0; i < count; i++)
        if (rgba_same_color(colors[i], key))
            colors[i].a = 0;
}

/* A picture that has transparency of its own keeps it. */
static void make_transparent(struct raster *raster, int place, int threshold)
{
    for (size_t i = 0; i < raster_dots(raster); i++)
        if (raster->pixels[i].a < threshold)
            return;
    const int x = min_int((place - 1) % 3 * raster->width / 2, raster->width - 1);
    const int y = min_int((place - 1) / 3 * raster->height / 2, raster->height - 1);
    const struct rgba key = raster->pixels[y * raster->width + x];
    clear_color(raster->pixels, raster_dots(raster), key);
    clear_color(raster->palette, 256, key);
}

static void crop(struct raster *raster, int left, int top, int width, int height)
{
    if (width != raster->width || height != raster->height) {
        raster->full_width = 0;
        raster->full_height = 0;
    }
    for (int y = 0; y < height; y++) {
        const size_t from = (size_t)(top + y) * (size_t)raster->width + (size_t)left;
        const size_t to = (size_t)y * (size_t)width;
        memmove(raster->pixels + to, raster->pixels + from, (size_t)width * sizeof *raster->pixels);
        if (raster->indices)
            memmove(raster->indices + to, raster->indices + from, (size_t)width);
    }
    raster->width = width;
    raster->height = height;
}

/* Cuts off the rows and columns that hold only the first dot's colour, or only transparency. */
static void remove_border(struct raster *raster, bool by_color, int threshold)
{
    const struct rgba corner = raster->pixels[0];
    const bool transparent = !by_color || corner.a < threshold;
    int left = raster->width;
    int top = raster->height;
    int right = -1;
    int bottom = -1;
    for (int i = 0; i < raster->width * raster->height; i++) {
        const struct rgba pixel = raster->pixels[i];
        if (transparent ? pixel.a < threshold
                        : pixel.a >= threshold && rgba_same_color(pixel, corner))
            continue;
        left = min_int(left, i % raster->width);
        right = max_int(right, i % raster->width);
        top = min_int(top, i / raster->width);
        bottom = i / raster->width;
    }
    if (right >= 0)
        crop(raster, left, top, right - left + 1, bottom - top + 1);
}

static bool too_large(const struct raster *raster, const struct picture_options *options)
{
    return options->max_width > 0 &&
           (raster->width > options->max_width || raster->height > options->max_height);
}

static bool shrink(struct raster *raster, const struct picture_options *options,
                   struct error *error)
{
    /* The proportions are the file's, which a reduced raster has only roughly. */
    const int across = raster->full_width ? raster->full_width : raster->width;
    const int down = raster->full_height ? raster->full_height : raster->height;
    int width = min_int(across, options->max_width);
    int height = min_int(down, options->max_height);
    if (options->proportional && width * down < height * across)
        height = max_int(1, (down * width + across / 2) / across);
    else if (options->proportional)
        width = max_int(1, (across * height + down / 2) / down);
    return raster_shrink(raster, min_int(width, raster->width), min_int(height, raster->height),
                         error);
}

static bool adjust(struct raster *raster, const struct picture_options *options, bool single,
                   struct error *error)
{
    const int mode = single ? options->remove_border : BORDER_KEEP;
    const int threshold = options->alpha_threshold ? options->alpha_threshold : 128;
    if (options->gamma && raster->gamma > 0)
        apply_gamma(raster);
    if (options->alpha_threshold == 0 && !raster->masked)
        apply_threshold(raster, 0);
    if (options->make_transparent)
        make_transparent(raster, options->make_transparent, threshold);
    if (mode == BORDER_CUT_COLOR || mode == BORDER_CUT_TRANSPARENT ||
        (mode != BORDER_KEEP && too_large(raster, options)))
        remove_border(raster, border_is_by_color(mode), options->has_background ? 1 : threshold);
    if (too_large(raster, options) && !shrink(raster, options, error))
        return false;
    /* Shrinking keeps alpha and weights by it, so this serves the file's soft edges and the new. */
    if (options->has_background)
        raster_blend(raster, options->background);
    apply_threshold(raster, threshold);
    return true;
}

bool picture_adjust(struct raster_list *list, const struct picture_options *options,
                    struct error *error)
{
    for (size_t i = 0; i < list->count; i++)
        if (!adjust(&list->rasters[i], options, list->count == 1, error))
            return false;
    return true;
}
