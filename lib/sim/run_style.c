/* The commands that change a setting, and what the settings mean for drawing. */
#include "lib/sim/machine.h"

enum {
    BLACK = 1,
    BLUE = 2,
    YELLOW = 7,
    WHITE = 8,
    NO_CHANGE = 255,
    MODE_SET = 1,
    MODE_REPLACE = 4,
};

enum transparency {
    OPAQUE,
    FIRST_DOT_CLEAR,
    KEY_CLEAR,
    KEY_SHOWS_BACKGROUND,
};

static void reset_palette(struct firmware *firmware)
{
    static const uint32_t colors[] = {
        0x000000, 0x0000FF, 0xFF0000, 0x00FF00, 0xFF00FF, 0x00FFFF, 0xFFFF00, 0xFFFFFF,
        0x6F6F6F, 0xFF8F00, 0x8F00FF, 0xFF008F, 0x00FF8F, 0x8FFF00, 0x008FFF, 0xAFAFAF,
    };
    for (size_t i = 0; i < COUNT_OF(colors); i++)
        firmware->palette[i + 1] = rgb565((struct rgba){
            (uint8_t)(colors[i] >> 16), (uint8_t)(colors[i] >> 8), (uint8_t)colors[i], 255});
}

void styles_reset(struct sim *sim)
{
    struct style *styles = sim->firmware.styles;
    reset_palette(&sim->firmware);
    for (int i = 0; i < STYLE_COUNT; i++)
        styles[i] = (struct style){
            .colors = {WHITE, BLACK, WHITE, BLACK},
            .font = sim->model->default_fonts[i != STYLE_TEXT],
            .metrics = {.zoom_x = 1, .zoom_y = 1},
            .mode = i == STYLE_TEXT || i == STYLE_IMAGE || i == STYLE_TERMINAL || i == STYLE_BAR ||
                            i == STYLE_BUTTON
                        ? MODE_REPLACE
                        : MODE_SET,
            .transparency = KEY_CLEAR,
            .shape = 1,
        };
    styles[STYLE_TEXT].colors[1] = 0;
    styles[STYLE_BOX].colors[2] = BLACK;
    styles[STYLE_KEY].colors[2] = BLUE;
    styles[STYLE_KEY].colors[3] = WHITE;
    styles[STYLE_KEY].colors[4] = BLACK;
    styles[STYLE_KEY].colors[5] = YELLOW;
    for (int i = STYLE_IMAGE; i <= STYLE_ANIMATION; i++) {
        styles[i].colors[0] = BLACK;
        styles[i].colors[1] = WHITE;
    }
}

struct paint color_paint(const struct sim *sim, int color)
{
    return color < 1 || color >= PALETTE_SIZE ? paint_nothing()
                                              : paint_solid(sim->firmware.palette[color]);
}

struct paint fill_paint(const struct sim *sim, enum fill fill)
{
    const uint16_t all = sim->model->color ? 0xFFFF : BOTH_PHASES;
    if (fill == FILL_INVERT)
        return (struct paint){all, all};
    if (!sim->model->color)
        return paint_solid(fill == FILL_SET ? all : 0);
    return color_paint(sim, sim->firmware.styles[STYLE_DISPLAY].colors[fill == FILL_CLEAR]);
}

struct ink style_ink(const struct sim *sim, const struct style *style, int first)
{
    if (!sim->model->color)
        return ink_mono(style->mode, style->flashing);
    const int *colors = style->colors + first;
    /* Transparent on transparent inverts. */
    return (struct ink){colors[0] || colors[1] ? color_paint(sim, colors[0])
                                               : fill_paint(sim, FILL_INVERT),
                        color_paint(sim, colors[1]), NO_KEY, paint_nothing()};
}

struct ink picture_ink(const struct sim *sim, const struct style *style, int first,
                       const struct stamp *stamp)
{
    struct ink ink = style_ink(sim, style, first);
    const bool has_colors = stamp->set->bits > 1 || stamp->set->palette_size > 0;
    if (has_colors && style->transparency == FIRST_DOT_CLEAR)
        ink.key = stamp->frame->dots[0];
    if (style->transparency >= KEY_CLEAR && stamp->set->transparent)
        ink.key = stamp->set->key;
    if (style->transparency == KEY_SHOWS_BACKGROUND)
        ink.keyed = ink.back;
    return ink;
}

struct texture style_texture(struct sim *sim, const struct style *style, int pattern)
{
    struct texture texture = {NULL, sim->model->color ? 1 : pattern, style_ink(sim, style, 0)};
    if (sim->model->color && pattern)
        texture.stored = memory_frames(sim, KIND_PATTERN, pattern);
    return texture;
}

