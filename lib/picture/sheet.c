#include "lib/picture/sheet.h"

#include "formats/base/numbers.h"

enum {
    GAP = 2,
    COLUMNS = 16,
};

bool sheet_paste(const struct frame_set *set, const struct frame *frame, int left, int top,
                 struct raster *sheet, struct error *error)
{
    struct raster raster = {0};
    const bool ok = !frame->dots || raster_from_frame(&raster, set, frame, error);
    for (int i = 0; ok && i < raster.width * raster.height; i++) {
        const int x = left + frame->x + i % raster.width;
        const int y = top + frame->y + i / raster.width;
        if (raster.pixels[i].a && x < sheet->width && y < sheet->height)
            sheet->pixels[y * sheet->width + x] = raster.pixels[i];
    }
    raster_free(&raster);
    return ok;
}

static bool sheet_draw(const struct frame_set *set, bool instrument, struct raster *sheet,
                       struct error *error)
{
    if (set->count == 1)
        return raster_from_frame(sheet, set, &set->frames[0], error);
    const struct frame_extent cell = frames_extent(set);
    const int columns = clamp_int(set->count, 1, COLUMNS);
    const int rows = (set->count + columns - 1) / columns;
    bool ok = raster_allocate(sheet, columns * (cell.width + GAP) + GAP,
                              rows * (cell.height + GAP) + GAP, false, error);
    for (size_t i = 0; ok && i < raster_dots(sheet); i++)
        sheet->pixels[i] = (struct rgba){200, 208, 216, 255};
    for (int i = 0; ok && i < set->count; i++) {
        const int left = GAP + i % columns * (cell.width + GAP);
        const int top = GAP + i / columns * (cell.height + GAP);
        ok = (!instrument || sheet_paste(set, &set->frames[0], left, top, sheet, error)) &&
             sheet_paste(set, &set->frames[i], left, top, sheet, error);
    }
    return ok;
}

bool sheet_write(const struct frame_set *set, bool instrument,
                 bool (*write)(const struct raster *, struct buffer *, struct error *),
                 struct buffer *out, struct error *error)
{
    struct raster sheet = {0};
    const bool ok = sheet_draw(set, instrument, &sheet, error) && write(&sheet, out, error);
    raster_free(&sheet);
    return ok;
}
