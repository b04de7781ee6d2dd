#include "lib/draw/stamp.h"

#include "formats/base/numbers.h"

static struct paint by_phase(struct paint first, struct paint second)
{
    return (struct paint){(first.keep & PHASE_0) | (second.keep & PHASE_1),
                          (first.flip & PHASE_0) | (second.flip & PHASE_1)};
}

struct ink ink_mono(int mode, int flashing)
{
    static const struct paint modes[5][2] = {
        {{0, BOTH_PHASES}, {BOTH_PHASES, 0}},           /* set */
        {{0, 0}, {BOTH_PHASES, 0}},                     /* clear */
        {{BOTH_PHASES, BOTH_PHASES}, {BOTH_PHASES, 0}}, /* invert */
        {{0, BOTH_PHASES}, {0, 0}},                     /* replace */
        {{0, 0}, {0, BOTH_PHASES}},                     /* replace inverted */
    };
    const struct paint fore = modes[clamp_int(mode, 1, 5) - 1][0];
    const struct paint back = modes[clamp_int(mode, 1, 5) - 1][1];
    const struct paint opposite = {fore.keep, fore.flip ^ BOTH_PHASES};
    struct ink ink = {fore, back, NO_KEY, back};
    if (flashing == 1)
        ink.fore = by_phase(fore, back);
    if (flashing == 2) {
        ink.fore = by_phase(fore, opposite);
        ink.back = by_phase(back, fore);
    }
    if (flashing == 3)
        ink.fore = by_phase(back, fore);
    return ink;
}

static struct paint dot_paint(const struct frame_set *set, const struct ink *ink, uint16_t dot)
{
    if (dot == ink->key)
        return ink->keyed;
    if (set->bits == 1 && set->palette_size == 0)
        return dot ? ink->fore : ink->back;
    return paint_solid(set->bits == 16 ? dot : set->palette[dot]);
}

static int count_equal(const uint16_t *dots, int most)
{
    int count = 1;
    while (count < most && dots[count] == dots[0])
        count++;
    return count;
}

void draw_stamp(struct canvas *canvas, struct placement placement, int u, int v,
                const struct stamp *stamp, const struct ink *ink)
{
    const struct frame *frame = stamp->frame;
    const struct rect bounds = canvas_bounds(canvas);
    for (int y = 0; y < frame->height; y++) {
        const struct rect row = {u, v + y * stamp->zoom_y, frame->width * stamp->zoom_x,
                                 stamp->zoom_y};
        const struct rect visible = rect_overlap(placement_map(placement, row), bounds);
        canvas->work++;
        const uint16_t *dots = &frame->dots[y * frame->width];
        for (int x = 0; visible.width > 0 && visible.height > 0 && x < frame->width;) {
            const int length = count_equal(dots + x, frame->width - x);
            const int left = stamp->mirror ? frame->width - x - length : x;
            const struct rect run = {u + left * stamp->zoom_x, row.y, length * stamp->zoom_x,
                                     stamp->zoom_y};
            canvas_fill(canvas, placement_map(placement, run), dot_paint(stamp->set, ink, dots[x]));
            canvas->work += 4 * (uint64_t)(length - 1); /* as for single dots */
            x += length;
        }
    }
}

int tag_stamp(struct canvas *canvas, struct placement placement, int u, int v,
              const struct stamp *stamp, uint32_t character)
{
    const struct frame_set *set = stamp->set;
    const struct frame *frame = stamp->frame;
    const int plain_ground = set->bits == 1 ? 0 : frame->dots[0];
    const int ground = set->transparent ? set->key : plain_ground;
    int count = 0;
    canvas->work += (uint64_t)(frame->width * frame->height) / 4;
    for (int i = 0; i < frame->width * frame->height; i++) {
        if (frame->dots[i] == ground)
            continue;
        const struct rect dot = {u + i % frame->width * stamp->zoom_x,
                                 v + i / frame->width * stamp->zoom_y, stamp->zoom_x,
                                 stamp->zoom_y};
        canvas_tag(canvas, placement_map(placement, dot), character);
        count += dot.width * dot.height;
    }
    return count;
}

struct rect stamp_box(const struct stamp *stamp, int x, int y, int turns)
{
    const struct rect size = rect_turned((struct rect){0, 0, stamp->frame->width * stamp->zoom_x,
                                                       stamp->frame->height * stamp->zoom_y},
                                         turns);
    return (struct rect){x, y, size.width, size.height};
}
