#include "formats/picture/exif.h"

#include "formats/base/reader.h"

enum {
    ORIENTATION_TAG = 0x0112
};

static uint32_t tiff_number(struct span tiff, size_t offset, int width)
{
    const uint32_t value = number_at(tiff, offset, width);
    return span_starts(tiff, "MM") ? __builtin_bswap32(value) >> (32 - 8 * width) : value;
}

int exif_orientation(struct span exif)
{
    const struct span tiff = span_from(exif, span_starts(exif, "Exif") ? 6 : 0);
    const size_t directory = tiff_number(tiff, 4, 4);
    for (size_t i = 0; i < tiff_number(tiff, directory, 2); i++) {
        const size_t entry = directory + 2 + 12 * i;
        const uint32_t value = tiff_number(tiff, entry + 8, 2);
        if (tiff_number(tiff, entry, 2) == ORIENTATION_TAG && value >= 1 && value <= 8)
            return (int)value;
    }
    return EXIF_UPRIGHT;
}

bool exif_swaps_sides(int orientation)
{
    return orientation >= 5;
}

struct rgba *exif_turned_pixel(const struct raster *turned, int orientation, int column, int row)
{
    const int x = exif_swaps_sides(orientation) ? row : column;
    const int y = exif_swaps_sides(orientation) ? column : row;
    const bool flip_x = orientation % 4 >= 2;
    const bool flip_y = (orientation - 1) % 4 >= 2;
    return &turned->pixels[(flip_y ? turned->height - 1 - y : y) * turned->width +
                           (flip_x ? turned->width - 1 - x : x)];
}

bool exif_turn(struct raster *raster, int orientation, struct error *error)
{
    if (orientation == EXIF_UPRIGHT)
        return true;
    const bool swapped = exif_swaps_sides(orientation);
    struct raster turned = *raster;
    turned.pixels = NULL;
    turned.indices = NULL;
    if (!raster_allocate(&turned, swapped ? raster->height : raster->width,
                         swapped ? raster->width : raster->height, raster->indices, error)) {
        raster_free(&turned);
        return false;
    }
    for (int i = 0; i < raster->width * raster->height; i++) {
        struct rgba *pixel =
            exif_turned_pixel(&turned, orientation, i % raster->width, i / raster->width);
        *pixel = raster->pixels[i];
        if (turned.indices && raster->indices)
            turned.indices[pixel - turned.pixels] = raster->indices[i];
    }
    raster_free(raster);
    *raster = turned;
    return true;
}
