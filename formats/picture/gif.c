#include "formats/picture/gif.h"

#include "formats/base/limits.h"
#include "formats/base/numbers.h"
#include "formats/base/reader.h"
#include "formats/picture/movie.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum {
    SCREEN_FLAGS = 10, /* the offset in the file */
    IMAGE = ',',
    EXTENSION = '!',
    HAS_PALETTE = 0x80,
};

struct decoder {
    GifFileType *file;
    struct reader reader;
    struct movie movie;
    GraphicsControlBlock control;
    bool all_are_frames; /* even the parts that have no delay */
    bool unshown;        /* parts were drawn since the last frame */
    size_t dots;         /* of all parts so far */
    struct error *error;
};

static const GraphicsControlBlock no_control = {.TransparentColor = NO_TRANSPARENT_COLOR};

bool gif_detect(struct span bytes)
{
    return span_starts(bytes, "GIF87a") || span_starts(bytes, "GIF89a");
}

static void skip_palette(struct reader *reader, uint8_t flags)
{
    read_span(reader, flags & HAS_PALETTE ? (size_t)6 << (flags & 7) : 0);
}

static void skip_blocks(struct reader *reader)
{
    for (uint8_t size = read_u8(reader); size > 0 && !reader->overrun; size = read_u8(reader))
        read_span(reader, size);
}

/* Such a file is meant as an animation, so its parts are not the tiles of one picture. This has
 * to be known at the first part, and giflib cannot look ahead. */
static bool loops_without_delay(struct span bytes)
{
    struct reader reader = reader_at(bytes, SCREEN_FLAGS);
    const uint8_t flags = read_u8(&reader);
    bool loops = false;
    read_span(&reader, 2);
    skip_palette(&reader, flags);
    while (!reader.overrun) {
        const uint8_t record = read_u8(&reader);
        const struct span rest = span_from(bytes, reader.position);
        if (record == 0)
            continue;
        if (record == IMAGE) {
            read_span(&reader, 8);
            skip_palette(&reader, read_u8(&reader));
        } else if (record != EXTENSION) {
            break;
        } else if (number_at(rest, 0, 1) == GRAPHICS_EXT_FUNC_CODE && number_at(rest, 3, 2) > 0) {
            return false;
        } else {
            loops |=
                span_starts(rest, "\xFF\vNETSCAPE2.0") || span_starts(rest, "\xFF\vANIMEXTS1.0");
        }
        read_u8(&reader); /* the code size, or the extension's label */
        skip_blocks(&reader);
    }
    return loops;
}

static int on_read(GifFileType *file, GifByteType *out, int size)
{
    const struct span bytes = read_span(file->UserData, (size_t)size);
    memcpy(out, bytes.data, bytes.size);
    return (int)bytes.size;
}

static bool broken(const struct decoder *decoder, int code)
{
    const char *cause = GifErrorString(code);
    if (decoder->reader.overrun)
        return fail(decoder->error, "the GIF is cut off");
    return fail(decoder->error, "the GIF is damaged (%s)", cause ? cause : "unknown cause");
}

static bool read_extension(struct decoder *decoder)
{
    int code = 0;
    GifByteType *block = NULL;
    bool ok = DGifGetExtension(decoder->file, &code, &block) == GIF_OK;
    if (ok && block && code == GRAPHICS_EXT_FUNC_CODE)
        DGifExtensionToGCB(block[0], block + 1, &decoder->control);
    while (ok && block)
        ok = DGifGetExtensionNext(decoder->file, &block) == GIF_OK;
    return ok || broken(decoder, decoder->file->Error);
}

static void draw_line(const struct decoder *decoder, const GifPixelType *line, int row)
{
    const GifImageDesc *area = &decoder->file->Image;
    const ColorMapObject *map = area->ColorMap ? area->ColorMap : decoder->file->SColorMap;
    for (int x = 0; x < area->Width; x++) {
        struct rgba *pixel = movie_dot(&decoder->movie, x, row);
        if (pixel && line[x] != decoder->control.TransparentColor) {
            const GifColorType color =
                line[x] < map->ColorCount ? map->Colors[line[x]] : (GifColorType){0, 0, 0};
            *pixel = (struct rgba){color.Red, color.Green, color.Blue, 255};
        }
    }
}

