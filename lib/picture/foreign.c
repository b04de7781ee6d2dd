#include "lib/picture/foreign.h"

#include "formats/base/reader.h"

#define CANNOT(format) format " pictures cannot be read; "
#define SAVE_AS_PNG "save it as PNG from a picture editor"

static bool has_at(struct span bytes, size_t offset, const char *text)
{
    return span_starts(span_from(bytes, offset), text);
}

static bool is_svg(struct span bytes)
{
    /* A declaration and an editor's comments may come first. */
    return span_find(span_part(bytes, 0, 4096), "<svg") != SIZE_MAX;
}

static bool is_tiff(struct span bytes)
{
    /* The byte order, then 42, or 43 for BigTIFF. */
    return has_at(bytes, 0, "II*") || has_at(bytes, 0, "II+") ||
           number_at(bytes, 0, 4) == 0x2A004D4D || number_at(bytes, 0, 4) == 0x2B004D4D;
}

static bool is_icon(struct span bytes)
{
    return number_at(bytes, 0, 4) == 0x00010000 && number_at(bytes, 4, 2) > 0;
}

const char *foreign_picture_advice(struct span bytes)
{
    if (has_at(bytes, 0, "RIFF") && has_at(bytes, 8, "WEBP"))
        return CANNOT("WebP") SAVE_AS_PNG;
    if (is_tiff(bytes))
        return CANNOT("TIFF") SAVE_AS_PNG;
    if (has_at(bytes, 4, "ftypavi"))
        return CANNOT("AVIF") SAVE_AS_PNG;
    if (has_at(bytes, 4, "ftyphei") || has_at(bytes, 4, "ftypmif1"))
        return CANNOT("HEIC") SAVE_AS_PNG;
    if (has_at(bytes, 0, "8BPS"))
        return CANNOT("Photoshop") "export it as PNG";
    if (is_icon(bytes))
        return CANNOT("ICO") "save one of its sizes as PNG";
    if (is_svg(bytes))
        return CANNOT("SVG") "export it as PNG at the size you need";
    return NULL;
}
