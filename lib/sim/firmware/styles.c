#include "lib/sim/firmware/styles.h"

#include "formats/base/numbers.h"
#include "formats/picture/raster.h"
#include "lib/device/palette.h"

enum {
    TRANSPARENT = 0,
    BLACK = 1,
    BLUE = 2,
    YELLOW = 7,
    WHITE = 8,
    NO_CHANGE = 255,
    LARGEST_ZOOM = 15,
};

static void reset_palette(struct styles *styles)
{
    for (int i = 0; i < NAMED_COLOR_COUNT; i++)
        styles->palette[i + 1] = rgb565(rgba_from_number(named_colors[i].rgb));
}

static void set_colors(struct style *style, int first, int second, int third)
{
    style->colors[0] = first;
    style->colors[1] = second;
    style->colors[2] = third;
}

void styles_reset(struct firmware *firmware)
{
    static const enum style_target replacing[] = {STYLE_TEXT, STYLE_IMAGE, STYLE_TERMINAL,
                                                  STYLE_BAR, STYLE_BUTTON};
    struct style *of = firmware->styles->of;
    reset_palette(firmware->styles);
    for (int i = 0; i < STYLE_COUNT; i++)
        of[i] = (struct style){
            .colors = {WHITE, BLACK, WHITE, BLACK},
            .font = firmware->model->default_fonts[i != STYLE_TEXT],
            .metrics = {.zoom_x = 1, .zoom_y = 1},
            .mode = MODE_SET,
            .transparency = KEY_CLEAR,
            .shape = 1,
        };
    for (size_t i = 0; i < COUNT_OF(replacing); i++)
        of[replacing[i]].mode = MODE_REPLACE;
    set_colors(&of[STYLE_TEXT], WHITE, TRANSPARENT, WHITE);
    set_colors(&of[STYLE_BOX], WHITE, BLACK, BLACK);
    set_colors(&of[STYLE_IMAGE], BLACK, WHITE, WHITE);
    set_colors(&of[STYLE_ANIMATION], BLACK, WHITE, WHITE);
    set_colors(&of[STYLE_KEY], WHITE, BLACK, BLUE);
    of[STYLE_KEY].colors[3] = WHITE;
    of[STYLE_KEY].colors[4] = BLACK;
    of[STYLE_KEY].colors[5] = YELLOW;
}

struct style *styles_of_channel(struct styles *styles, int channel)
{
    if (channel != 1 && channel != 2)
        return &styles->of[STYLE_NONE];
    return &styles->of[channel == 1 ? STYLE_ANALOG : STYLE_ANALOG_2];
}

/* The style that a command changes. */
static struct style *chosen(struct firmware *firmware, const struct call *call)
{
    if (call->command->variant == STYLE_ANALOG)
        return styles_of_channel(firmware->styles, call_value(call, "channel"));
    return &firmware->styles->of[call->command->variant];
}

/* Each row has as many colours as its style uses. */
void run_colors(struct firmware *firmware, const struct call *call)
{
    int *color = chosen(firmware, call)->colors;
    for (const struct parameter *parameter = call->command->parameters; parameter->name;
         parameter++) {
        if (!(parameter->flags & ALSO_255))
            continue;
        const int value = call_value(call, parameter->name);
        *color = value == NO_CHANGE ? *color : value;
        color++;
    }
}

static void set_zoom(struct style *style, int x, int y)
{
    style->metrics.zoom_x = clamp_int(x, 1, LARGEST_ZOOM);
    style->metrics.zoom_y = clamp_int(y, 1, LARGEST_ZOOM);
}

void run_zoom(struct firmware *firmware, const struct call *call)
{
    set_zoom(chosen(firmware, call), call_value(call, "x-zoom"), call_value(call, "y-zoom"));
}

void run_pen_size(struct firmware *firmware, const struct call *call)
{
    set_zoom(chosen(firmware, call), call_value(call, "width"), call_value(call, "height"));
}

void run_padding(struct firmware *firmware, const struct call *call)
{
    struct text_metrics *metrics = &chosen(firmware, call)->metrics;
    metrics->pad_x = call_value(call, "width") % 16;
    metrics->pad_y = call_value(call, "height") % 16;
}

void run_font(struct firmware *firmware, const struct call *call)
{
    chosen(firmware, call)->font = call_value(call, "font");
}

void run_line_spacing(struct firmware *firmware, const struct call *call)
{
    chosen(firmware, call)->metrics.line_spacing = call_value(call, "dots");
}

void run_space_width(struct firmware *firmware, const struct call *call)
{
    chosen(firmware, call)->metrics.space_width = call_value(call, "dots");
}

void run_angle(struct firmware *firmware, const struct call *call)
{
    chosen(firmware, call)->turns = call_value(call, "quarter-turns") % 4;
}

void run_mode(struct firmware *firmware, const struct call *call)
{
    chosen(firmware, call)->mode = call_value(call, "mode");
}

void run_blink(struct firmware *firmware, const struct call *call)
{
    chosen(firmware, call)->flashing = call_value(call, "flashing");
}

void run_mirror(struct firmware *firmware, const struct call *call)
{
    chosen(firmware, call)->mirror = call_value(call, "on");
}

void run_transparency(struct firmware *firmware, const struct call *call)
{
    chosen(firmware, call)->transparency = call_value(call, "mode");
}

void run_pattern(struct firmware *firmware, const struct call *call)
{
    chosen(firmware, call)->pattern = call_value(call, "pattern");
}

void run_thickness(struct firmware *firmware, const struct call *call)
{
    chosen(firmware, call)->thickness = call_value(call, "dots");
}

void run_border(struct firmware *firmware, const struct call *call)
{
    struct style *style = chosen(firmware, call);
    style->shape = call_value(call, firmware->model->color ? "border" : "frame");
    style->turns = call_value_or(call, "quarter-turns", 0) % 4;
}

void run_button(struct firmware *firmware, const struct call *call)
{
    chosen(firmware, call)->shape = call_value(call, "button");
    run_angle(firmware, call);
    run_zoom(firmware, call);
}

static int signed_offset(int value)
{
    return value & 8 ? -(value & 7) : value & 7;
}

void run_label_offset(struct firmware *firmware, const struct call *call)
{
    struct style *style = chosen(firmware, call);
    style->offset_x = signed_offset(call_value(call, "x-dots"));
    style->offset_y = signed_offset(call_value(call, "y-dots"));
}

void run_define_color(struct firmware *firmware, const struct call *call)
{
    const int color = call_value(call, "colour");
    const struct rgba mixed = {(uint8_t)call_value(call, "red"), (uint8_t)call_value(call, "green"),
                               (uint8_t)call_value(call, "blue"), 255};
    if (color < PALETTE_SIZE)
        firmware->styles->palette[color] = rgb565(mixed);
}

void run_string_code(struct firmware *firmware, const struct call *call)
{
    firmware->styles->string_code = call_value(call, "code");
}
