#include "lib/picture/colors.h"

#include "formats/base/numbers.h"
#include "formats/object/i16.h"
#include "lib/picture/dither.h"
#include "lib/picture/quantise.h"

#include <stdlib.h>
#include <string.h>

/* The colours in use, in the order of meeting them from the bottom row up. */
struct census {
    uint32_t counts[COLOR_COUNT];
    uint8_t indices[COLOR_COUNT];
    uint16_t order[256];
    int colors;
    bool transparent;
};

static bool is_dithered(const struct raster *raster, int dithering)
{
    return dithering & (raster->paletted ? DITHER_PALETTED : DITHER_TRUE_COLOR);
}

static void count_frame(const struct raster *raster, const uint16_t *dots, struct census *census)
{
    for (int y = raster->height - 1; y >= 0; y--) {
        for (int i = y * raster->width; i < (y + 1) * raster->width; i++) {
            if (raster->pixels[i].a == 0) {
                census->transparent = true;
            } else if (census->counts[dots[i]]++ == 0) {
                census->indices[dots[i]] = (uint8_t)census->colors;
                census->order[census->colors++ % 256] = dots[i];
            }
        }
    }
}

static void take_census(const struct raster_list *list, const struct frame_set *set, bool needs_key,
                        struct census *census)
{
    memset(census, 0, sizeof *census);
    census->transparent = needs_key;
    for (size_t i = 0; i < list->count; i++)
        count_frame(&list->rasters[i], set->frames[i].dots, census);
}

/* One bit a dot has no room for a transparent value. */
static int depth_for(int colors, bool transparent)
{
    if (colors > 256)
        return 16;
    return transparent ? max_int(palette_bits(colors), 4) : palette_bits(colors);
}

static bool share_one_palette(const struct raster_list *list)
{
    const struct raster *first = &list->rasters[0];
    for (size_t i = 0; i < list->count; i++) {
        const struct raster *raster = &list->rasters[i];
        if (!raster->indices || raster->palette_size != first->palette_size ||
            memcmp(raster->palette, first->palette,
                   (size_t)first->palette_size * sizeof *first->palette) != 0)
            return false;
    }
    return true;
}

/* A file's palette stays unless a lower depth would do, or it has to be dithered. */
static bool keeps_palette(const struct raster_list *list, const struct color_rules *rules,
                          const struct census *census)
{
    const struct raster *first = &list->rasters[0];
    const int depth = depth_for(first->palette_size, census->transparent);
    if (!share_one_palette(list) || is_dithered(first, rules->dithering) || rules->needs_key)
        return false;
    return rules->tiles || (first->palette_size > 1 && depth <= rules->max_depth &&
                            depth == depth_for(max_int(census->colors + census->transparent, 2),
                                               census->transparent));
}

static void copy_palette(const struct raster_list *list, struct frame_set *set)
{
    const struct raster *first = &list->rasters[0];
    set->palette_size = first->palette_size;
    for (int i = first->palette_size - 1; i >= 0; i--) {
        set->palette[i] = rgb565(first->palette[i]);
        if (first->palette[i].a == 0) {
            set->transparent = true;
            set->key = (uint16_t)i;
        }
    }
    set->bits = depth_for(set->palette_size, set->transparent);
    for (size_t n = 0; n < list->count; n++) {
        const struct raster *raster = &list->rasters[n];
        for (size_t i = 0; i < raster_dots(raster); i++)
            set->frames[n].dots[i] = raster->pixels[i].a ? raster->indices[i] : set->key;
    }
}

/* A colour that no dot has; failing that, the rarest. */
static uint16_t spare_color(const struct census *census)
{
    uint16_t best = I16_KEY;
    for (int color = 0; color < COLOR_COUNT && census->counts[best] > 0; color++)
        if (census->counts[color] < census->counts[best])
            best = (uint16_t)color;
    return best;
}

static uint16_t stored_dot(const struct frame_set *set, const struct census *census, uint16_t color)
{
    if (set->bits < 16)
        return census->indices[color];
    return set->transparent && color == set->key ? color ^ 1 : color;
}

static void build_palette(const struct raster_list *list, const struct census *census,
                          struct frame_set *set)
{
    set->bits = depth_for(census->colors + census->transparent, census->transparent);
    set->transparent = census->transparent;
    set->key = set->transparent ? spare_color(census) : 0;
    if (set->bits < 16) {
        memcpy(set->palette, census->order, sizeof set->palette);
        set->palette_size = census->colors;
        if (set->transparent) {
            set->palette[set->palette_size] = set->key;
            set->key = (uint16_t)set->palette_size++;
        }
        if (set->bits == 1)
            set->palette_size = 2;
    }
    for (size_t n = 0; n < list->count; n++) {
        const struct raster *raster = &list->rasters[n];
        uint16_t *dots = set->frames[n].dots;
        for (size_t i = 0; i < raster_dots(raster); i++)
            dots[i] = raster->pixels[i].a ? stored_dot(set, census, dots[i]) : set->key;
    }
}

static bool reduce(const struct raster_list *list, const struct color_rules *rules,
                   const struct census *census, struct frame_set *set, struct error *error)
{
    uint16_t palette[256];
    const int size =
        quantise(census->counts, (1 << rules->max_depth) - census->transparent, palette);
    if (size == 0)
        return fail_memory(error);
    for (size_t i = 0; i < list->count; i++)
        if (!dither_to_palette(&list->rasters[i], is_dithered(&list->rasters[i], rules->dithering),
                               palette, size, set->frames[i].dots, error))
            return false;
    return true;
}

static bool assign(const struct raster_list *list, const struct color_rules *rules,
                   struct census *census, struct frame_set *set, struct error *error)
{
    for (size_t i = 0; i < list->count; i++)
        if (!dither_to_565(&list->rasters[i], is_dithered(&list->rasters[i], rules->dithering),
                           set->frames[i].dots, error))
            return false;
    take_census(list, set, rules->needs_key, census);
    if (keeps_palette(list, rules, census)) {
        copy_palette(list, set);
        return true;
    }
    if (depth_for(census->colors + census->transparent, census->transparent) > rules->max_depth) {
        if (!reduce(list, rules, census, set, error))
            return false;
        take_census(list, set, rules->needs_key, census);
    }
    build_palette(list, census, set);
    return true;
}

bool colors_assign(const struct raster_list *list, const struct color_rules *rules,
                   struct frame_set *set, struct error *error)
{
    struct census *census = malloc(sizeof *census);
    const bool ok = census ? assign(list, rules, census, set, error) : fail_memory(error);
    free(census);
    return ok;
}
