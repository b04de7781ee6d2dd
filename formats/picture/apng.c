#include "formats/picture/apng.h"

#include "formats/picture/exif.h"
#include "formats/picture/movie.h"
#include "formats/picture/png_chunk.h"
#include "formats/picture/png_file.h"

/* The fields of an fcTL chunk. It and fdAT start with a sequence number. */
enum {
    SEQUENCE_SIZE = 4,
    AT_WIDTH = 4,
    AT_HEIGHT = 8,
    AT_LEFT = 12,
    AT_TOP = 16,
    AT_NUMERATOR = 20,
    AT_DENOMINATOR = 22,
    AT_DISPOSAL = 24,
    AT_BLEND = 25,
    CONTROL_SIZE = 26,
};

struct decoder {
    struct span file;
    struct movie movie;
    struct buffer colors; /* the chunks that say what a dot's value means */
    struct span control;  /* the fcTL of the frame being gathered; none before the first */
    struct buffer data;   /* that frame's packed dots */
    struct raster_list *list;
    struct error *error;
};

static uint32_t stated_frames(struct span file)
{
    return png_chunk_number(png_chunk_find(file, "acTL"), 0, 4);
}

bool apng_detect(struct span bytes)
{
    return png_file_detect(bytes) && stated_frames(bytes) > 1;
}

static bool begin_part(struct decoder *decoder)
{
    const struct span control = decoder->control;
    const int64_t left = png_chunk_number(control, AT_LEFT, 4);
    const int64_t top = png_chunk_number(control, AT_TOP, 4);
    const int64_t width = png_chunk_number(control, AT_WIDTH, 4);
    const int64_t height = png_chunk_number(control, AT_HEIGHT, 4);
    const uint32_t disposal = png_chunk_number(control, AT_DISPOSAL, 1);
    if (control.size != CONTROL_SIZE || disposal > DISPOSAL_RESTORE)
        return fail(decoder->error, "the APNG is damaged (a wrong fcTL chunk)");
    if (left + width > decoder->movie.canvas.width || top + height > decoder->movie.canvas.height)
        return fail(decoder->error, "the APNG is damaged (a frame lies outside the picture)");
    const struct movie_part part = {(int)left, (int)top, (int)width, (int)height,
                                    (enum disposal)disposal};
    return movie_begin_part(&decoder->movie, part, decoder->error);
}

static bool decode_part(const struct decoder *decoder, struct raster *part)
{
    struct buffer header = {0};
    struct buffer still = {0};
    buffer_append(&header, span_part(decoder->control, AT_WIDTH, 8));
    buffer_append(&header, span_from(png_chunk_find(decoder->file, "IHDR"), 8));
    buffer_append(&still, span_part(decoder->file, 0, PNG_SIGNATURE_SIZE));
    png_chunk_write("IHDR", buffer_span(&header), &still);
    buffer_append(&still, buffer_span(&decoder->colors));
    png_chunk_write("IDAT", buffer_span(&decoder->data), &still);
    const bool ok = buffer_check(&decoder->data, decoder->error) &&
                    buffer_check(&still, decoder->error) &&
                    png_file_read(buffer_span(&still), part, decoder->error);
    buffer_free(&header);
    buffer_free(&still);
    return ok;
}

static void draw_part(struct decoder *decoder, const struct raster *part)
{
    const bool over = png_chunk_number(decoder->control, AT_BLEND, 1) != 0;
    for (int i = 0; i < part->width * part->height; i++) {
        struct rgba *dot = movie_dot(&decoder->movie, i % part->width, i / part->width);
        *dot = over ? blend_over(part->pixels[i], *dot) : part->pixels[i];
    }
    decoder->movie.canvas.paletted = part->paletted;
    decoder->movie.canvas.gamma = part->gamma;
}

static int frame_time(struct span control)
{
    const uint32_t denominator = png_chunk_number(control, AT_DENOMINATOR, 2);
    const uint32_t parts = denominator ? denominator : 100;
    return (int)((png_chunk_number(control, AT_NUMERATOR, 2) * 1000 + parts / 2) / parts);
}

/* Data before the first fcTL is the picture for viewers that cannot animate. */
static bool finish_frame(struct decoder *decoder)
{
    struct raster part = {0};
    bool ok = true;
    if (decoder->control.data) {
        ok = begin_part(decoder) && decode_part(decoder, &part);
        if (ok)
            draw_part(decoder, &part);
        ok = ok && movie_show(&decoder->movie, frame_time(decoder->control), decoder->list,
                              decoder->error);
    }
    buffer_truncate(&decoder->data, 0);
    raster_free(&part);
    return ok;
}

static bool take_chunk(struct decoder *decoder, const struct png_chunk *chunk)
{
    const bool control = png_chunk_is(chunk, "fcTL");
    const bool later_data = png_chunk_is(chunk, "fdAT");
    if (png_chunk_is(chunk, "PLTE") || png_chunk_is(chunk, "tRNS") || png_chunk_is(chunk, "gAMA"))
        buffer_append(&decoder->colors, chunk->whole);
    if (!control && !later_data && !png_chunk_is(chunk, "IDAT"))
        return true;
    if (!png_chunk_is_sound(chunk))
        return fail(decoder->error, "the APNG is damaged (a wrong checksum)");
    if (!control) {
        buffer_append(&decoder->data, span_from(chunk->data, later_data ? SEQUENCE_SIZE : 0));
        return true;
    }
    const bool ok = finish_frame(decoder);
    decoder->control = chunk->data;
    return ok;
}

static bool read_chunks(struct decoder *decoder)
{
    const struct span header = png_chunk_find(decoder->file, "IHDR");
    struct reader reader = reader_at(decoder->file, PNG_SIGNATURE_SIZE);
    struct png_chunk chunk;
    bool ok = raster_allocate(&decoder->movie.canvas, png_chunk_number(header, 0, 4),
                              png_chunk_number(header, 4, 4), false, decoder->error);
    while (ok && png_chunk_next(&reader, &chunk))
        ok = take_chunk(decoder, &chunk);
    return ok && finish_frame(decoder);
}

bool apng_read(struct span bytes, struct raster_list *list, struct error *error)
{
    struct decoder decoder = {.file = bytes, .list = list, .error = error};
    const int orientation = exif_orientation(png_chunk_find(bytes, "eXIf"));
    const size_t before = list->count;
    bool ok = read_chunks(&decoder) &&
              (list->count - before >= stated_frames(bytes) || fail(error, "the APNG is cut off"));
    for (size_t i = before; ok && i < list->count; i++)
        ok = exif_turn(&list->rasters[i], orientation, error);
    movie_free(&decoder.movie);
    buffer_free(&decoder.colors);
    buffer_free(&decoder.data);
    return ok;
}
