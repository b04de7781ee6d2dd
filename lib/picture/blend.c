#include "lib/picture/blend.h"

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
