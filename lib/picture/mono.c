#include "lib/picture/mono.h"

#include "lib/picture/dither.h"

/* The colours met so far, as long as they may be just ink and paper. */
struct pair {
    struct rgba colors[2];
    int count; /* 3: they are not */
};

static void meet_colors(struct pair *pair, const struct rgba *colors, size_t count)
{
    for (size_t i = 0; i < count && pair->count <= 2; i++) {
        int known = 0;
        while (known < pair->count && !rgba_same_color(pair->colors[known], colors[i]))
            known++;
        if (colors[i].a == 0 || known == 2)
            pair->count = 3;
        else if (known == pair->count)
            pair->colors[pair->count++] = colors[i];
    }
}

/* Blended dots are shades, however few. A BMP goes by its palette, used or not. */
static void meet_raster(struct pair *pair, const struct raster *raster)
{
    if (raster->blended || (raster->palette_bmp && (!raster->indices || raster->palette_size != 2)))
        pair->count = 3;
    else if (raster->palette_bmp)
        meet_colors(pair, raster->palette, 2);
    else
        meet_colors(pair, raster->pixels, raster_dots(raster));
}

/* With two colours the darker one is ink, however light it is. */
static bool assign_pair(const struct pair *pair, const struct raster *raster, uint16_t *dots)
{
    const int first = rgba_lightness(pair->colors[0]);
    const int second = rgba_lightness(pair->colors[1]);
    if (pair->count != 2 || first == second)
        return false;
    for (size_t i = 0; i < raster_dots(raster); i++)
        dots[i] = rgba_same_color(raster->pixels[i], pair->colors[second < first]);
    return true;
}

static bool is_dithered(const struct raster *raster, int dithering)
{
    return (!raster->palette_bmp && (dithering & DITHER_TRUE_COLOR)) ||
           (raster->paletted && (dithering & DITHER_PALETTED));
}

bool colors_assign_mono(const struct raster_list *list, int dithering, struct frame_set *set,
                        struct error *error)
{
    struct pair shared = {0}; /* a frame may show only one of an animation's two colours */
    set->bits = 1;
    for (size_t i = 0; i < list->count; i++)
        meet_raster(&shared, &list->rasters[i]);
    for (size_t i = 0; i < list->count; i++) {
        const struct raster *raster = &list->rasters[i];
        struct pair own = {0};
        meet_raster(&own, raster);
        if (!assign_pair(shared.count == 2 && !raster->palette_bmp ? &shared : &own, raster,
                         set->frames[i].dots) &&
            !dither_to_mono(raster, is_dithered(raster, dithering), set->frames[i].dots, error))
            return false;
    }
    return true;
}

bool colors_are_black_and_white(const struct raster_list *list)
{
    for (size_t n = 0; n < list->count; n++) {
        const struct raster *raster = &list->rasters[n];

        for (size_t i = 0; i < raster_dots(raster); i++) {
            const uint16_t color = rgb565(raster->pixels[i]);
            if (raster->pixels[i].a == 0 || (color != 0x0000 && color != 0xFFFF))
                return false;
        }
    }
    return true;
}
