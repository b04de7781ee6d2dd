#include "lib/picture/convert_file.h"

#include "formats/base/reader.h"
#include "formats/object/blh.h"
#include "formats/object/fh.h"
#include "formats/object/fxt.h"
#include "formats/object/g16.h"
#include "formats/object/i16.h"
#include "formats/picture/bmp.h"
#include "formats/picture/png_file.h"
#include "lib/picture/sheet.h"

#include <strings.h>

enum target {
    TO_PNG,
    TO_BMP,
    TO_G16,
    TO_BLH,
    TO_FXT,
    TO_FH,
    TO_NOTHING,
};

static enum target target_of(const char *extension)
{
    static const char *const extensions[TO_NOTHING] = {
        [TO_PNG] = ".png", [TO_BMP] = ".bmp", [TO_G16] = ".g16",
        [TO_BLH] = ".blh", [TO_FXT] = ".fxt", [TO_FH] = ".fh"};
    enum target target = 0;
    while (target < TO_NOTHING && strcasecmp(extension, extensions[target]) != 0)
        target++;
    return target;
}

static bool is_for_viewing(enum target target)
{
    return target == TO_PNG || target == TO_BMP;
}

static bool is_only_for_fonts(enum target target)
{
    return target == TO_FXT || target == TO_FH;
}

bool convert_file_can_write(const char *extension)
{
    return target_of(extension) != TO_NOTHING;
}

static bool write_set(const struct frame_set *set, bool instrument, enum target target,
                      const struct picture_options *options, struct buffer *out,
                      struct error *error)
{
    switch (target) {
    case TO_G16:
        return g16_write(set, (enum rle_mode)options->rle, out, error);
    case TO_BLH:
        return blh_write(set, out, error);
    case TO_FXT:
        return fxt_write(set, out, error);
    case TO_FH:
        return fh_write(set, out, error);
    default:
        return sheet_write(set, instrument, target == TO_PNG ? png_file_write : bmp_write, out,
                           error);
    }
}

/* Pictures and animations start at number 1; a G16 that starts elsewhere holds characters. */
static bool is_font(struct span input, const char *extension, enum target target)
{
    if (g16_detect(input))
        return is_only_for_fonts(target) || number_at(input, 16, 1) != 1;
    return fh_detect(input) || (strcasecmp(extension, ".fxt") == 0 && !picture_detect(input));
}

static bool takes_font(enum target target, struct error *error)
{
    return target != TO_BLH ||
           fail(error, "a font cannot become a BLH picture; write .fh, .fxt or .png");
}

static bool convert_picture(struct span input, enum target target,
                            const struct picture_options *options, struct frame_set *set,
                            struct buffer *out, struct error *error)
{
    struct raster_list list = {0};
    const bool to_view = is_for_viewing(target);
    bool ok =
        picture_read_for(input, target == TO_BLH && !blh_detect(input), options, &list, error);
    /* A single picture keeps its full colours, unless it is to show a display's depth. */
    if (ok && to_view && list.count == 1 && options->max_depth == 16)
        ok = picture_adjust(&list, options, error) &&
             (target == TO_PNG ? png_file_write : bmp_write)(list.rasters, out, error);
    else if (ok)
        ok = picture_convert(&list, list.count > 1 ? KIND_ANIMATION : KIND_PICTURE,
                             target != TO_BLH, options, set, error) &&
             write_set(set, false, target, options, out, error);
    rasters_free(&list);
    return ok;
}

bool convert_file(struct span input, const char *from_extension, const char *to_extension,
                  const struct picture_options *options, struct buffer *out, struct error *error)
{
    const enum target target = target_of(to_extension);
    struct frame_set set = {0};
    struct span stored;
    bool ok = false;
    if (i16_file_detect(input))
        ok = (is_for_viewing(target) || fail(error, "an instrument converts to .png or .bmp")) &&
             i16_file_open(input, &stored, error) && i16_read(stored, &set, error) &&
             write_set(&set, true, target, options, out, error);
    else if (is_font(input, from_extension, target) ||
             (is_only_for_fonts(target) && !picture_detect(input)))
        ok = takes_font(target, error) && font_read(input, &set, error) &&
             write_set(&set, false, target, options, out, error);
    else
        ok = (!is_only_for_fonts(target) || fail(error, "a picture cannot become a font")) &&
             convert_picture(input, target, options, &set, out, error);
    frames_free(&set);
    return ok;
}

bool convert_file_is_face(struct span input, const char *from_extension)
{
    /* By its name, a damaged face gets the right complaint. */
    static const char *const extensions[] = {".ttf", ".ttc", ".otf", ".bdf", ".pcf", ".fon"};
    if (picture_detect(input) || i16_file_detect(input) || fh_detect(input))
        return false;
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (strcasecmp(from_extension, extensions[i]) == 0)
            return true;
    return font_is_face(input);
}

bool convert_face(struct span input, const struct font_request *request, const char *to_extension,
                  const struct picture_options *options, struct frame_set *glyphs,
                  struct buffer *out, struct error *error)
{
    const enum target target = target_of(to_extension);
    return takes_font(target, error) && font_render(input, 0, request, glyphs, error) &&
           (glyphs->count > 0 || fail(error, "the font has none of these characters")) &&
           write_set(glyphs, false, target, options, out, error);
}
