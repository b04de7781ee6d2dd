#include "lib/sim/firmware/menu.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/clipboard.h"
#include "lib/sim/firmware/macros.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/paints.h"
#include "lib/sim/firmware/screen.h"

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

void menu_mark(struct firmware *firmware, int item)
{
    struct menu *menu = firmware->menu;
    if (!menu->open)
        return;
    if (menu->marked)
        canvas_fill(&firmware->screen->canvas, item_area(menu, menu->marked),
                    fill_paint(firmware, FILL_INVERT));
    menu->marked = clamp_int(item, 0, menu->count);
    if (menu->marked)
        canvas_fill(&firmware->screen->canvas, item_area(menu, menu->marked),
                    fill_paint(firmware, FILL_INVERT));
}

int menu_item_at(const struct firmware *firmware, int x, int y)
{
    const struct menu *menu = firmware->menu;
    for (int item = 1; menu->open && item <= menu->count; item++)
        if (rect_contains(item_area(menu, item), x, y))
            return item;
    return 0;
}

int menu_close(struct firmware *firmware)
{
    struct menu *menu = firmware->menu;
    const int marked = menu->marked;
    canvas_restore(&firmware->screen->canvas, &menu->beneath);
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

void menu_open(struct firmware *firmware, struct rect anchor, enum direction direction,
               struct span items)
{
    struct menu *menu = firmware->menu;
    struct lettering lettering;
    struct rect size = {0};
    menu_close(firmware);
    if (!style_lettering(firmware, &firmware->styles->of[STYLE_MENU], &lettering))
        return;
    string_measure(firmware->model, lettering.font, &lettering.metrics, items, &size.width,
                   &size.height);
    menu->pitch =
        string_line_height(lettering.font, &lettering.metrics) + lettering.metrics.line_spacing;
    menu->count = min_int((size.height + lettering.metrics.line_spacing) / menu->pitch, MOST_ITEMS);
    menu->turns = lettering.turns;
    menu->open = true;
    size = (struct rect){0, 0, size.width + EXTRA_WIDTH, menu->count * menu->pitch + 2};
    menu->box = place_box(rect_turned(size, menu->turns), anchor, direction,
                          canvas_bounds(&firmware->screen->canvas));
    canvas_save(&firmware->screen->canvas, menu->box, &menu->beneath);
    if (firmware->model->menu_uses_clipboard)
        canvas_save(&firmware->screen->canvas, menu->box, &firmware->clipboard->contents);
    canvas_fill(&firmware->screen->canvas, menu->box, fill_paint(firmware, FILL_CLEAR));
    canvas_outline(&firmware->screen->canvas, menu->box, fill_paint(firmware, FILL_SET));
    const struct rect start =
        placement_map(placement_in(menu->box, menu->turns), (struct rect){TEXT_INDENT, 1, 1, 1});
    draw_text(&firmware->screen->canvas, &lettering, start.x, start.y, ALIGN_LEFT, items);
}

void run_menu_open(struct firmware *firmware, const struct call *call)
{
    menu_open(firmware, (struct rect){call_value(call, "x"), call_value(call, "y"), 0, 0},
              TO_BOTTOM, call->tail);
    menu_mark(firmware, call_value(call, "item"));
}

void run_menu_step(struct firmware *firmware, const struct call *call)
{
    menu_mark(firmware, max_int(firmware->menu->marked + call->command->variant, 1));
}

void run_menu_send(struct firmware *firmware, const struct call *call)
{
    const uint8_t item = (uint8_t)menu_close(firmware);
    (void)call;
    OUTBOX_NUMBERS(firmware, 'N', item);
}

void run_menu_run(struct firmware *firmware, const struct call *call)
{
    const int first = call_value(call, "first");
    const int item = menu_close(firmware);
    if (item > 0)
        macros_call(firmware, KIND_MENU, first + item - 1);
}

void run_menu_cancel(struct firmware *firmware, const struct call *call)
{
    (void)call;
    menu_close(firmware);
}
