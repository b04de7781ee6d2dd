/* Dots, lines, areas and boxes. */
#include "lib/sim/machine.h"

static struct pen current_pen(struct sim *sim)
{
    const struct style *style = &sim->firmware.styles[STYLE_LINE];
    return (struct pen){style->metrics.zoom_x, style->metrics.zoom_y,
                        style_texture(sim, style, sim->model->color ? style->pattern : 1)};
}

static void line_to(struct sim *sim, int x, int y)
{
    struct firmware *firmware = &sim->firmware;
    const struct pen pen = current_pen(sim);
    const struct rect bounds = canvas_bounds(&sim->screen);
    x = clamp_int(x, 0, bounds.width - 1);
    y = clamp_int(y, 0, bounds.height - 1);
    draw_line(&sim->screen, &pen, firmware->pen_x, firmware->pen_y, x, y);
    firmware->pen_x = x;
    firmware->pen_y = y;
}

static void draw_graph(struct sim *sim, const struct call *call)
{
    const int step = call->values[0] < 128 ? call->values[0] : 128 - call->values[0];
    for (size_t i = 0; i < call_list_count(sim->model, call); i++) {
        const int value = call_list_value(sim->model, call, i);
        if (call->command->variant)
            line_to(sim, value, sim->firmware.pen_y + step);
        else
            line_to(sim, sim->firmware.pen_x + step, value);
    }
}

static void draw_patterned(struct sim *sim, const struct call *call)
{
    const struct rect area = call_area(sim, call, 0);
    const bool is_box = call->command->variant;
    struct texture texture =
        style_texture(sim, &sim->firmware.styles[STYLE_PATTERN], call->values[4]);
    if (sim->model->color && !texture.stored)
        texture.built_in = 0;
    if (is_box && !sim->model->color)
        texture.ink.back = fill_paint(sim, FILL_CLEAR);
    draw_texture(&sim->screen, rect_inset(area, is_box), &texture);
    if (is_box)
        canvas_outline(&sim->screen, area, texture.ink.fore);
}

static void draw_box(struct sim *sim, const struct call *call)
{
    const struct paint inside =
        call->command->variant ? fill_paint(sim, FILL_CLEAR) : paint_nothing();
    if (sim->model->color)
        style_border(sim, &sim->firmware.styles[STYLE_BOX], call_area(sim, call, 0), false);
    else
        draw_mono_frame(&sim->screen, call_area(sim, call, 0), call->values[4],
                        &(struct frame_paints){fill_paint(sim, FILL_SET), inside, inside});
}

static void outline(struct sim *sim, const struct call *call)
{
    const struct pen pen = current_pen(sim);
    draw_rectangle(&sim->screen, &pen, call_area(sim, call, 0));
}

bool run_graphics(struct sim *sim, const struct call *call)
{
    const enum operation operation = call->command->operation;
    const int *values = call->values;
    if (operation == OP_POINT || operation == OP_LINE || operation == OP_MOVE_TO)
        call_point(sim, call, 0, &sim->firmware.pen_x, &sim->firmware.pen_y);
    switch (operation) {
    case OP_MOVE_TO:
        return true;
    case OP_POINT:
    case OP_LINE_TO:
        line_to(sim, values[0], values[1]);
        return true;
    case OP_LINE:
        line_to(sim, values[2], values[3]);
        return true;
    case OP_GRAPH:
        draw_graph(sim, call);
        return true;
    case OP_RECTANGLE:
        outline(sim, call);
        return true;
    case OP_AREA_FILL:
        canvas_fill(&sim->screen, call_area(sim, call, 0),
                    call->command->variant == FILL_COLOR
                        ? color_paint(sim, values[4])
                        : fill_paint(sim, (enum fill)call->command->variant));
        return true;
    case OP_AREA_PATTERN:
        draw_patterned(sim, call);
        return true;
    case OP_AREA_BORDER:
        draw_box(sim, call);
        return true;
    default:
        return false;
    }
}
