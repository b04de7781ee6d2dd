#include "lib/picture/blend.h"

struct rgba blend_over(struct rgba top, struct rgba ground)
{
    const int upper = top.a * 255;
    const int lower = ground.a * (255 - top.a);
    const int both = upper + lower;
    if (both == 0)
        return top;
    return (struct rgba){(uint8_t)((top.r * upper + ground.r * lower + both / 2) / both),
                         (uint8_t)((top.g * upper + ground.g * lower + both / 2) / both),
                         (uint8_t)((top.b * upper + ground.b * lower + both / 2) / both),
                         (uint8_t)((both + 127) / 255)};
}

/* Returns whether any colour was partly transparent. */
static bool blend_colors(struct rgba *colors, size_t count, struct rgba background)
{
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        if (colors[i].a > 0 && colors[i].a < 255) {
            colors[i] = blend_over(colors[i], background);
            any = true;
        }
    }
    return any;
}

void raster_blend(struct raster *raster, struct rgba background)
{
    raster->blended |= blend_colors(raster->pixels, raster_dots(raster), background);
    blend_colors(raster->palette, COUNT_OF(raster->palette), background);
}

static void fill_colors(struct rgba *colors, size_t count, struct rgba background)
{
    for (size_t i = 0; i < count; i++)
        if (colors[i].a == 0)
            colors[i] = background;
}

void raster_fill_transparent(struct raster *raster, struct rgba background)
{
    fill_colors(raster->pixels, raster_dots(raster), background);
    fill_colors(raster->palette, COUNT_OF(raster->palette), background);
}
