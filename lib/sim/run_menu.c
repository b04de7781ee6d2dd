/* The pop-up menu of the monochrome models. */
#include "lib/sim/machine.h"

/* From the box's edge to its text, and all that the box is wider than its longest item. */
enum {
    TEXT_INDENT = 4,
    EXTRA_WIDTH = 6,
    MOST_ITEMS = 255,
};

static struct rect item_area(const struct menu *menu, int item)
{
    const struct rect size = rect_turned(menu->box, menu->turns);
    return placement_map(
        placement_in(menu->box, menu->turns),
        (struct rect){1, 1 + (item - 1) * menu->pitch, size.width - 2, menu->pitch});
}

void menu_mark(struct sim *sim, int item)
{
    struct menu *menu = &sim->firmware.menu;
    if (!menu->open)
        return;
    if (menu->marked)
        canvas_fill(&sim->screen, item_area(menu, menu->marked), fill_paint(sim, FILL_INVERT));
    menu->marked = clamp_int(item, 0, menu->count);
    if (menu->marked)
        canvas_fill(&sim->screen, item_area(menu, menu->marked), fill_paint(sim, FILL_INVERT));
}

int menu_item_at(const struct sim *sim, int x, int y)
{
    const struct menu *menu = &sim->firmware.menu;
    for (int item = 1; menu->open && item <= menu->count; item++)
        if (rect_contains(item_area(menu, item), x, y))
            return item;
    return 0;
}

int menu_close(struct sim *sim)
{
    struct menu *menu = &sim->firmware.menu;
    const int marked = menu->marked;
    canvas_restore(&sim->screen, &menu->beneath);
    snapshot_free(&menu->beneath);
    menu->open = false;
    menu->marked = 0;
    return marked;
}

/* Beside the anchor, then pushed back onto the screen. */
static struct rect place_box(struct rect size, struct rect anchor, enum direction direction,
                             struct rect bounds)
{
    struct rect box = {anchor.x, anchor.y, size.width, size.height};
    if (direction == TO_RIGHT || direction == TO_LEFT)
        box.x += direction == TO_RIGHT ? anchor.width : -size.width;
    else
        box.y += direction == TO_BOTTOM ? anchor.height : -size.height;
    box.x = clamp_int(box.x, 0, bounds.width - box.width);
    box.y = clamp_int(box.y, 0, bounds.height - box.height);
    return box;
}

void menu_open(struct sim *sim, struct rect anchor, enum direction direction, struct span items)
{
    struct menu *menu = &sim->firmware.menu;
    struct lettering lettering;
    struct rect size = {0};
    menu_close(sim);
    if (!style_lettering(sim, &sim->firmware.styles[STYLE_MENU], &lettering))
        return;
    string_measure(sim->model, lettering.font, &lettering.metrics, items, &size.width,
                   &size.height);
    menu->pitch =
        string_line_height(lettering.font, &lettering.metrics) + lettering.metrics.line_spacing;
    menu->count = min_int((size.height + lettering.metrics.line_spacing) / menu->pitch, MOST_ITEMS);
    menu->turns = lettering.turns;
    menu->open = true;
    size = (struct rect){0, 0, size.width + EXTRA_WIDTH, menu->count * menu->pitch + 2};
    menu->box =
        place_box(rect_turned(size, menu->turns), anchor, direction, canvas_bounds(&sim->screen));
    canvas_save(&sim->screen, menu->box, &menu->beneath);
    canvas_fill(&sim->screen, menu->box, fill_paint(sim, FILL_CLEAR));
    canvas_outline(&sim->screen, menu->box, fill_paint(sim, FILL_SET));
    const struct rect start =
        placement_map(placement_in(menu->box, menu->turns), (struct rect){TEXT_INDENT, 1, 1, 1});
    draw_text(&sim->screen, &lettering, start.x, start.y, ALIGN_LEFT, items);
}

bool run_menu(struct sim *sim, const struct call *call)
{
    struct menu *menu = &sim->firmware.menu;
    const int *values = call->values;
    const int marked = menu->marked;
    switch (call->command->operation) {
    case OP_MENU_AUTOMATIC:
        if (values[0] == 2)
            touch_open_menu(sim);
        else
            menu->automatic = values[0];
        return true;
    case OP_MENU_OPEN:
        menu_open(sim, (struct rect){values[0], values[1], 0, 0}, TO_BOTTOM, call->tail);
        menu_mark(sim, values[2]);
        return true;
    case OP_MENU_STEP:
        menu_mark(sim, max_int(marked + call->command->variant, 1));
        return true;
    case OP_MENU_SEND:
        menu_close(sim);
        SEND_NUMBERS(sim, 'N', (uint8_t)marked);
        return true;
    case OP_MENU_RUN:
        if (menu_close(sim) > 0)
            call_macro(sim, KIND_MENU, values[0] + marked - 1);
        return true;
    case OP_MENU_CANCEL:
        menu_close(sim);
        return true;
    default:
        return false;
    }
}
