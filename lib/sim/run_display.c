/* The display as a whole, the clipboard, and flashing areas. */
#include "lib/sim/machine.h"

/* Gives one phase of an area the dots of the other, inverted or not. */
static void copy_phase(struct sim *sim, struct rect area, bool shifted, bool inverted)
{
    const uint16_t source = shifted ? PHASE_1 : PHASE_0;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            const bool lit = ((canvas_get(&sim->screen, x, y) & source) != 0) != inverted;
            canvas_dot(&sim->screen, x, y,
                       (struct paint){source, (uint16_t)(lit ? source ^ BOTH_PHASES : 0)});
        }
    }
}

static void flash_pattern(struct sim *sim, const struct call *call)
{
    const uint16_t kept = call->command->variant ? PHASE_1 : PHASE_0;
    const struct texture texture = {
        NULL, call->values[4], {.fore = {kept, kept ^ BOTH_PHASES}, .back = {kept, 0}}};
    draw_texture(&sim->screen, call_area(sim, call, 0), &texture);
}

static bool run_clipboard(struct sim *sim, const struct call *call)
{
    struct firmware *firmware = &sim->firmware;
    struct canvas *screen = &sim->screen;
    switch (call->command->operation) {
    case OP_CLIPBOARD_SHOW:
        firmware->clipboard_shown = call->command->variant;
        return true;
    case OP_CLIPBOARD_SAVE:
        canvas_save(screen,
                    call->command->variant ? call_area(sim, call, 0) : canvas_bounds(screen),
                    &firmware->clipboard);
        return true;
    case OP_CLIPBOARD_RESTORE:
        canvas_restore(screen, &firmware->clipboard);
        return true;
    case OP_CLIPBOARD_PASTE:
        canvas_paste(screen, &firmware->clipboard, call->values[0], call->values[1],
                     canvas_bounds(screen));
        return true;
    case OP_AREA_COPY:
        canvas_move(screen, call_area(sim, call, 0), call->values[4], call->values[5]);
        return true;
    default:
        return false;
    }
}

bool run_display(struct sim *sim, const struct call *call)
{
    const enum operation operation = call->command->operation;
    const int variant = call->command->variant;
    switch (operation) {
    case OP_ORIENTATION:
        sim->screen.turns = call->values[0] % 4;
        sim->overlay.turns = sim->screen.turns;
        terminal_fill_screen(sim);
        return true;
    case OP_DISPLAY_FILL:
        canvas_fill(&sim->screen, canvas_bounds(&sim->screen),
                    variant == FILL_COLOR ? color_paint(sim, call->values[0])
                                          : fill_paint(sim, (enum fill)variant));
        return true;
    case OP_DISPLAY_SHOW:
        sim->firmware.blanked = !variant;
        return true;
    case OP_FLASH_TIME:
        sim->firmware.flash_tenths = call->values[0];
        return true;
    case OP_FLASH_CLEAR:
    case OP_FLASH_INVERT:
        copy_phase(sim, call_area(sim, call, 0), variant, operation == OP_FLASH_INVERT);
        return true;
    case OP_FLASH_PATTERN:
        flash_pattern(sim, call);
        return true;
    default:
        return run_clipboard(sim, call);
    }
}
