#include "lib/sim/firmware/key_look.h"

#include "lib/draw/mono_frame.h"
#include "lib/sim/firmware/paints.h"
#include "lib/sim/firmware/pictures.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"
#include "lib/sim/firmware/traits.h"

/* How far a label that is not centred keeps from a monochrome key's edge. */
enum {
    LABEL_MARGIN = 3
};

static const struct frame_set *key_picture(struct firmware *firmware, const struct touch_area *key)
{
    return store_frames(firmware, firmware->model->color ? KIND_BUTTON : KIND_PICTURE,
                        key->look.shape);
}

static void draw_label(struct firmware *firmware, const struct touch_area *key)
{
    struct style style = key->label_style;
    struct lettering lettering;
    struct span text = buffer_span(&key->label);
    struct rect box = key->area;
    const enum alignment alignment = string_take_alignment(&text);
    if (firmware->model->color) {
        /* After a '~' comes the label of the pressed key. */
        const struct span normal = string_split(&text, '~');
        text = key->shown_pressed && text.size > 0 ? text : normal;
        style.colors[0] = style.colors[key->shown_pressed];
        style.colors[1] = 0;
        box.x += key->shown_pressed ? style.offset_x : 0;
        box.y += key->shown_pressed ? style.offset_y : 0;
    } else if (key->pictured || mono_frame_is_filled(key->look.shape)) {
        style.mode = MODE_INVERT; /* to show on light and dark alike */
    }
    const int margin = firmware->model->color || alignment == ALIGN_CENTER ? 0 : LABEL_MARGIN;
    if (text.size > 0 && style_lettering(firmware, &style, &lettering))
        draw_text_in(&firmware->screen->canvas, &lettering, rect_inset(box, margin), alignment,
                     ALIGN_CENTER, text);
}

void key_draw(struct firmware *firmware, struct touch_area *key)
{
    if (key->pictured) {
        const struct frame_set *set = key_picture(firmware, key);
        const bool second = key->shown_pressed != (firmware->traits->unknowns.pressed_first != 0);
        if (set)
            key->area =
                show_frame(firmware, &key->look, set, &set->frames[second && set->count > 1],
                           key->area.x, key->area.y, key->shown_pressed ? 2 : 0);
    } else if (firmware->model->color)
        style_border(firmware, &key->look, key->area, key->shown_pressed);
    else if (key->look.shape)
        show_mono_frame(firmware, key->area, key->look.shape, true);
    draw_label(firmware, key);
}

/* A monochrome key without a pressed form is inverted inside its frame, with all that is on it. */
void key_show(struct firmware *firmware, struct touch_area *key, bool pressed)
{
    if (key->shown_pressed == pressed)
        return;
    key->shown_pressed = pressed;
    const struct frame_set *picture = key->pictured ? key_picture(firmware, key) : NULL;
    if (firmware->model->color || (picture && picture->count > 1))
        key_draw(firmware, key);
    else
        draw_mono_frame(&firmware->screen->canvas,
                        rect_overlap(key->area, canvas_bounds(&firmware->screen->canvas)),
                        key->pictured ? 0 : key->look.shape,
                        &(struct frame_paints){paint_nothing(), paint_nothing(),
                                               fill_paint(firmware, FILL_INVERT)});
}