static bool read_lines(struct decoder *decoder)
{
    static const struct {
        int start;
        int step;
    } passes[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}, {0, 1}};

    const GifImageDesc *area = &decoder->file->Image;
    GifPixelType *line = malloc((size_t)area->Width);
    bool ok = line || fail_memory(decoder->error);
    for (int pass = area->Interlace ? 0 : 4; pass < (area->Interlace ? 4 : 5); pass++) {
        for (int row = passes[pass].start; ok && row < area->Height; row += passes[pass].step) {
            ok = DGifGetLine(decoder->file, line, area->Width) == GIF_OK ||
                 broken(decoder, decoder->file->Error);
            if (ok)
                draw_line(decoder, line, row);
        }
    }
    free(line);
    return ok;
}

static enum disposal disposal_of(const GraphicsControlBlock *control)
{
    if (control->DisposalMode == DISPOSE_BACKGROUND)
        return DISPOSAL_CLEAR;
    return control->DisposalMode == DISPOSE_PREVIOUS ? DISPOSAL_RESTORE : DISPOSAL_KEEP;
}

static bool begin_part(struct decoder *decoder)
{
    GifFileType *file = decoder->file;
    const GifImageDesc *area = &file->Image;
    struct raster *canvas = &decoder->movie.canvas;
    if (DGifGetImageDesc(file) != GIF_OK)
        return broken(decoder, file->Error);
    if (file->ImageCount > LIMIT_GIF_PARTS)
        return fail(decoder->error, "the GIF is past the limit of %d parts", LIMIT_GIF_PARTS);
    if (!area->ColorMap && !file->SColorMap)
        return fail(decoder->error, "the GIF has no palette");
    if (!picture_size_allowed(area->Width, area->Height, decoder->dots, decoder->error))
        return false;
    decoder->dots += (size_t)area->Width * (size_t)area->Height;
    if (!canvas->pixels &&
        !raster_allocate(canvas, max_int(file->SWidth, area->Width),
                         max_int(file->SHeight, area->Height), false, decoder->error))
        return false;
    const struct movie_part part = {area->Left, area->Top, area->Width, area->Height,
                                    disposal_of(&decoder->control)};
    return movie_begin_part(&decoder->movie, part, decoder->error);
}

static bool read_part(struct decoder *decoder, struct raster_list *list)
{
    const int milliseconds = decoder->control.DelayTime * 10;
    if (!begin_part(decoder) || !read_lines(decoder))
        return false;
    decoder->control = no_control;
    decoder->unshown = milliseconds == 0 && !decoder->all_are_frames;
    return decoder->unshown || movie_show(&decoder->movie, milliseconds, list, decoder->error);
}

/* Steps over padding. Like a browser, it does not insist on the trailer after a whole part. */
static bool has_ended(struct decoder *decoder)
{
    struct reader *reader = &decoder->reader;
    while (reader_left(reader) > 0 && number_at(reader->bytes, reader->position, 1) == 0)
        read_u8(reader);
    const struct span rest = span_from(reader->bytes, reader->position);
    if (decoder->file->ImageCount == 0 || number_at(rest, 0, 1) == EXTENSION)
        return false;
    return span_search(rest, (struct span){(const uint8_t[]){IMAGE}, 1}) == SIZE_MAX;
}

static bool read_records(struct decoder *decoder, bool first_only, struct raster_list *list)
{
    const size_t before = list->count;
    GifRecordType type = UNDEFINED_RECORD_TYPE;
    while (type != TERMINATE_RECORD_TYPE && !(first_only && list->count > before) &&
           !has_ended(decoder)) {
        if (DGifGetRecordType(decoder->file, &type) != GIF_OK)
            return broken(decoder, decoder->file->Error);
        if (type == EXTENSION_RECORD_TYPE && !read_extension(decoder))
            return false;
        if (type == IMAGE_DESC_RECORD_TYPE && !read_part(decoder, list))
            return false;
    }
    if (decoder->unshown)
        return movie_show(&decoder->movie, 0, list, decoder->error);
    return list->count > before || fail(decoder->error, "the GIF holds no picture");
}

bool gif_read(struct span bytes, bool first_only, struct raster_list *list, struct error *error)
{
    struct decoder decoder = {.reader = reader_at(bytes, 0),
                              .movie.canvas = {.paletted = true, .masked = true},
                              .control = no_control,
                              .all_are_frames = loops_without_delay(bytes),
                              .error = error};
    int code = 0;
    decoder.file = DGifOpen(&decoder.reader, on_read, &code);
    if (!decoder.file)
        return broken(&decoder, code);
    const bool ok = read_records(&decoder, first_only, list);
    DGifCloseFile(decoder.file, &code);
    movie_free(&decoder.movie);
    return ok;
}
