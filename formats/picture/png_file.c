#include "formats/picture/png_file.h"

#include "formats/base/reader.h"
#include "formats/picture/exif.h"
#include "formats/picture/png_chunk.h"

#include <png.h>
#include <string.h>

bool png_file_detect(struct span bytes)
{
    return span_starts(bytes, "\x89PNG");
}

static void on_error(png_structp png, png_const_charp message)
{
    error_set(png_get_error_ptr(png), FAILURE_INPUT, "the PNG is damaged (%s)", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void on_read(png_structp png, png_bytep out, size_t size)
{
    const struct span bytes = read_span(png_get_io_ptr(png), size);
    if (bytes.size < size) {
        error_set(png_get_error_ptr(png), FAILURE_INPUT, "the PNG is cut off");
        png_longjmp(png, 1);
    }
    memcpy(out, bytes.data, size);
}

static void read_palette(png_structp png, png_infop info, struct raster *raster)
{
    png_colorp colors = NULL;
    png_bytep alphas = NULL;
    int alpha_count = 0;
    png_get_PLTE(png, info, &colors, &raster->palette_size);
    png_get_tRNS(png, info, &alphas, &alpha_count, NULL);
    for (int i = 0; i < raster->palette_size; i++)
        raster->palette[i] = (struct rgba){colors[i].red, colors[i].green, colors[i].blue,
                                           i < alpha_count ? alphas[i] : 255};
}

/* Sets libpng up to give palette indices (true) or RGBA. Plain grey counts as paletted. */
static bool choose_output(png_structp png, png_infop info, struct raster *raster)
{
    const int type = png_get_color_type(png, info);
    const int depth = png_get_bit_depth(png, info);
    if (type == PNG_COLOR_TYPE_PALETTE) {
        read_palette(png, info, raster);
    } else if (type == PNG_COLOR_TYPE_GRAY && depth <= 8 &&
               !png_get_valid(png, info, PNG_INFO_tRNS)) {
        raster->palette_size = 1 << depth;
        for (int i = 0; i < raster->palette_size; i++) {
            const uint8_t grey = (uint8_t)(i * 255 / (raster->palette_size - 1));
            raster->palette[i] = (struct rgba){grey, grey, grey, 255};
        }
    } else {
        png_set_expand(png);
        png_set_strip_16(png);
        png_set_gray_to_rgb(png);
        png_set_add_alpha(png, 255, PNG_FILLER_AFTER);
        return false;
    }
    png_set_packing(png);
    return true;
}

static png_bytep row_of(const struct raster *raster, int y)
{
    const size_t start = (size_t)y * (size_t)raster->width;
    return raster->indices ? raster->indices + start : (png_bytep)(raster->pixels + start);
}

static bool decode(png_structp png, png_infop info, struct raster *raster, struct error *error)
{
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* ours are lower, and say so */
#ifdef PNG_IGNORE_ADLER32
    png_set_option(png, PNG_IGNORE_ADLER32,
                   PNG_OPTION_ON); /* each chunk's CRC covers the same bytes */
#endif
    png_read_info(png, info);
    png_get_gAMA(png, info, &raster->gamma);
    if (!raster_allocate(raster, png_get_image_width(png, info), png_get_image_height(png, info),
                         choose_output(png, info, raster), error))
        return false;
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < raster->height; y++)
            png_read_row(png, row_of(raster, y), NULL);
    /* Like a browser, this does not ask for the chunks that follow the dots. */
    if (raster->indices)
        raster_apply_palette(raster);
    return true;
}

static bool decode_guarded(png_structp png, png_infop info, struct raster *raster,
                           struct error *error)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    return decode(png, info, raster, error);
}

bool png_file_read(struct span bytes, struct raster *raster, struct error *error)
{
    struct reader reader = reader_at(bytes, 0);
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &reader, on_read);
    const bool ok = info ? decode_guarded(png, info, raster, error) : fail_memory(error);
    png_destroy_read_struct(&png, &info, NULL);
    return ok && exif_turn(raster, exif_orientation(png_chunk_find(bytes, "eXIf")), error);
}

static void on_write(png_structp png, png_bytep bytes, size_t size)
{
    buffer_add(png_get_io_ptr(png), bytes, size);
}

static void on_flush(png_structp png)
{
    (void)png;
}

static void write_palette(png_structp png, png_infop info, const struct raster *raster)
{
    png_color colors[256] = {{0}};
    png_byte alphas[256];
    int alpha_count = 0;
    for (int i = 0; i < raster->palette_size; i++) {
        const struct rgba color = raster->palette[i];
        colors[i] = (png_color){color.r, color.g, color.b};
        alphas[i] = color.a;
        alpha_count = color.a < 255 ? i + 1 : alpha_count;
    }
    png_set_PLTE(png, info, colors, raster->palette_size);
    if (alpha_count > 0)
        png_set_tRNS(png, info, alphas, alpha_count, NULL);
}

static int color_type(const struct raster *raster)
{
    if (raster->indices)
        return PNG_COLOR_TYPE_PALETTE;
    for (size_t i = 0; i < raster_dots(raster); i++)
        if (raster->pixels[i].a < 255)
            return PNG_COLOR_TYPE_RGB_ALPHA;
    return PNG_COLOR_TYPE_RGB;
}

static void encode(png_structp png, png_infop info, const struct raster *raster)
{
    const int type = color_type(raster);
    png_set_IHDR(png, info, (png_uint_32)raster->width, (png_uint_32)raster->height,
                 raster->indices ? palette_bits(raster->palette_size) : 8, type, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (raster->indices)
        write_palette(png, info, raster);
    png_write_info(png, info);
    png_set_packing(png);
    if (type == PNG_COLOR_TYPE_RGB)
        png_set_filler(png, 0, PNG_FILLER_AFTER);
    for (int y = 0; y < raster->height; y++)
        png_write_row(png, row_of(raster, y));
    png_write_end(png, NULL);
}

static bool encode_guarded(png_structp png, png_infop info, const struct raster *raster)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    encode(png, info, raster);
    return true;
}

bool png_file_write(const struct raster *raster, struct buffer *out, struct error *error)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, out, on_write, on_flush);
    const bool ok = info ? encode_guarded(png, info, raster) : fail_memory(error);
    png_destroy_write_struct(&png, &info);
    return ok && buffer_check(out, error);
}
