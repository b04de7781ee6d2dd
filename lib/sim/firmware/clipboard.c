#include "lib/sim/firmware/clipboard.h"

#include "lib/sim/firmware/screen.h"

void run_clipboard_show(struct firmware *firmware, const struct call *call)
{
    firmware->clipboard->shown = call->command->variant;
}

void run_clipboard_save(struct firmware *firmware, const struct call *call)
{
    struct canvas *canvas = &firmware->screen->canvas;
    canvas_save(canvas,
                call->command->variant ? screen_area(firmware, call) : canvas_bounds(canvas),
                &firmware->clipboard->contents);
}

void run_clipboard_restore(struct firmware *firmware, const struct call *call)
{
    (void)call;
    canvas_restore(&firmware->screen->canvas, &firmware->clipboard->contents);
}

void run_clipboard_paste(struct firmware *firmware, const struct call *call)
{
    struct canvas *canvas = &firmware->screen->canvas;
    const struct point place = screen_place(firmware, call);
    canvas_paste(canvas, &firmware->clipboard->contents, place.x, place.y, canvas_bounds(canvas));
}

void run_area_copy(struct firmware *firmware, const struct call *call)
{
    const struct point to = screen_point(firmware, call_value(call, "x3"), call_value(call, "y3"));
    canvas_move(&firmware->screen->canvas, screen_area(firmware, call), to.x, to.y);
}
