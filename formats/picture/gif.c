#include "formats/picture/gif.h"

#include "formats/base/numbers.h"
#include "formats/base/reader.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

struct decoder {
    GifFileType *file;
    struct reader reader;
    struct raster canvas; /* what lies under the next frame */
    GraphicsControlBlock control;
    struct error *error;
};

static const GraphicsControlBlock no_control = {.TransparentColor = NO_TRANSPARENT_COLOR};

bool gif_detect(struct span bytes)
{
    return span_starts(bytes, "GIF87a") || span_starts(bytes, "GIF89a");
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

/* Draws a row of the current frame; with no `line`, clears its place. */
static void draw_line(const struct decoder *decoder, const GifPixelType *line, int row,
                      struct raster *raster)
{
    const GifImageDesc *area = &decoder->file->Image;
    const ColorMapObject *map = area->ColorMap ? area->ColorMap : decoder->file->SColorMap;
    const int y = area->Top + row;
    for (int x = 0; y < raster->height && x < min_int(area->Width, raster->width - area->Left);
         x++) {
        struct rgba *pixel = &raster->pixels[y * raster->width + area->Left + x];
        if (!line) {
            *pixel = (struct rgba){0, 0, 0, 0};
        } else if (line[x] != decoder->control.TransparentColor) {
            const GifColorType color =
                line[x] < map->ColorCount ? map->Colors[line[x]] : (GifColorType){0, 0, 0};
            *pixel = (struct rgba){color.Red, color.Green, color.Blue, 255};
        }
    }
}

static bool read_lines(struct decoder *decoder, struct raster *raster)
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
                draw_line(decoder, line, row, raster);
        }
    }
    free(line);
    return ok;
}

static void dispose(struct decoder *decoder, const struct raster *shown)
{
    const int mode = decoder->control.DisposalMode;
    if (mode != DISPOSE_PREVIOUS)
        memcpy(decoder->canvas.pixels, shown->pixels, raster_dots(shown) * sizeof *shown->pixels);
    for (int row = 0; mode == DISPOSE_BACKGROUND && row < decoder->file->Image.Height; row++)
        draw_line(decoder, NULL, row, &decoder->canvas);
    decoder->control = no_control;
}

static bool read_frame(struct decoder *decoder, struct raster_list *list)
{
    GifFileType *file = decoder->file;
    struct raster *canvas = &decoder->canvas;
    if (DGifGetImageDesc(file) != GIF_OK)
        return broken(decoder, file->Error);
    if (!file->Image.ColorMap && !file->SColorMap)
        return fail(decoder->error, "the GIF has no palette");
    if (!picture_size_allowed(file->Image.Width, file->Image.Height, 0, decoder->error))
        return false;
    if (!canvas->pixels &&
        !raster_allocate(canvas, max_int(file->SWidth, file->Image.Width),
                         max_int(file->SHeight, file->Image.Height), false, decoder->error))
        return false;
    struct raster *raster = rasters_add(list, decoder->error);
    if (!raster ||
        !picture_size_allowed(canvas->width, canvas->height, list->total_dots, decoder->error) ||
        !raster_allocate(raster, canvas->width, canvas->height, false, decoder->error))
        return false;
    memcpy(raster->pixels, canvas->pixels, raster_dots(canvas) * sizeof *canvas->pixels);
    raster->paletted = true;
    raster->masked = true;
    raster->delay = clamp_int((decoder->control.DelayTime + 5) / 10, 1, 127);
    if (!read_lines(decoder, raster))
        return false;
    dispose(decoder, raster);
    return true;
}

static bool read_records(struct decoder *decoder, bool first_only, struct raster_list *list)
{
    const size_t before = list->count;
    GifRecordType type = UNDEFINED_RECORD_TYPE;
    while (type != TERMINATE_RECORD_TYPE && !(first_only && list->count > before)) {
        if (DGifGetRecordType(decoder->file, &type) != GIF_OK)
            return broken(decoder, decoder->file->Error);
        if (type == EXTENSION_RECORD_TYPE && !read_extension(decoder))
            return false;
        if (type == IMAGE_DESC_RECORD_TYPE && !read_frame(decoder, list))
            return false;
    }
    return list->count > before || fail(decoder->error, "the GIF holds no picture");
}

bool gif_read(struct span bytes, bool first_only, struct raster_list *list, struct error *error)
{
    struct decoder decoder = {.reader = reader_at(bytes, 0), .control = no_control, .error = error};
    int code = 0;
    decoder.file = DGifOpen(&decoder.reader, on_read, &code);
    if (!decoder.file)
        return broken(&decoder, code);
    const bool ok = read_records(&decoder, first_only, list);
    DGifCloseFile(decoder.file, &code);
    raster_free(&decoder.canvas);
    return ok;
}
