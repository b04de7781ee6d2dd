#include "formats/picture/jpeg.h"

#include "formats/base/limits.h"
#include "formats/base/reader.h"

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>

struct decoder {
    struct jpeg_decompress_struct info;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    struct error *error;
};

bool jpeg_detect(struct span bytes)
{
    return span_starts(bytes, "\xFF\xD8\xFF");
}

static void on_error(j_common_ptr info)
{
    struct decoder *decoder = info->client_data;
    char message[JMSG_LENGTH_MAX];
    info->err->format_message(info, message);
    if (info->err->msg_code == JWRN_JPEG_EOF)
        error_set(decoder->error, FAILURE_INPUT, "the JPEG is cut off");
    else
        error_set(decoder->error, FAILURE_INPUT, "the JPEG is damaged (%s)", message);
    longjmp(decoder->escape, 1);
}

/* libjpeg only warns about lost data, and paints it grey. */
static void on_message(j_common_ptr info, int level)
{
    const int code = info->err->msg_code;
    if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
        code != JWRN_ADOBE_XFORM)
        on_error(info);
}

static void on_progress(j_common_ptr info)
{
    struct decoder *decoder = info->client_data;
    if (decoder->info.input_scan_number <= LIMIT_JPEG_SCANS)
        return;
    error_set(decoder->error, FAILURE_INPUT, "the JPEG is past the limit of %d scans",
              LIMIT_JPEG_SCANS);
    longjmp(decoder->escape, 1);
}

static uint32_t tiff_number(struct span tiff, size_t offset, int width)
{
    const uint32_t value = number_at(tiff, offset, width);
    return span_starts(tiff, "MM") ? __builtin_bswap32(value) >> (32 - 8 * width) : value;
}

/* The EXIF orientation, 1 to 8. */
static int orientation(const struct jpeg_decompress_struct *info)
{
    for (jpeg_saved_marker_ptr marker = info->marker_list; marker; marker = marker->next) {
        const struct span data = {marker->data, marker->data_length};
        const struct span tiff = span_from(data, span_starts(data, "Exif") ? 6 : SIZE_MAX);
        const size_t directory = tiff_number(tiff, 4, 4);
        for (size_t i = 0; i < tiff_number(tiff, directory, 2); i++) {
            const size_t entry = directory + 2 + 12 * i;
            const uint32_t value = tiff_number(tiff, entry + 8, 2);
            if (tiff_number(tiff, entry, 2) == 0x0112 && value >= 1 && value <= 8)
                return (int)value;
        }
    }
    return 1;
}

static struct rgba to_color(const struct jpeg_decompress_struct *info, const JSAMPLE *sample)
{
    if (info->out_color_space == JCS_RGB)
        return (struct rgba){sample[0], sample[1], sample[2], 255};
    const int flip = info->saw_Adobe_marker ? 0 : 255; /* Adobe stores the inks inverted */
    const int white = sample[3] ^ flip;
    return (struct rgba){(uint8_t)((sample[0] ^ flip) * white / 255),
                         (uint8_t)((sample[1] ^ flip) * white / 255),
                         (uint8_t)((sample[2] ^ flip) * white / 255), 255};
}

static struct rgba *turned_pixel(const struct raster *raster, int turn, int column, int row)
{
    const int x = turn >= 5 ? row : column;
    const int y = turn >= 5 ? column : row;
    const bool flip_x = turn == 2 || turn == 3 || turn == 6 || turn == 7;
    const bool flip_y = turn == 3 || turn == 4 || turn == 7 || turn == 8;
    return &raster->pixels[(flip_y ? raster->height - 1 - y : y) * raster->width +
                           (flip_x ? raster->width - 1 - x : x)];
}

static bool decode(struct decoder *decoder, struct span bytes, struct raster *raster)
{
    struct jpeg_decompress_struct *info = &decoder->info;
    jpeg_create_decompress(info);
    info->progress = &decoder->progress;
    jpeg_mem_src(info, bytes.data, bytes.size);
    jpeg_save_markers(info, JPEG_APP0 + 1, 0xFFFF);
    jpeg_read_header(info, TRUE);
    const int turn = orientation(info);
    if (!raster_allocate(raster, turn >= 5 ? info->image_height : info->image_width,
                         turn >= 5 ? info->image_width : info->image_height, false, decoder->error))
        return false;
    info->out_color_space = info->num_components == 4 ? JCS_CMYK : JCS_RGB;
    jpeg_start_decompress(info);
    JSAMPARRAY line =
        info->mem->alloc_sarray((j_common_ptr)info, JPOOL_IMAGE, info->output_width * 4, 1);
    for (int row = 0; row < (int)info->output_height; row++) {
        jpeg_read_scanlines(info, line, 1);
        for (int column = 0; column < (int)info->output_width; column++)
            *turned_pixel(raster, turn, column, row) =
                to_color(info, line[0] + (ptrdiff_t)column * info->output_components);
    }
    jpeg_finish_decompress(info);
    return true;
}

static bool decode_guarded(struct decoder *decoder, struct span bytes, struct raster *raster)
{
    if (setjmp(decoder->escape))
        return false;
    return decode(decoder, bytes, raster);
}

bool jpeg_read(struct span bytes, struct raster *raster, struct error *error)
{
    struct decoder decoder = {.progress.progress_monitor = on_progress, .error = error};
    decoder.info.err = jpeg_std_error(&decoder.errors);
    decoder.info.client_data = &decoder;
    decoder.errors.error_exit = on_error;
    decoder.errors.emit_message = on_message;
    const bool ok = decode_guarded(&decoder, bytes, raster);
    jpeg_destroy_decompress(&decoder.info);
    return ok;
}
