/* How keys and switches look. */
#include "lib/sim/machine.h"

/* How far a label that is not centred keeps from the key's edge. */
enum {
    LABEL_MARGIN = 3
};

static const struct frame_set *key_picture(struct sim *sim, const struct touch_area *key)
{
    return memory_frames(sim, sim->model->color ? KIND_BUTTON : KIND_PICTURE, key->look.shape);
}

static void draw_label(struct sim *sim, const struct touch_area *key)
{
    struct style style = key->label_style;
    struct lettering lettering;
    struct span text = buffer_span(&key->label);
    struct rect box = key->area;
    const enum alignment alignment = string_take_alignment(&text);
    if (sim->model->color) {
        /* After a '~' comes the label of the pressed key. */
        const struct span normal = string_split(&text, '~');
        text = key->shown_pressed && text.size > 0 ? text : normal;
        style.colors[0] = style.colors[key->shown_pressed];
        style.colors[1] = 0;
        box.x += key->shown_pressed ? style.offset_x : 0;
        box.y += key->shown_pressed ? style.offset_y : 0;
    } else if (key->pictured) {
        style.mode = 3; /* inverting, to show on light and dark alike */
    }
    if (text.size > 0 && style_lettering(sim, &style, &lettering))
        draw_text_in(&sim->screen, &lettering,
                     rect_inset(box, alignment == ALIGN_CENTER ? 0 : LABEL_MARGIN), alignment,
                     ALIGN_CENTER, text);
}

void key_draw(struct sim *sim, struct touch_area *key)
{
    const struct paint clear = fill_paint(sim, FILL_CLEAR);
    if (key->pictured) {
        const struct frame_set *set = key_picture(sim, key);
        const bool second = key->shown_pressed != (sim->config.unknowns.pressed_first != 0);
        if (set)
            key->area = show_frame(sim, &key->look, set, &set->frames[second && set->count > 1],
                                   key->area.x, key->area.y, key->shown_pressed ? 2 : 0);
    } else if (sim->model->color)
        style_border(sim, &key->look, key->area, key->shown_pressed);
    else if (key->look.shape)
        draw_mono_frame(&sim->screen, key->area, key->look.shape,
                        &(struct frame_paints){fill_paint(sim, FILL_SET), clear, clear});
    draw_label(sim, key);
}

/* A monochrome key without a pressed form is inverted inside its frame, with all that is on it. */
void key_show(struct sim *sim, struct touch_area *key, bool pressed)
{
    if (key->shown_pressed == pressed)
        return;
    key->shown_pressed = pressed;
    const struct frame_set *picture = key->pictured ? key_picture(sim, key) : NULL;
    if (sim->model->color || (picture && picture->count > 1))
        key_draw(sim, key);
    else
        draw_mono_frame(
            &sim->screen, rect_overlap(key->area, canvas_bounds(&sim->screen)),
            key->pictured ? 0 : key->look.shape,
            &(struct frame_paints){paint_nothing(), paint_nothing(), fill_paint(sim, FILL_INVERT)});
}
