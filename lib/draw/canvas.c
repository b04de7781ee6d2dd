#include "lib/draw/canvas.h"

#include <stdlib.h>

bool canvas_create(struct canvas *canvas, int width, int height)
{
    const size_t count = (size_t)width * (size_t)height;
    *canvas = (struct canvas){.panel_width = width,
                              .panel_height = height,
                              .dots = calloc(count, sizeof *canvas->dots),
                              .notes = calloc(count, sizeof *canvas->notes)};
    return canvas->dots && canvas->notes;
}

void canvas_free(struct canvas *canvas)
{
    free(canvas->dots);
    free(canvas->notes);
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

struct rect canvas_on_panel(const struct canvas *canvas, struct rect rect)
{
    return rect_overlap(placement_map(placement_in(panel_of(canvas), canvas->turns), rect),
                        panel_of(canvas));
}

/* Where a dot is kept; -1 outside. */
static int index_of(const struct canvas *canvas, int x, int y)
{
    const struct rect dot = canvas_on_panel(canvas, (struct rect){x, y, 1, 1});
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
    return index < 0 ? 0 : canvas->notes[index].origin;
}

void canvas_fill(struct canvas *canvas, struct rect rect, struct paint paint)
{
    const struct rect area = canvas_on_panel(canvas, rect);
    const uint32_t origin = canvas->origin;
    canvas->work += 4 + (uint64_t)(area.width * area.height);
    if ((paint.keep & BOTH_PHASES) == BOTH_PHASES && paint.flip == 0)
        return;
    for (int y = area.y; area.width > 0 && y < area.y + area.height; y++) {
        uint16_t *row = &canvas->dots[y * canvas->panel_width + area.x];
        struct dot_note *notes = &canvas->notes[y * canvas->panel_width + area.x];
        for (int x = 0; x < area.width; x++) {
            row[x] = (row[x] & paint.keep) ^ paint.flip;
            notes[x] = (struct dot_note){origin, paint.keep ? notes[x].character : 0};
        }
    }
}

void canvas_tag(struct canvas *canvas, struct rect rect, uint32_t character)
{
    const struct rect area = canvas_on_panel(canvas, rect);
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            canvas->notes[y * canvas->panel_width + x].character = character;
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
                                  malloc((size_t)count * sizeof *snapshot->notes)};
    if (!snapshot->dots || !snapshot->notes) {
        snapshot_free(snapshot);
        return;
    }
    canvas->work += 4 * (uint64_t)count;
    for (int i = 0; i < count; i++) {
        const int index = index_of(canvas, area.x + i % area.width, area.y + i / area.width);
        snapshot->dots[i] = canvas->dots[index];
        snapshot->notes[i] = canvas->notes[index];
    }
}

static void paste(struct canvas *canvas, const struct snapshot *snapshot, int x, int y,
                  struct rect clip, bool with_origins)
{
    const struct rect area = rect_overlap(
        rect_overlap((struct rect){x, y, snapshot->area.width, snapshot->area.height}, clip),
        canvas_bounds(canvas));
    canvas->work += 5 * (uint64_t)(area.width * area.height);
    for (int row = area.y; snapshot->dots && row < area.y + area.height; row++) {
        for (int column = area.x; column < area.x + area.width; column++) {
            const int from = (row - y) * snapshot->area.width + column - x;
            const int to = index_of(canvas, column, row);
            canvas->dots[to] = snapshot->dots[from];
            canvas->notes[to] = snapshot->notes[from];
            if (!with_origins)
                canvas->notes[to].origin = canvas->origin;
        }
    }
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
    free(snapshot->notes);
    *snapshot = (struct snapshot){0};
}
