#include "formats/object/blh.h"
#include "formats/object/g16.h"
#include "formats/picture/apng.h"
#include "formats/picture/bmp.h"
#include "formats/picture/gif.h"
#include "formats/picture/jpeg.h"
#include "formats/picture/png_file.h"
#include "formats/picture/tga.h"
#include "lib/picture/foreign.h"
#include "lib/picture/picture.h"

static bool read_stored(struct span bytes, bool first_only, struct raster_list *list,
                        struct error *error)
{
    struct frame_set set = {0};
    const size_t before = list->count;
    bool ok = g16_detect(bytes) ? g16_read(bytes, &set, error) : blh_read(bytes, &set, error);
    for (int i = 0; ok && i < set.count && !(first_only && list->count > before); i++) {
        if (!set.frames[i].dots)
            continue;
        struct raster *raster = rasters_add(list, error);
        ok = raster && raster_from_frame(raster, &set, &set.frames[i], error);
        /* Two colours of its own must not pass for a file that takes the display's. */
        if (ok && set.bits == 1 && set.palette_size == 2) {
            raster_drop_indices(raster);
            raster->paletted = false;
        }
    }
    frames_free(&set);
    return ok;
}

static bool read_single(bool (*read)(struct span, struct raster *, struct error *),
                        struct span bytes, struct raster_list *list, struct error *error)
{
    struct raster *raster = rasters_add(list, error);
    return raster && read(bytes, raster, error);
}

static bool read_jpeg(struct span bytes, const struct picture_options *options,
                      struct raster_list *list, struct error *error)
{
    /* What is left once a margin is cut off should still have dots to spare. */
    const bool cropped = border_is_by_color(options->remove_border) || options->make_transparent;
    const int spare = cropped ? 4 : 1;
    const struct jpeg_target target = {options->max_width * spare, options->max_height * spare,
                                       options->proportional};
    struct raster *raster = rasters_add(list, error);
    return raster && jpeg_read(bytes, target, raster, error);
}

bool picture_may_hold_pressed_form(struct span bytes)
{
    return !gif_detect(bytes) && !png_file_detect(bytes);
}

bool picture_detect(struct span bytes)
{
    return png_file_detect(bytes) || gif_detect(bytes) || jpeg_detect(bytes) || bmp_detect(bytes) ||
           g16_detect(bytes) || blh_detect(bytes) || tga_detect(bytes);
}

bool picture_read(struct span bytes, bool first_only, struct raster_list *list, struct error *error)
{
    const struct picture_options full_size = picture_defaults(NULL);
    return picture_read_for(bytes, first_only, &full_size, list, error);
}

bool picture_read_for(struct span bytes, bool first_only, const struct picture_options *options,
                      struct raster_list *list, struct error *error)
{
    if (!first_only && apng_detect(bytes))
        return apng_read(bytes, list, error);
    if (png_file_detect(bytes))
        return read_single(png_file_read, bytes, list, error);
    if (gif_detect(bytes))
        return gif_read(bytes, first_only, list, error);
    if (jpeg_detect(bytes))
        return read_jpeg(bytes, options, list, error);
    if (bmp_detect(bytes))
        return read_single(bmp_read, bytes, list, error);
    /* BLH and TGA have no signature, so they come last. */
    if (g16_detect(bytes) || blh_detect(bytes))
        return read_stored(bytes, first_only, list, error);
    if (tga_detect(bytes))
        return read_single(tga_read, bytes, list, error);
    if (bytes.size == 0)
        return fail(error, "the file is empty");
    const char *advice = foreign_picture_advice(bytes);
    if (advice)
        return fail(error, "%s", advice);
    return fail(error,
                "not a PNG, GIF, JPEG, BMP, TGA, G16 or BLH picture, or one that is cut off");
}