bool style_lettering(struct sim *sim, const struct style *style, struct lettering *lettering)
{
    const bool built_in =
        style->font == 0 && (!sim->model->color || memory_find(sim, KIND_FONT, 0).size == 0);
    *lettering = (struct lettering){sim->model,
                                    built_in ? &sim->terminal_fonts[0]
                                             : memory_frames(sim, KIND_FONT, style->font),
                                    style->metrics,
                                    style->turns,
                                    {style_ink(sim, style, 0)}};
    for (int flashing = 1; flashing < 4; flashing++)
        lettering->inks[flashing] = ink_mono(style->mode, flashing);
    return lettering->font;
}

void style_border(struct sim *sim, const struct style *style, struct rect area, bool pressed)
{
    const struct frame_set *border =
        style->shape ? memory_frames(sim, KIND_BORDER, style->shape) : NULL;
    const int *colors = style->colors + (pressed ? 3 : 0);
    const struct paint paints[3] = {color_paint(sim, colors[0]), color_paint(sim, colors[1]),
                                    color_paint(sim, colors[2])};
    if (border)
        draw_border(&sim->screen, area, style->turns, border, pressed, paints);
}

void call_point(const struct sim *sim, const struct call *call, int first, int *x, int *y)
{
    const struct rect bounds = canvas_bounds(&sim->screen);
    *x = min_int(call->values[first], bounds.width - 1);
    *y = min_int(call->values[first + 1], bounds.height - 1);
}

struct rect call_area(const struct sim *sim, const struct call *call, int first)
{
    int x[2];
    int y[2];
    call_point(sim, call, first, &x[0], &y[0]);
    call_point(sim, call, first + 2, &x[1], &y[1]);
    return rect_between(x[0], y[0], x[1], y[1]);
}

static int signed_offset(int value)
{
    return value & 8 ? -(value & 7) : value & 7;
}

/* The settings of more than one number. */
static bool set_several(struct style *style, enum operation operation, const int *values, int count)
{
    switch (operation) {
    case OP_COLORS:
        for (int i = 0; i < count; i++)
            style->colors[i] = values[i] == NO_CHANGE ? style->colors[i] : values[i];
        return true;
    case OP_BUTTON:
        style->shape = values[0];
        style->turns = values[1] % 4;
        return set_several(style, OP_ZOOM, values + 2, 2);
    case OP_ZOOM:
        style->metrics.zoom_x = clamp_int(values[0], 1, 15);
        style->metrics.zoom_y = clamp_int(values[1], 1, 15);
        return true;
    case OP_PADDING:
        style->metrics.pad_x = values[0] % 16;
        style->metrics.pad_y = values[1] % 16;
        return true;
    case OP_BORDER:
        style->shape = values[0];
        style->turns = count > 1 ? values[1] % 4 : 0;
        return true;
    case OP_LABEL_OFFSET:
        style->offset_x = signed_offset(values[0]);
        style->offset_y = signed_offset(values[1]);
        return true;
    default:
        return false;
    }
}

static int *single_setting(struct style *style, enum operation operation)
{
    switch (operation) {
    case OP_FONT:
        return &style->font;
    case OP_LINE_SPACING:
        return &style->metrics.line_spacing;
    case OP_SPACE_WIDTH:
        return &style->metrics.space_width;
    case OP_ANGLE:
        return &style->turns;
    case OP_MODE:
        return &style->mode;
    case OP_BLINK:
        return &style->flashing;
    case OP_MIRROR:
        return &style->mirror;
    case OP_TRANSPARENCY:
        return &style->transparency;
    case OP_PATTERN:
        return &style->pattern;
    case OP_THICKNESS:
        return &style->thickness;
    default:
        return NULL;
    }
}

bool run_style(struct sim *sim, const struct call *call)
{
    const enum operation operation = call->command->operation;
    const int *values = call->values;
    if (operation == OP_DEFINE_COLOR && values[0] < PALETTE_SIZE)
        sim->firmware.palette[values[0]] =
            rgb565((struct rgba){(uint8_t)values[1], (uint8_t)values[2], (uint8_t)values[3], 255});
    if (operation == OP_STRING_CODE)
        sim->firmware.string_code = values[0];
    if (operation > OP_LABEL_OFFSET)
        return operation == OP_DEFINE_COLOR || operation == OP_STRING_CODE;
    const int skipped = call->command->variant == STYLE_ANALOG;
    if (skipped && values[0] != 1 && values[0] != 2)
        return true;
    struct style *style =
        &sim->firmware.styles[call->command->variant + (skipped ? values[0] - 1 : 0)];
    int *setting = single_setting(style, operation);
    if (setting)
        *setting = operation == OP_ANGLE ? values[skipped] % 4 : values[skipped];
    return setting || set_several(style, operation, values + skipped,
                                  command_number_count(call->command) - skipped);
}
