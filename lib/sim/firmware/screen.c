#include "lib/sim/firmware/screen.h"

#include "formats/base/numbers.h"

bool screen_create(struct screen *screen, const struct model *model)
{
    return canvas_create(&screen->canvas, model->width, model->height) &&
           canvas_create(&screen->overlay, model->color ? 1 : model->width,
                         model->color ? 1 : model->height);
}

void screen_free(struct screen *screen)
{
    canvas_free(&screen->canvas);
    canvas_free(&screen->overlay);
    journal_free(&screen->journal);
}

void screen_set_origin(struct firmware *firmware, uint32_t origin)
{
    firmware->origin = origin;
    firmware->screen->canvas.origin = origin;
    firmware->screen->overlay.origin = origin;
}

void screen_turn(struct screen *screen, int turns)
{
    screen->canvas.turns = turns;
    screen->overlay.turns = turns;
}

void screen_reset(struct screen *screen)
{
    screen_turn(screen, 0);
    canvas_clear(&screen->canvas);
    canvas_clear(&screen->overlay);
}

uint64_t screen_work(const struct screen *screen)
{
    return screen->canvas.work + screen->overlay.work;
}

void screen_clear_work(struct screen *screen)
{
    screen->canvas.work = 0;
    screen->overlay.work = 0;
}

struct point screen_point(const struct firmware *firmware, int x, int y)
{
    const struct rect bounds = canvas_bounds(&firmware->screen->canvas);
    return (struct point){clamp_int(x, 0, bounds.width - 1), clamp_int(y, 0, bounds.height - 1)};
}

struct point screen_place(const struct firmware *firmware, const struct call *call)
{
    return screen_point(firmware, call_value(call, "x"), call_value(call, "y"));
}

struct rect screen_area(const struct firmware *firmware, const struct call *call)
{
    const struct point first =
        screen_point(firmware, call_value(call, "x1"), call_value(call, "y1"));
    const struct point second =
        screen_point(firmware, call_value(call, "x2"), call_value(call, "y2"));
    return rect_between(first.x, first.y, second.x, second.y);
}
