/* The display's life: switching on, restarting, the passing of time, and what its panel shows. */
#include "formats/object/g16.h"
#include "lib/device/stored.h"
#include "lib/sim/machine.h"
#include "lib/stock/stock.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_NOTICE_BYTES = 16384,
    CURSOR_PERIOD = 5 * TENTH,
};

void notice(struct sim *sim, const char *format, ...)
{
    char text[256];
    va_list arguments;
    if (!sim->config.notice || sim->notices.size > MOST_NOTICE_BYTES)
        return;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (strstr(buffer_text(&sim->notices), text))
        return;
    buffer_print(&sim->notices, "%s\n", text);
    sim->config.notice(sim->config.context, text);
}

static void firmware_free(struct sim *sim)
{
    struct firmware *firmware = &sim->firmware;
    while (firmware->touch.count > 0)
        touch_remove(sim, firmware->touch.count - 1);
    for (int i = 0; i < MAX_GAUGES; i++)
        snapshot_free(&firmware->gauges[GAUGE_INSTRUMENT][i].beneath);
    snapshot_free(&firmware->clipboard);
    snapshot_free(&firmware->menu.beneath);
    buffer_free(&firmware->input);
    buffer_free(&firmware->replies);
    memset(firmware, 0, sizeof *firmware);
}

void restart_firmware(struct sim *sim, enum system_macro cause)
{
    struct firmware *firmware = &sim->firmware;
    firmware_free(sim);
    sim->screen.turns = 0;
    sim->overlay.turns = 0;
    canvas_fill(&sim->screen, canvas_bounds(&sim->screen), paint_solid(0));
    canvas_fill(&sim->overlay, canvas_bounds(&sim->overlay), paint_solid(0));
    styles_reset(sim);
    terminal_reset(sim);
    ports_reset(sim);
    analog_reset(sim);
    sim->pins.brightness = 100;
    sim->memory.write_left = 0;
    firmware->flash_tenths = 6;
    firmware->menu.automatic = true;
    firmware->started = sim->now;
    firmware->touch.held = -1;
    firmware->touch.enabled = true;
    firmware->touch.feedback = true;
    firmware->touch.reports = 1;
    firmware->address = sim->config.address;
    firmware->selected = firmware->address == PACKET_DEFAULT_ADDRESS;
    firmware->send_size = sim->model->send_limit;
    firmware->timeout = PACKET_DEFAULT_TIMEOUT;
    /* The macros of a half-written image would be any bytes at all. */
    const struct image_check check = memory_check(sim);
    if (check.actual == check.due)
        trigger_macro(sim, KIND_SYSTEM, (int)cause);
}

void sim_restart(struct sim *sim, enum system_macro cause)
{
    restart_firmware(sim, cause);
    interpreter_run(sim);
}

void reboot_firmware(struct sim *sim)
{
    restart_firmware(sim, SYSTEM_POWER_ON);
    sim->deaf_until = sim->now + (uint64_t)sim->config.restart_ms * 1000;
    sim->firmware.busy_until = sim->deaf_until;
}

void sim_reboot(struct sim *sim)
{
    reboot_firmware(sim);
    interpreter_run(sim);
}

void sim_wake(struct sim *sim, enum system_macro cause)
{
    if (!sim->firmware.asleep)
        return;
    sim->firmware.asleep = false;
    sim->firmware.blanked = false;
    trigger_macro(sim, KIND_SYSTEM, (int)cause);
    interpreter_run(sim);
}

static bool make_canvas(struct canvas *canvas, int width, int height)
{
    *canvas = (struct canvas){.panel_width = width,
                              .panel_height = height,
                              .dots = calloc((size_t)width * (size_t)height, sizeof *canvas->dots)};
    return canvas->dots;
}

static bool set_up(struct sim *sim, struct error *error)
{
    const struct model *model = sim->model;
    if (!model_check_memory(model, sim->config.memory_kb, error) ||
        !stored_place_parts(model, &sim->config.layout, &sim->memory.parts, error))
        return false;
    buffer_fill(&sim->memory.bytes, 0xFF, (size_t)sim->config.memory_kb * 1024);
    if (sim->memory.bytes.failed || !make_canvas(&sim->screen, model->width, model->height) ||
        !make_canvas(&sim->overlay, model->color ? 1 : model->width,
                     model->color ? 1 : model->height))
        return fail_memory(error);
    if (!g16_read(stock_find(model, "8x8.FXT")->bytes, &sim->terminal_fonts[0], error) ||
        !g16_read(stock_find(model, "8x16.FXT")->bytes, &sim->terminal_fonts[1], error))
        return false;
    sim_restart(sim, SYSTEM_POWER_ON);
    return sim->config.blank || sim_load_factory(sim, error);
}

