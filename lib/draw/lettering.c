#include "lib/draw/lettering.h"

#include "formats/base/numbers.h"

/* No screen reaches this far from any place that a command can name. */
enum {
    OUT_OF_SIGHT = 1 << 17
};

struct typesetter {
    struct canvas *canvas;
    const struct lettering *lettering;
    struct placement placement;
    int line_height;
    int flashing; /* the ink in use */
};

static void draw_character(const struct typesetter *setter, int code, struct rect cell)
{
    const struct lettering *lettering = setter->lettering;
    const struct text_metrics *metrics = &lettering->metrics;
    const bool blank = code == ' ' && metrics->space_width > 0;
    const struct stamp stamp = {lettering->font, blank ? NULL : frames_get(lettering->font, code),
                                metrics->zoom_x, metrics->zoom_y, false};
    struct ink ink = lettering->inks[setter->flashing];
    struct rect glyph = {cell.x, cell.y, 0, 0};
    if (stamp.frame) {
        glyph = stamp_box(&stamp, cell.x + metrics->pad_x / 2, cell.y + metrics->pad_y / 2, 0);
        ink.key = lettering->font->transparent ? lettering->font->key : NO_KEY;
        ink.keyed = ink.back;
        draw_stamp(setter->canvas, setter->placement, glyph.x, glyph.y, &stamp, &ink);
    }
    journal_add(lettering->journal, code, setter->canvas, setter->placement, glyph.x, glyph.y,
                stamp.frame ? &stamp : NULL);
    const int right = glyph.x + glyph.width;
    const int bottom = glyph.y + glyph.height;
    const struct rect margins[] = {
        {cell.x, cell.y, cell.width, glyph.y - cell.y},
        {cell.x, bottom, cell.width, cell.y + cell.height - bottom},
        {cell.x, glyph.y, glyph.x - cell.x, glyph.height},
        {right, glyph.y, cell.x + cell.width - right, glyph.height},
    };
    for (size_t i = 0; i < COUNT_OF(margins); i++)
        canvas_fill(setter->canvas, placement_map(setter->placement, margins[i]), ink.back);
}

static void draw_one_line(struct typesetter *setter, struct span line, int u, int v)
{
    const struct lettering *lettering = setter->lettering;
    for (int code = string_next(lettering->model, &line); code != TOKEN_END && u < OUT_OF_SIGHT;
         code = string_next(lettering->model, &line)) {
        if (code <= TOKEN_FLASH)
            setter->flashing =
                setter->flashing == TOKEN_FLASH - code + 1 ? 0 : TOKEN_FLASH - code + 1;
        const int advance =
            code >= 0 ? string_advance(lettering->font, &lettering->metrics, code) : 0;
        if (advance > 0 && u > -OUT_OF_SIGHT)
            draw_character(setter, code, (struct rect){u, v, advance, setter->line_height});
        u += advance;
    }
}

/* Where something of `size` starts within `room`. */
static int aligned(enum alignment alignment, int room, int size)
{
    if (alignment == ALIGN_CENTER)
        return (room + 1) / 2 - size / 2; /* rounded as in the maker's simulator */

    return alignment == ALIGN_RIGHT ? room - size : 0;
}

static void draw_lines(struct typesetter *setter, struct span text, enum alignment alignment,
                       int room, int v)
{
    const struct lettering *lettering = setter->lettering;
    setter->line_height = string_line_height(lettering->font, &lettering->metrics);
    for (; text.size > 0 && v < OUT_OF_SIGHT;
         v += setter->line_height + lettering->metrics.line_spacing) {
        const struct span line = string_split(&text, '|');
        int width = 0;
        int height = 0;
        string_measure(lettering->model, lettering->font, &lettering->metrics, line, &width,
                       &height);
        setter->canvas->work += 256 + line.size;
        draw_one_line(setter, line, aligned(alignment, room, width), v);
        journal_add(lettering->journal, TOKEN_NEW_LINE, setter->canvas, setter->placement, 0, 0,
                    NULL);
    }
}

/* How far to move something so that it lies between two edges. If it cannot, its start shows. */
static int shift_between(int start, int size, int edge, int other_edge)
{
    const int first = min_int(edge, other_edge);
    const int last = max_int(edge, other_edge);
    return max_int(min_int(start, last + 1 - size), first) - start;
}

/* `box` is the text, as seen from the placement. */
static struct placement moved_onto(struct rect bounds, struct placement placement, struct rect box,
                                   enum alignment alignment)
{
    struct point near = {0};
    struct point far = {0};
    struct rect shift = {0, 0, 1, 1};
    placement_unmap(placement, 0, 0, &near.x, &near.y);
    placement_unmap(placement, bounds.width - 1, bounds.height - 1, &far.x, &far.y);
    if (alignment != ALIGN_LEFT || shift_between(0, 1, near.x, far.x) != 0)
        shift.x = shift_between(box.x, box.width, near.x, far.x);
    if (shift_between(0, 1, near.y, far.y) != 0)
        shift.y = shift_between(box.y, box.height, near.y, far.y);
    const struct rect place = placement_map(placement, shift);
    return (struct placement){place.x, place.y, placement.turns};
}

struct rect draw_text(struct canvas *canvas, const struct lettering *lettering, int x, int y,
                      enum alignment alignment, struct span text)
{
    struct typesetter setter = {canvas, lettering, {x, y, lettering->turns}, 0, 0};
    struct rect box = {0};
    string_measure(lettering->model, lettering->font, &lettering->metrics, text, &box.width,
                   &box.height);
    /* The place is the last dot of right-aligned text. The colour models centre as in a box of that
     * one dot, which is a dot further on than the others do. */
    const int room = alignment == ALIGN_RIGHT || lettering->model->color;
    box.x = aligned(alignment, room, box.width);
    setter.placement = moved_onto(canvas_bounds(canvas), setter.placement, box, alignment);
    draw_lines(&setter, text, alignment, room, 0);
    return placement_map(setter.placement, box);
}

void draw_text_in(struct canvas *canvas, const struct lettering *lettering, struct rect box,
                  enum alignment along, enum alignment down, struct span text)
{
    struct typesetter setter = {canvas, lettering, placement_in(box, lettering->turns), 0, 0};
    const struct rect room = rect_turned(box, lettering->turns);
    int width = 0;
    int height = 0;
    string_measure(lettering->model, lettering->font, &lettering->metrics, text, &width, &height);
    draw_lines(&setter, text, along, room.width, aligned(down, room.height, height));
}
