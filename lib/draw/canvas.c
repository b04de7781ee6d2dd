#include "lib/draw/canvas.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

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

/* Dots with their notes, `step` apart. */
struct run {
    uint16_t *dots;
    struct dot_note *notes;
    ptrdiff_t step;
};

/* The dots from one that is on the canvas towards the right, as the coordinates are turned. */
static struct run run_from(const struct canvas *canvas, int x, int y)
{
    const int steps[] = {1, -canvas->panel_width, -1, canvas->panel_width};
    const int index = index_of(canvas, x, y);
    return (struct run){canvas->dots + index, canvas->notes + index, steps[canvas->turns]};
}

static void copy_run(struct run to, struct run from, int count)
{
    if (to.step == 1 && from.step == 1) {
        memcpy(to.dots, from.dots, (size_t)count * sizeof *to.dots);
        memcpy(to.notes, from.notes, (size_t)count * sizeof *to.notes);
        return;
    }
    for (int i = 0; i < count; i++) {
        to.dots[i * to.step] = from.dots[i * from.step];
        to.notes[i * to.step] = from.notes[i * from.step];
    }
}

static void paint_row(uint16_t *dots, struct dot_note *notes, int count, struct paint paint,
                      uint32_t origin)
{
    const uint16_t keep = paint.keep;
    const uint16_t flip = paint.flip;
    for (const uint16_t *end = dots + count; dots < end; dots++, notes++) {
        *dots = (*dots & keep) ^ flip;
        *notes = (struct dot_note){origin, keep ? notes->character : 0};
    }
}

void canvas_fill(struct canvas *canvas, struct rect rect, struct paint paint)
{
    const struct rect area = canvas_on_panel(canvas, rect);
    canvas->work += 4 + (uint64_t)(area.width * area.height);
    if ((paint.keep & BOTH_PHASES) == BOTH_PHASES && paint.flip == 0)
        return;
    canvas->painted = true;
    for (int y = area.y; area.width > 0 && y < area.y + area.height; y++) {
        uint16_t *row = &canvas->dots[y * canvas->panel_width + area.x];
        struct dot_note *notes = &canvas->notes[y * canvas->panel_width + area.x];
        if (paint.keep == 0 && y > area.y) {
            const struct run above = {row - canvas->panel_width, notes - canvas->panel_width, 1};
            copy_run((struct run){row, notes, 1}, above, area.width);
            continue;
        }
        paint_row(row, notes, area.width, paint, canvas->origin);
    }
}

void canvas_clear(struct canvas *canvas)
{
    if (canvas->painted)
        canvas_fill(canvas, canvas_bounds(canvas), paint_solid(0));
    canvas->painted = false;
}

void canvas_tag(struct canvas *canvas, struct rect rect, uint32_t character)
{
    const struct rect area = canvas_on_panel(canvas, rect);
    canvas->painted = true;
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

static struct run run_in(const struct snapshot *snapshot, int column, int row)
{
    const int index = row * snapshot->area.width + column;
    return (struct run){snapshot->dots + index, snapshot->notes + index, 1};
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
    for (int row = 0; row < area.height; row++)
        copy_run(run_in(snapshot, 0, row), run_from(canvas, area.x, area.y + row), area.width);
}

static void paste(struct canvas *canvas, const struct snapshot *snapshot, int x, int y,
                  struct rect clip, bool with_origins)
{
    const struct rect area = rect_overlap(
        rect_overlap((struct rect){x, y, snapshot->area.width, snapshot->area.height}, clip),
        canvas_bounds(canvas));
    canvas->work += 5 * (uint64_t)(area.width * area.height);
    if (!snapshot->dots || area.width == 0)
        return;
    canvas->painted = true;
    for (int row = area.y; row < area.y + area.height; row++) {
        const struct run to = run_from(canvas, area.x, row);
        copy_run(to, run_in(snapshot, area.x - x, row - y), area.width);
        for (int i = 0; !with_origins && i < area.width; i++)
            to.notes[i * to.step].origin = canvas->origin;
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
