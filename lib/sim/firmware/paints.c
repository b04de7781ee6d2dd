#include "lib/sim/firmware/paints.h"

#include "lib/draw/border.h"
#include "lib/draw/mono_frame.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"

struct paint color_paint(const struct firmware *firmware, int color)
{
    return color < 1 || color >= PALETTE_SIZE ? paint_nothing()
                                              : paint_solid(firmware->styles->palette[color]);
}

struct paint fill_paint(const struct firmware *firmware, enum fill fill)
{
    const uint16_t all = firmware->model->color ? 0xFFFF : BOTH_PHASES;
    if (fill == FILL_INVERT)
        return (struct paint){all, all};
    if (!firmware->model->color)
        return paint_solid(fill == FILL_SET ? all : 0);
    return color_paint(firmware, firmware->styles->of[STYLE_DISPLAY].colors[fill == FILL_CLEAR]);
}

struct paint call_paint(const struct firmware *firmware, const struct call *call)
{
    const enum fill fill = (enum fill)call->command->variant;
    return fill == FILL_COLOR ? color_paint(firmware, call_value(call, "colour"))
                              : fill_paint(firmware, fill);
}

struct ink style_ink(const struct firmware *firmware, const struct style *style, int first)
{
    if (!firmware->model->color)
        return ink_mono(style->mode, style->flashing);
    const int *colors = style->colors + first;
    /* Transparent on transparent inverts. */
    return (struct ink){colors[0] || colors[1] ? color_paint(firmware, colors[0])
                                               : fill_paint(firmware, FILL_INVERT),
                        color_paint(firmware, colors[1]), NO_KEY, paint_nothing()};
}

struct ink picture_ink(const struct firmware *firmware, const struct style *style, int first,
                       const struct stamp *stamp)
{
    struct ink ink = style_ink(firmware, style, first);
    const bool has_colors = stamp->set->bits > 1 || stamp->set->palette_size > 0;
    if (has_colors && style->transparency == FIRST_DOT_CLEAR)
        ink.key = stamp->frame->dots[0];
    if (style->transparency > FIRST_DOT_CLEAR && stamp->set->transparent)
        ink.key = stamp->set->key;
    if (style->transparency == KEY_SHOWS_BACKGROUND)
        ink.keyed = ink.back;
    return ink;
}

struct texture style_texture(struct firmware *firmware, const struct style *style, int pattern)
{
    struct texture texture = {.built_in = firmware->model->color ? 1 : pattern,
                              .ink = style_ink(firmware, style, 0)};
    if (firmware->model->color && pattern)
        texture.stored = store_frames(firmware, KIND_PATTERN, pattern);
    return texture;
}

bool style_lettering(struct firmware *firmware, const struct style *style,
                     struct lettering *lettering)
{
    const bool built_in = style->font == 0 &&
                          (!firmware->model->color || store_find(firmware, KIND_FONT, 0).size == 0);
    *lettering = (struct lettering){firmware->model,
                                    built_in ? store_built_in_font(firmware, 8)
                                             : store_frames(firmware, KIND_FONT, style->font),
                                    style->metrics,
                                    style->turns,
                                    {style_ink(firmware, style, 0)},
                                    &firmware->screen->journal};
    journal_begin_text(lettering->journal, built_in ? BUILT_IN_FONT : style->font,
                       firmware->store->page);
    for (int flashing = 1; flashing < 4; flashing++)
        lettering->inks[flashing] = ink_mono(style->mode, flashing);
    return lettering->font;
}

void show_mono_frame(struct firmware *firmware, struct rect area, int number, bool covers)
{
    const struct paint lit = fill_paint(firmware, FILL_SET);
    const struct paint unlit = covers ? fill_paint(firmware, FILL_CLEAR) : paint_nothing();
    draw_mono_frame(&firmware->screen->canvas, area, number,
                    &(struct frame_paints){lit, unlit, mono_frame_is_filled(number) ? lit : unlit});
}

void style_border(struct firmware *firmware, const struct style *style, struct rect area,
                  bool pressed)
{
    const struct frame_set *border =
        style->shape ? store_frames(firmware, KIND_BORDER, style->shape) : NULL;
    const int *colors = style->colors + (pressed ? 3 : 0);
    const struct paint paints[3] = {color_paint(firmware, colors[0]),
                                    color_paint(firmware, colors[1]),
                                    color_paint(firmware, colors[2])};
    if (border)
        draw_border(&firmware->screen->canvas, area, style->turns, border, pressed, paints);
}
