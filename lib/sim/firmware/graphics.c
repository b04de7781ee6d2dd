#include "lib/sim/firmware/graphics.h"

#include "lib/draw/pen.h"
#include "lib/sim/firmware/paints.h"
#include "lib/sim/firmware/screen.h"

static struct pen current_pen(struct firmware *firmware)
{
    const struct style *style = &firmware->styles->of[STYLE_LINE];
    return (struct pen){
        style->metrics.zoom_x, style->metrics.zoom_y,
        style_texture(firmware, style, firmware->model->color ? style->pattern : 1)};
}

static void line_to(struct firmware *firmware, int x, int y)
{
    const struct pen pen = current_pen(firmware);
    const struct point from = firmware->graphics->pen;
    const struct point to = screen_point(firmware, x, y);
    draw_line(&firmware->screen->canvas, &pen, from.x, from.y, to.x, to.y);
    firmware->graphics->pen = to;
}

void run_move_to(struct firmware *firmware, const struct call *call)
{
    firmware->graphics->pen = screen_place(firmware, call);
}

void run_line_to(struct firmware *firmware, const struct call *call)
{
    line_to(firmware, call_value(call, "x"), call_value(call, "y"));
}

void run_point(struct firmware *firmware, const struct call *call)
{
    run_move_to(firmware, call);
    run_line_to(firmware, call);
}

void run_line(struct firmware *firmware, const struct call *call)
{
    firmware->graphics->pen =
        screen_point(firmware, call_value(call, "x1"), call_value(call, "y1"));
    line_to(firmware, call_value(call, "x2"), call_value(call, "y2"));
}

void run_graph(struct firmware *firmware, const struct call *call)
{
    const struct point *pen = &firmware->graphics->pen;
    const int given = call_value(call, "step");
    const int step = given < 128 ? given : 128 - given;
    for (size_t i = 0; i < call_list_count(firmware->model, call); i++) {
        const int value = call_list_value(firmware->model, call, i);
        if (call->command->variant)
            line_to(firmware, value, pen->y + step);
        else
            line_to(firmware, pen->x + step, value);
    }
}

void run_rectangle(struct firmware *firmware, const struct call *call)
{
    const struct pen pen = current_pen(firmware);
    draw_rectangle(&firmware->screen->canvas, &pen, screen_area(firmware, call));
}

void run_area_fill(struct firmware *firmware, const struct call *call)
{
    canvas_fill(&firmware->screen->canvas, screen_area(firmware, call), call_paint(firmware, call));
}

void run_area_pattern(struct firmware *firmware, const struct call *call)
{
    const struct rect area = screen_area(firmware, call);
    const bool is_box = call->command->variant;
    struct texture texture =
        style_texture(firmware, &firmware->styles->of[STYLE_PATTERN], call_value(call, "pattern"));
    const struct rect filled = rect_inset(area, is_box);
    texture.origin = (struct point){filled.x, filled.y};
    if (firmware->model->color && !texture.stored)
        texture.built_in = 0;
    if (is_box && !firmware->model->color)
        texture.ink.back = fill_paint(firmware, FILL_CLEAR);
    draw_texture(&firmware->screen->canvas, filled, &texture);
    if (is_box)
        canvas_outline(&firmware->screen->canvas, area, texture.ink.fore);
}

void run_area_border(struct firmware *firmware, const struct call *call)
{
    if (firmware->model->color)
        style_border(firmware, &firmware->styles->of[STYLE_BOX], screen_area(firmware, call),
                     false);
    else
        show_mono_frame(firmware, screen_area(firmware, call), call_value(call, "frame"),
                        call->command->variant);
}
