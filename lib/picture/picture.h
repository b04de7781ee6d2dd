/* From a picture file to the dots that a display can hold. */
#ifndef EDIP_PICTURE_PICTURE_H
#define EDIP_PICTURE_PICTURE_H

#include "formats/picture/raster.h"
#include "lib/device/stored.h"
#include "lib/picture/warnings.h"

enum {
    DITHER_TRUE_COLOR = 1,
    DITHER_PALETTED = 2,
};

/* The values of RemoveBorder. */
enum border_mode {
    BORDER_KEEP = 0,
    BORDER_CUT_COLOR = 1,
    BORDER_CUT_COLOR_IF_LARGE = 2,
    BORDER_CUT_TRANSPARENT = 3,
    BORDER_CUT_TRANSPARENT_IF_LARGE = 4,
};

static inline bool border_is_by_color(int mode)
{
    return mode == BORDER_CUT_COLOR || mode == BORDER_CUT_COLOR_IF_LARGE;
}

/* The picture directives. */
struct picture_options {
    int max_width; /* 0: no limit */
    int max_height;
    int proportional;
    int max_depth;
    int dithering;
    int make_transparent; /* 0, or the place (1 to 9) of the dot whose colour becomes transparent */
    int remove_border;
    int alpha_threshold;
    int gamma;
    int rle;
    int compress;
    bool has_background;
    struct rgba background;            /* opaque */
    struct picture_warnings *warnings; /* where picture_convert() leaves them, or NULL */
};

/* The options before any directive. `model` may be NULL. */
struct picture_options picture_defaults(const struct model *model);

/* The options that take one number, for the directives and the command line alike. */
struct picture_setting {
    const char *directive;
    const char *option;
    size_t offset; /* in picture_options */
    int max;
    const char *summary;
};

/* NULL past the last. */
const struct picture_setting *picture_setting_at(size_t index);
bool picture_set(struct picture_options *options, const struct picture_setting *setting,
                 int64_t value, struct error *error);
/* `color` is 0xRRGGBB. */
void picture_set_background(struct picture_options *options, uint32_t color);

size_t picture_most_frames(const struct model *model, enum object_kind kind);

/* Whether picture_read() knows the format. */
bool picture_detect(struct span bytes);
/* Appends the frames of a PNG, GIF, JPEG, BMP, TGA, G16 or BLH, told apart by content. */
bool picture_read(struct span bytes, bool first_only, struct raster_list *list,
                  struct error *error);
/* The same for a picture that these options will adjust: a large photograph is read smaller. */
bool picture_read_for(struct span bytes, bool first_only, const struct picture_options *options,
                      struct raster_list *list, struct error *error);
/* Whether several frames in this file would be a normal and a pressed form, not an animation. */
bool picture_may_hold_pressed_form(struct span bytes);

/* Applies gamma, transparency, cropping, size and background to each raster. */
bool picture_adjust(struct raster_list *list, const struct picture_options *options,
                    struct error *error);

/* Adjusts the rasters and turns them into the frames of one object. Without `color`, or at a depth
 * of 1, the frames are black and white. */
bool picture_convert(struct raster_list *list, enum object_kind kind, bool color,
                     const struct picture_options *options, struct frame_set *set,
                     struct error *error);

/* The same, on to the bytes that `model` stores. */
bool picture_store(struct raster_list *list, enum object_kind kind, const struct model *model,
                   const struct picture_options *options, struct buffer *out, struct error *error);

#endif
