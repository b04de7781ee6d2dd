#include "formats/picture/raster.h"

#include "formats/base/limits.h"

#include <stdlib.h>
#include <string.h>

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

bool raster_allocate(struct raster *raster, int64_t width, int64_t height, bool indexed,
                     struct error *error)
{
    if (!picture_size_allowed(width, height, 0, error))
        return false;
    raster->width = (int)width;
    raster->height = (int)height;
    raster->pixels = calloc(raster_dots(raster), sizeof *raster->pixels);
    raster->indices = indexed ? calloc(raster_dots(raster), 1) : NULL;
    raster->paletted |= indexed;
    return (raster->pixels && (raster->indices || !indexed)) || fail_memory(error);
}

void raster_apply_palette(struct raster *raster)
{
    const size_t count = raster_dots(raster);
    const uint8_t *indices = raster->indices;
    struct rgba *pixels = raster->pixels;
    int used = raster->palette_size;
    /* Some writers declare fewer colours than they use; the rest show as black. */
    for (int i = used; i < 256; i++)
        raster->palette[i] = (struct rgba){0, 0, 0, 255};
    for (size_t i = 0; i < count; i++) {
        pixels[i] = raster->palette[indices[i]];
        used = indices[i] >= used ? indices[i] + 1 : used;
    }
    raster->palette_size = used;
}

void raster_drop_indices(struct raster *raster)
{
    free(raster->indices);
    raster->indices = NULL;
}

bool raster_is_invisible(const struct raster *raster)
{
    for (size_t i = 0; i < raster_dots(raster); i++)
        if (raster->pixels[i].a)
            return false;
    return true;
}

void raster_ignore_unused_alpha(struct raster *raster)
{
    if (!raster_is_invisible(raster))
        return;
    for (size_t i = 0; i < raster_dots(raster); i++)
        raster->pixels[i].a = 255;
    for (int i = 0; i < raster->palette_size; i++)
        raster->palette[i].a = 255;
}

static struct rgba dot_color(const struct frame_set *set, uint16_t dot)
{
    uint16_t color = set->bits == 16 ? dot : set->palette[dot];
    if (set->bits == 1 && set->palette_size == 0)
        color = dot ? 0x0000 : 0xFFFF;
    struct rgba pixel = rgba_from_565(color);
    pixel.a = set->transparent && dot == set->key ? 0 : 255;
    return pixel;
}

bool raster_from_frame(struct raster *raster, const struct frame_set *set,
                       const struct frame *frame, struct error *error)
{
    if (!raster_allocate(raster, frame->width, frame->height, set->bits < 16, error))
        return false;
    raster->delay = frame->delay;
    raster->masked = true;
    if (!raster->indices) {
        for (size_t i = 0; i < raster_dots(raster); i++)
            raster->pixels[i] = dot_color(set, frame->dots[i]);
        return true;
    }
    raster->palette_size = set->bits == 1 ? 2 : set->palette_size;
    for (int i = 0; i < raster->palette_size; i++)
        raster->palette[i] = dot_color(set, (uint16_t)i);
    for (size_t i = 0; i < raster_dots(raster); i++)
        raster->indices[i] = (uint8_t)frame->dots[i];
    raster_apply_palette(raster);
    return true;
}

void raster_free(struct raster *raster)
{
    free(raster->pixels);
    free(raster->indices);
    memset(raster, 0, sizeof *raster);
}

struct raster *rasters_add(struct raster_list *list, struct error *error)
{
    if (list->count > 0)
        list->total_dots += raster_dots(&list->rasters[list->count - 1]);
    if (list->count >= LIMIT_FRAMES || list->total_dots >= LIMIT_PICTURE_DOTS) {
        error_set(error, FAILURE_INPUT, "past the limit of %d frames, or %d dots for all together",
                  LIMIT_FRAMES, LIMIT_PICTURE_DOTS);
        return NULL;
    }
    struct raster *rasters = array_grow(list->rasters, list->count, sizeof *rasters);
    if (!rasters) {
        error_set(error, FAILURE_INPUT, "out of memory");
        return NULL;
    }
    list->rasters = rasters;
    return &rasters[list->count++];
}

void rasters_free(struct raster_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        raster_free(&list->rasters[i]);
    free(list->rasters);
    *list = (struct raster_list){0};
}

struct span raster_bytes(const struct raster *raster)
{
    return (struct span){(const uint8_t *)raster->pixels,
                         raster_dots(raster) * sizeof *raster->pixels};
}
