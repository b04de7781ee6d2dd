#include "formats/base/limits.h"
#include "formats/object/tiles.h"
#include "lib/picture/blend.h"
#include "lib/picture/colors.h"
#include "lib/picture/mono.h"

size_t picture_most_frames(const struct model *model, enum object_kind kind)
{
    if (kind == KIND_ANIMATION)
        return LIMIT_FRAMES;
    return kind == KIND_PATTERN || (kind == KIND_PICTURE && model->color) ? 1 : 2;
}

static bool check_sizes(const struct raster_list *list, enum object_kind kind, struct error *error)
{
    const struct raster *first = &list->rasters[0];
    const int side = kind == KIND_PATTERN ? PATTERN_SIZE : BORDER_SIZE;
    for (size_t i = 0; i < list->count; i++) {
        const struct raster *raster = &list->rasters[i];
        if ((kind == KIND_PATTERN || kind == KIND_BORDER) &&
            (raster->width != side || raster->height != side))
            return fail(error, "a %s must be %d x %d dots, not %d x %d", kind_name(kind), side,
                        side, raster->width, raster->height);
        if (kind != KIND_ANIMATION &&
            (raster->width != first->width || raster->height != first->height))
            return fail(error, "the pressed form is %d x %d dots, but the normal one is %d x %d",
                        raster->width, raster->height, first->width, first->height);
    }
    return true;
}

static bool allocate_frames(const struct raster_list *list, bool timed, struct frame_set *set,
                            struct error *error)
{
    set->first = 1;
    for (size_t i = 0; i < list->count; i++) {
        const struct raster *raster = &list->rasters[i];
        if (!frames_allocate(set, (int)i, raster->width, raster->height, error))
            return false;
        set->frames[i].delay = timed ? raster->delay : 0;
    }
    return true;
}

/* Difference frames need a transparent value of their own, and frames of one size. */
static bool can_compress(const struct raster_list *list)
{
    for (size_t n = 0; n < list->count; n++) {
        const struct raster *raster = &list->rasters[n];
        if (raster->width != list->rasters[0].width || raster->height != list->rasters[0].height)
            return false;
        for (size_t i = 0; i < raster_dots(raster); i++)
            if (raster->pixels[i].a == 0)
                return false;
    }
    return list->count > 1;
}

/* Makes each dot that repeats the frame before transparent (inferred). */
static void keep_differences(struct frame_set *set)
{
    for (int n = set->count - 1; n > 0; n--) {
        struct frame *frame = &set->frames[n];
        for (int i = 0; i < frame->width * frame->height; i++)
            if (frame->dots[i] == set->frames[n - 1].dots[i])
                frame->dots[i] = set->key;
    }
}

static bool convert_tiles(struct raster_list *list, enum object_kind kind,
                          const struct picture_options *options, struct frame_set *set,
                          struct error *error)
{
    const struct color_rules rules = {.max_depth = 8, .tiles = true};
    struct picture_options same_size = *options;
    same_size.max_width = 0;
    same_size.remove_border = BORDER_KEEP;
    if (!picture_adjust(list, &same_size, error) || !allocate_frames(list, false, set, error))
        return false;
    if (kind == KIND_BORDER || !colors_are_black_and_white(list))
        return colors_assign(list, &rules, set, error);
    set->palette_size = 2;
    set->palette[0] = 0xFFFF;
    set->palette[1] = 0x0000;
    return colors_assign_mono(list, 0, set, error);
}

/* One bit a dot has no transparency, so the background shows in its place. */
static bool convert_mono(struct raster_list *list, const struct picture_options *options,
                         struct frame_set *set, struct error *error)
{
    for (size_t i = 0; options->has_background && i < list->count; i++)
        raster_fill_transparent(&list->rasters[i], options->background);
    return colors_assign_mono(list, options->dithering, set, error);
}

static bool convert_frames(struct raster_list *list, enum object_kind kind, bool color,
                           const struct picture_options *options, struct frame_set *set,
                           struct error *error)
{
    /* Asked before shrinking, which would turn the edges grey. */
    const bool was_mono = list->rasters->paletted && list->rasters->palette_size <= 2 &&
                          colors_are_black_and_white(list) && !options->make_transparent;
    if (!picture_adjust(list, options, error) ||
        !allocate_frames(list, kind == KIND_ANIMATION, set, error))
        return false;
    if (!color || was_mono || options->max_depth == 1)
        return convert_mono(list, options, set, error);
    const struct color_rules rules = {.max_depth = options->max_depth,
                                      .dithering = options->dithering,
                                      .needs_key = kind == KIND_ANIMATION && options->compress &&
                                                   can_compress(list)};
    if (!colors_assign(list, &rules, set, error))
        return false;
    if (rules.needs_key)
        keep_differences(set);
    return true;
}

bool picture_convert(struct raster_list *list, enum object_kind kind, bool color,
                     const struct picture_options *options, struct frame_set *set,
                     struct error *error)
{
    if (!check_sizes(list, kind, error))
        return false;
    if (kind == KIND_PATTERN || kind == KIND_BORDER)
        return convert_tiles(list, kind, options, set, error);
    const bool plain = rasters_are_plain(list);
    if (!convert_frames(list, kind, color, options, set, error))
        return false;
    if (options->warnings)
        warn_if_blank(list, set, plain, options->warnings);
    if (options->warnings && kind == KIND_ANIMATION)
        warn_of_speed(list, options->warnings);
    return true;
}

bool picture_store(struct raster_list *list, enum object_kind kind, const struct model *model,
                   const struct picture_options *options, struct buffer *out, struct error *error)
{
    struct frame_set set = {0};
    const bool ok = picture_convert(list, kind, model->color, options, &set, error) &&
                    stored_write(model, kind, &set, (enum rle_mode)options->rle, out, error);
    frames_free(&set);
    return ok;
}
