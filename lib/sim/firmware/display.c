#include "lib/sim/firmware/display.h"

#include "lib/sim/firmware/clipboard.h"
#include "lib/sim/firmware/paints.h"
#include "lib/sim/firmware/power.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/terminal.h"

enum {
    FLASH_TENTHS = 6,
    CURSOR_TENTHS = 5,
};

void display_reset(struct display *display)
{
    display->flash_tenths = FLASH_TENTHS;
}

static bool is_second_phase(const struct firmware *firmware, enum sim_phase phase, int tenths)
{
    if (phase != PHASE_NOW)
        return tenths && phase == PHASE_SECOND;
    return tenths && (firmware->now - firmware->power->started) / ((uint64_t)tenths * TENTH) % 2;
}

bool display_is_blank(const struct firmware *firmware)
{
    return firmware->display->blanked || firmware->power->dark;
}

/* `index` counts the dots of the panel. */
static bool is_lit(const struct firmware *firmware, int phase, int index)
{
    const struct screen *screen = firmware->screen;
    if (firmware->clipboard->shown) {
        const struct snapshot *clipboard = &firmware->clipboard->contents;
        const struct rect area = clipboard->area;
        int x = index % screen->canvas.panel_width;
        int y = index / screen->canvas.panel_width;
        canvas_from_panel(&screen->canvas, &x, &y);
        return rect_contains(area, x, y) &&
               (clipboard->dots[(y - area.y) * area.width + x - area.x] & phase);
    }
    const int overlay = firmware->terminal->on ? screen->overlay.dots[index] : 0;
    return (screen->canvas.dots[index] ^ overlay) & phase;
}

static void invert(struct raster *panel, struct rect area)
{
    for (int y = area.y; y < area.y + area.height; y++) {
        struct rgba *row = &panel->pixels[(size_t)y * (size_t)panel->width];
        for (int x = area.x; x < area.x + area.width; x++)
            row[x] = rgba_from_565((uint16_t)~rgb565(row[x]));
    }
}

bool display_render(const struct firmware *firmware, enum sim_phase phase, struct raster *panel,
                    struct error *error)
{
    const struct model *model = firmware->model;
    const struct canvas *canvas = &firmware->screen->canvas;
    /* The cursor starts in its dark phase. */
    const bool has_cursor = firmware->terminal->on && firmware->terminal->cursor_on &&
                            !display_is_blank(firmware) &&
                            is_second_phase(firmware, phase, CURSOR_TENTHS);
    const int flashing =
        is_second_phase(firmware, phase, firmware->display->flash_tenths) ? PHASE_1 : PHASE_0;
    const int shown = display_is_blank(firmware) ? 0 : flashing;
    if (!raster_allocate(panel, model->width, model->height, false, error))
        return false;
    for (int i = 0; i < model->width * model->height; i++) {
        const uint16_t mono = !model->color && is_lit(firmware, shown, i) ? 0x0000 : 0xFFFF;
        panel->pixels[i] = rgba_from_565(model->color ? canvas->dots[i] : mono);
    }
    if (has_cursor)
        invert(panel, canvas_on_panel(canvas, terminal_cursor(firmware)));
    return true;
}

int display_moment(const struct firmware *firmware)
{
    const bool has_cursor = firmware->terminal->on && firmware->terminal->cursor_on;
    const int flash_tenths = firmware->model->color ? 0 : firmware->display->flash_tenths;
    return 2 * is_second_phase(firmware, PHASE_NOW, flash_tenths) +
           is_second_phase(firmware, PHASE_NOW, has_cursor ? CURSOR_TENTHS : 0);
}

uint32_t display_origin(const struct firmware *firmware, int x, int y)
{
    const struct screen *screen = firmware->screen;
    canvas_from_panel(&screen->canvas, &x, &y);
    const bool overlaid = firmware->terminal->on && canvas_get(&screen->overlay, x, y);
    return canvas_origin(overlaid ? &screen->overlay : &screen->canvas, x, y);
}

void run_orientation(struct firmware *firmware, const struct call *call)
{
    screen_turn(firmware->screen, call_value(call, "quarter-turns") % 4);
    terminal_fill_screen(firmware);
}

void run_display_fill(struct firmware *firmware, const struct call *call)
{
    struct canvas *canvas = &firmware->screen->canvas;
    canvas_fill(canvas, canvas_bounds(canvas), call_paint(firmware, call));
}

void run_display_show(struct firmware *firmware, const struct call *call)
{
    firmware->display->blanked = !call->command->variant;
}

void run_flash_time(struct firmware *firmware, const struct call *call)
{
    firmware->display->flash_tenths = call_value(call, "tenths");
}

/* Gives one phase of an area the dots of the other, inverted or not. */
static void copy_phase(struct firmware *firmware, struct rect area, bool shifted, bool inverted)
{
    const uint16_t source = shifted ? PHASE_1 : PHASE_0;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            const bool lit =
                ((canvas_get(&firmware->screen->canvas, x, y) & source) != 0) != inverted;
            canvas_dot(&firmware->screen->canvas, x, y,
                       (struct paint){source, (uint16_t)(lit ? source ^ BOTH_PHASES : 0)});
        }
    }
}

void run_flash_clear(struct firmware *firmware, const struct call *call)
{
    copy_phase(firmware, screen_area(firmware, call), call->command->variant, false);
}

void run_flash_invert(struct firmware *firmware, const struct call *call)
{
    copy_phase(firmware, screen_area(firmware, call), call->command->variant, true);
}

void run_flash_pattern(struct firmware *firmware, const struct call *call)
{
    const uint16_t kept = call->command->variant ? PHASE_1 : PHASE_0;
    const struct texture texture = {.built_in = call_value(call, "pattern"),
                                    .ink = {.fore = {kept, kept ^ BOTH_PHASES}, .back = {kept, 0}}};
    draw_texture(&firmware->screen->canvas, screen_area(firmware, call), &texture);
}
