#include "formats/picture/jpeg.h"

#include "formats/base/limits.h"
#include "formats/picture/exif.h"
#include "formats/picture/jpeg_store.h"

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>

enum {
    LARGE_DOTS = 16000000, /* up to here a picture is decoded in full */
    MOST_REDUCTION = 8,
};

struct decoder {
    struct jpeg_decompress_struct info;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    struct jpeg_target target;
    bool ran_out; /* the file ended with no end marker */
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
    const int code = info->err->msg_code;
    if (decoder->ran_out)
        error_set(decoder->error, FAILURE_INPUT, "the JPEG is cut off");
    else if (code == JERR_BAD_PRECISION)
        error_set(decoder->error, FAILURE_INPUT,
                  "a %d-bit JPEG cannot be read; save it with 8 bits a channel, or as PNG",
                  decoder->info.data_precision);
    else if (code == JERR_SOF_UNSUPPORTED)
        error_set(decoder->error, FAILURE_INPUT,
                  "a lossless or hierarchical JPEG cannot be read; save it as PNG");
    else if (code == JERR_NO_BACKING_STORE)
        error_set(
            decoder->error, FAILURE_INPUT,
            "the progressive JPEG is past the limit of %d MB; save it smaller, or as baseline",
            LIMIT_JPEG_MEMORY >> 20);
    else
        error_set(decoder->error, FAILURE_INPUT, "the JPEG is damaged (%s)", message);
    longjmp(decoder->escape, 1);
}

/* libjpeg only warns about lost data, and paints it grey. Its other warnings cost no dot. */
static void on_message(j_common_ptr info, int level)
{
    struct decoder *decoder = info->client_data;
    const int code = info->err->msg_code;
    if (level >= 0)
        return;
    if (code == JWRN_JPEG_EOF)
        decoder->ran_out = true;
    else if (code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR && code != JWRN_ADOBE_XFORM &&
             code != JWRN_NOT_SEQUENTIAL && code != JWRN_BOGUS_PROGRESSION)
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

static int orientation(const struct jpeg_decompress_struct *info)
{
    int turn = EXIF_UPRIGHT;
    for (jpeg_saved_marker_ptr marker = info->marker_list; marker && turn == EXIF_UPRIGHT;
         marker = marker->next) {
        const struct span data = {marker->data, marker->data_length};
        if (span_starts(data, "Exif"))
            turn = exif_orientation(data);
    }
    return turn;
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

static bool exceeds(struct jpeg_target target, int width, int height)
{
    if (target.proportional)
        return width > target.width || height > target.height;
    return width > target.width && height > target.height;
}

static int choose_reduction(struct jpeg_target target, int width, int height)
{
    int reduction = 1;
    if (target.width == 0 || (int64_t)width * height <= LARGE_DOTS)
        return reduction;
    while (reduction < MOST_REDUCTION &&
           exceeds(target, width / (2 * reduction), height / (2 * reduction)))
        reduction *= 2;
    return reduction;
}

static bool allocate(struct decoder *decoder, bool swapped, struct raster *raster)
{
    struct jpeg_decompress_struct *info = &decoder->info;
    const int width = (int)(swapped ? info->image_height : info->image_width);
    const int height = (int)(swapped ? info->image_width : info->image_height);
    if (width > LIMIT_PICTURE_SIDE || height > LIMIT_PICTURE_SIDE)
        return picture_size_allowed(width, height, 0, decoder->error);
    info->scale_num = 1;
    info->scale_denom = (unsigned)choose_reduction(decoder->target, width, height);
    if (info->scale_denom > 1) {
        raster->full_width = width;
        raster->full_height = height;
    }
    jpeg_calc_output_dimensions(info);
    return raster_allocate(raster, swapped ? info->output_height : info->output_width,
                           swapped ? info->output_width : info->output_height, false,
                           decoder->error);
}

/* Whether a file with no end marker lacks only that. A Huffman scan that is cut short has been
 * reported by now; an arithmetic one cannot be told from a whole one. */
static bool has_all_scans(const struct jpeg_decompress_struct *info)
{
    for (int c = 0; c < info->num_components; c++) {
        if (!info->comp_info[c].quant_table)
            return false;
        for (int i = 0; info->progressive_mode && i < DCTSIZE2; i++)
            if (info->coef_bits[c][i] != 0)
                return false;
    }
    return !info->arith_code;
}

/* Like a browser, this does not look at what follows the last dot. */
static bool decode(struct decoder *decoder, struct span bytes, struct raster *raster)
{
    struct jpeg_decompress_struct *info = &decoder->info;
    jpeg_create_decompress(info);
    info->progress = &decoder->progress;
    info->mem->max_memory_to_use = LIMIT_JPEG_MEMORY;
    jpeg_mem_src(info, bytes.data, bytes.size);
    jpeg_save_markers(info, JPEG_APP0 + 1, 0xFFFF);
    jpeg_read_header(info, TRUE);
    const int turn = orientation(info);
    info->out_color_space = info->num_components == 4 ? JCS_CMYK : JCS_RGB;
    if (!allocate(decoder, exif_swaps_sides(turn), raster))
        return false;
    jpeg_store_only_what_shows(info);
    jpeg_start_decompress(info);
    JSAMPARRAY line =
        info->mem->alloc_sarray((j_common_ptr)info, JPOOL_IMAGE, info->output_width * 4, 1);
    for (int row = 0; row < (int)info->output_height; row++) {
        jpeg_read_scanlines(info, line, 1);
        for (int column = 0; column < (int)info->output_width; column++)
            *exif_turned_pixel(raster, turn, column, row) =
                to_color(info, line[0] + (ptrdiff_t)column * info->output_components);
    }
    return !decoder->ran_out || has_all_scans(info) || fail(decoder->error, "the JPEG is cut off");
}

static bool decode_guarded(struct decoder *decoder, struct span bytes, struct raster *raster)
{
    if (setjmp(decoder->escape))
        return false;
    return decode(decoder, bytes, raster);
}

bool jpeg_read(struct span bytes, struct jpeg_target target, struct raster *raster,
               struct error *error)
{
    struct decoder decoder = {
        .progress.progress_monitor = on_progress, .target = target, .error = error};
    decoder.info.err = jpeg_std_error(&decoder.errors);
    decoder.info.client_data = &decoder;
    decoder.errors.error_exit = on_error;
    decoder.errors.emit_message = on_message;
    const bool ok = decode_guarded(&decoder, bytes, raster);
    jpeg_destroy_decompress(&decoder.info);
    return ok;
}