struct sim *sim_create(const struct sim_config *config, struct error *error)
{
    struct sim *sim = calloc(1, sizeof *sim);
    if (!sim) {
        error_set(error, FAILURE_INPUT, "out of memory");
        return NULL;
    }
    sim->config = *config;
    sim->model = config->model;
    sim->random_state = (uint64_t)config->seed;
    sim->config.packet_limit = min_int(config->packet_limit, config->model->packet_limit);
    sim->config.receive_buffer = max_int(config->receive_buffer, sim->config.packet_limit);
    sim->pins.inputs = 0xFF; /* pulled up */
    if (set_up(sim, error))
        return sim;
    sim_destroy(sim);
    return NULL;
}

void sim_destroy(struct sim *sim)
{
    if (!sim)
        return;
    firmware_free(sim);
    memory_forget_frames(sim);
    frames_free(&sim->terminal_fonts[0]);
    frames_free(&sim->terminal_fonts[1]);
    buffer_free(&sim->memory.bytes);
    buffer_free(&sim->output);
    buffer_free(&sim->notices);
    free(sim->screen.dots);
    free(sim->overlay.dots);
    free(sim);
}

const struct sim_config *sim_config_of(const struct sim *sim)
{
    return &sim->config;
}

const struct sim_pins *sim_pins(const struct sim *sim)
{
    return &sim->pins;
}

uint64_t sim_now(const struct sim *sim)
{
    return sim->now;
}

uint64_t sim_deaf_until(const struct sim *sim)
{
    return sim->deaf_until;
}

uint64_t sim_next_event(const struct sim *sim)
{
    if (sim->firmware.asleep || interpreter_is_blocked(sim))
        return SIM_NEVER;
    if (sim->firmware.busy_until > sim->now)
        return sim->firmware.busy_until;
    const uint64_t macros = macros_due(sim);
    const uint64_t animations = animations_due(sim);
    return macros < animations ? macros : animations;
}

void sim_advance(struct sim *sim, uint64_t until)
{
    for (uint64_t next = sim_next_event(sim); next <= until; next = sim_next_event(sim)) {
        sim->now = next > sim->now ? next : sim->now;
        interpreter_run(sim);
    }
    sim->now = until > sim->now ? until : sim->now;
}

void sim_settle(struct sim *sim)
{
    const uint64_t limit = sim->now + (uint64_t)SIM_SETTLE_SECONDS * 10 * TENTH;
    /* A repeating macro with a pause in it would never be through. */
    while (sim->firmware.busy_until > sim->now && sim->now < limit && !sim->firmware.asleep &&
           (!sim->firmware.macros.by_timer || interpreter_has_work(sim)))
        sim_advance(sim, sim->firmware.busy_until);
    if (sim->now >= limit)
        notice(sim, "a macro is still running after the budget of %d seconds", SIM_SETTLE_SECONDS);
}

static uint16_t mono_dot(const struct sim *sim, int x, int y)
{
    const struct firmware *firmware = &sim->firmware;
    const struct snapshot *clipboard = &firmware->clipboard;
    const uint64_t period = (uint64_t)firmware->flash_tenths * TENTH;
    const int phase = period && (sim->now - firmware->started) / period % 2 ? PHASE_1 : PHASE_0;
    if (firmware->blanked)
        return 0;
    if (firmware->clipboard_shown)
        return rect_contains(clipboard->area, x, y) &&
               (clipboard->dots[(y - clipboard->area.y) * clipboard->area.width + x -
                                clipboard->area.x] &
                phase);
    return ((canvas_get(&sim->screen, x, y) ^
             (firmware->terminal.on ? canvas_get(&sim->overlay, x, y) : 0)) &
            phase) != 0;
}

bool sim_screen(const struct sim *sim, struct raster *screen, struct error *error)
{
    const struct model *model = sim->model;
    const struct firmware *firmware = &sim->firmware;
    /* The cursor starts in its dark phase. */
    const bool cursor = firmware->terminal.on && firmware->terminal.cursor_on &&
                        !firmware->blanked && (sim->now - firmware->started) / CURSOR_PERIOD % 2;
    if (!raster_allocate(screen, model->width, model->height, false, error))
        return false;
    for (int i = 0; i < model->width * model->height; i++) {
        int x = i % model->width;
        int y = i / model->width;
        canvas_from_panel(&sim->screen, &x, &y);
        const uint16_t mono = !model->color && mono_dot(sim, x, y) ? 0x0000 : 0xFFFF;
        const uint16_t color = model->color ? sim->screen.dots[i] : mono;
        screen->pixels[i] = rgba_from_565(
            cursor && rect_contains(terminal_cursor(sim), x, y) ? (uint16_t)~color : color);
    }
    return true;
}
