#include "lib/draw/canvas.h"

#include <stdlib.h>

bool canvas_create(struct canvas *canvas, int width, int height)
{
    const size_t count = (size_t)width * (size_t)height;
    *canvas = (struct canvas){.panel_width = width,
                              .panel_height = height,
                              .dots = calloc(count, sizeof *canvas->dots),
                              .origins = calloc(count, sizeof *canvas->origins)};
    return canvas->dots && canvas->origins;
}

void canvas_free(struct canvas *canvas)
{
    free(canvas->dots);
    free(canvas->origins);
}

static struct rect panel_of(const struct canvas *canvas)
{
    return (struct rect){0, 0, canvas->panel_width, canvas->panel_height};
}

struct rect canvas_bounds(const struct canvas *canvas)
{
    return rect_turned(panel_of(canvas), canvas->turns);
}

void canvas_from_panel(const struct canvas *canvas, int *x, int *y)
{
    placement_unmap(placement_in(panel_of(canvas), canvas->turns), *x, *y, x, y);
}

static struct rect on_panel(const struct canvas *canvas, struct rect rect)
{
    return rect_overlap(placement_map(placement_in(panel_of(canvas), canvas->turns), rect),
                        panel_of(canvas));
}

/* Where a dot is kept; -1 outside. */
static int index_of(const struct canvas *canvas, int x, int y)
{
    const struct rect dot = on_panel(canvas, (struct rect){x, y, 1, 1});
    return dot.width && dot.height ? dot.y * canvas->panel_width + dot.x : -1;
}

uint16_t canvas_get(const struct canvas *canvas, int x, int y)
{
    const int index = index_of(canvas, x, y);
    return index < 0 ? 0 : canvas->dots[index];
}

uint32_t canvas_origin(const struct canvas *canvas, int x, int y)
{
    const int index = index_of(canvas, x, y);
    return index < 0 ? 0 : canvas->origins[index];
}

void canvas_fill(struct canvas *canvas, struct rect rect, struct paint paint)
{
    const struct rect area = on_panel(canvas, rect);
    const uint32_t origin = canvas->origin;
    canvas->work += 4 + (uint64_t)(area.width * area.height);
    if ((paint.keep & BOTH_PHASES) == BOTH_PHASES && paint.flip == 0)
        return;
    for (int y = area.y; area.width > 0 && y < area.y + area.height; y++) {
        uint16_t *row = &canvas->dots[y * canvas->panel_width + area.x];
        uint32_t *origins = &canvas->origins[y * canvas->panel_width + area.x];
        for (int x = 0; x < area.width; x++) {
            row[x] = (row[x] & paint.keep) ^ paint.flip;
            origins[x] = origin;
        }
    }
}

void canvas_dot(struct canvas *canvas, int x, int y, struct paint paint)
{
    canvas_fill(canvas, (struct rect){x, y, 1, 1}, paint);
}

void canvas_outline(struct canvas *canvas, struct rect rect, struct paint paint)
{
    canvas_fill(canvas, (struct rect){rect.x, rect.y, rect.width, 1}, paint);
    canvas_fill(canvas,
                (struct rect){rect.x, rect.y + rect.height - 1, rect.width, rect.height > 1},
                paint);
    canvas_fill(canvas, (struct rect){rect.x, rect.y + 1, 1, rect.height - 2}, paint);
    canvas_fill(canvas,
                (struct rect){rect.x + rect.width - 1, rect.y + 1, rect.width > 1, rect.height - 2},
                paint);
}

void canvas_save(struct canvas *canvas, struct rect area, struct snapshot *snapshot)
{
    snapshot_free(snapshot);
    area = rect_overlap(area, canvas_bounds(canvas));
    const int count = area.width * area.height;
    if (count <= 0)
        return;
    *snapshot = (struct snapshot){area, malloc((size_t)count * sizeof *snapshot->dots),
                                  malloc((size_t)count * sizeof *snapshot->origins)};
    if (!snapshot->dots || !snapshot->origins) {
        snapshot_free(snapshot);
        return;
    }
    canvas->work += 4 * (uint64_t)count;
    for (int i = 0; i < count; i++) {
        const int index = index_of(canvas, area.x + i % area.width, area.y + i / area.width);
        snapshot->dots[i] = canvas->dots[index];
        snapshot->origins[i] = canvas->origins[index];
    }
}

static void paste(struct canvas *canvas, const struct snapshot *snapshot, int x, int y,
                  struct rect clip, bool with_origins)
{
    const uint32_t origin = canvas->origin;
    const struct rect area =
        rect_overlap((struct rect){x, y, snapshot->area.width, snapshot->area.height}, clip);
    for (int row = area.y; snapshot->dots && row < area.y + area.height; row++) {
        for (int column = area.x; column < area.x + area.width; column++) {
            const int index = (row - y) * snapshot->area.width + column - x;
            canvas->origin = with_origins ? snapshot->origins[index] : origin;
            canvas_dot(canvas, column, row, paint_solid(snapshot->dots[index]));
        }
    }
    canvas->origin = origin;
}

void canvas_paste(struct canvas *canvas, const struct snapshot *snapshot, int x, int y,
                  struct rect clip)
{
    paste(canvas, snapshot, x, y, clip, false);
}

void canvas_restore(struct canvas *canvas, const struct snapshot *snapshot)
{
    paste(canvas, snapshot, snapshot->area.x, snapshot->area.y, snapshot->area, true);
}

void canvas_move(struct canvas *canvas, struct rect area, int x, int y)
{
    struct snapshot snapshot = {0};
    canvas_save(canvas, area, &snapshot);
    canvas_paste(canvas, &snapshot, x, y, canvas_bounds(canvas));
    snapshot_free(&snapshot);
}

void snapshot_free(struct snapshot *snapshot)
{
    free(snapshot->dots);
    free(snapshot->origins);
    *snapshot = (struct snapshot){0};
}
