#include "lib/picture/picture.h"

#include <string.h>

#define FIELD(name) offsetof(struct picture_options, name)

static const struct picture_setting settings[] = {
    {"MaxColorDepth", "max-color-depth", FIELD(max_depth), 16, "at most 1, 4, 8 or 16 bits a dot"},
    {"Dithering", "dithering", FIELD(dithering), 3,
     "dither 0 nothing, 1 true colour, 2 palettes, 3 both"},
    {"MakeTransparent", "make-transparent", FIELD(make_transparent), 9,
     "key out the colour at 1 (top left) to 9 (bottom right)"},
    {"RemoveBorder", "remove-border", FIELD(remove_border), 4,
     "cut a margin: 1 of one colour, 3 transparent; 2, 4 if too large"},
    {"AlphaThreshold", "alpha-threshold", FIELD(alpha_threshold), 255,
     "alpha below N is transparent; 0 ignores alpha"},
    {"DoGamma", "do-gamma", FIELD(gamma), 1, "1 applies a PNG's gamma"},
    {"DoRLE", "do-rle", FIELD(rle), 2, "pack 0 never, 1 always, 2 where it saves"},
    {"Compress", "compress", FIELD(compress), 1, "1 stores an animation as differences"},
};

struct picture_options picture_defaults(const struct model *model)
{
    const bool limited = model && model->color;
    return (struct picture_options){
        .max_width = limited ? model->width : 0,
        .max_height = limited ? model->height : 0,
        .proportional = 1,
        .max_depth = 16,
        .dithering = DITHER_TRUE_COLOR,
        .remove_border = BORDER_CUT_TRANSPARENT_IF_LARGE,
        .alpha_threshold = 128,
        .rle = RLE_IF_SMALLER,
    };
}

const struct picture_setting *picture_setting_at(size_t index)
{
    return index < COUNT_OF(settings) ? &settings[index] : NULL;
}

bool picture_set(struct picture_options *options, const struct picture_setting *setting,
                 int64_t value, struct error *error)
{
    if (setting->offset == FIELD(max_depth) && value != 1 && value != 4 && value != 8 &&
        value != 16)
        return fail(error, "%s takes 1, 4, 8 or 16, not %lld", setting->directive,
                    (long long)value);
    if (value < 0 || value > setting->max)
        return fail(error, "%s takes 0 to %d, not %lld", setting->directive, setting->max,
                    (long long)value);
    const int number = (int)value;
    memcpy((char *)options + setting->offset, &number, sizeof number);
    return true;
}

void picture_set_background(struct picture_options *options, uint32_t color)
{
    options->has_background = true;
    options->background = rgba_from_number(color);
}
