#include "lib/sim/firmware/boot.h"

#include "lib/sim/firmware/analog.h"
#include "lib/sim/firmware/animations.h"
#include "lib/sim/firmware/areas.h"
#include "lib/sim/firmware/clipboard.h"
#include "lib/sim/firmware/display.h"
#include "lib/sim/firmware/gauges.h"
#include "lib/sim/firmware/graphics.h"
#include "lib/sim/firmware/light.h"
#include "lib/sim/firmware/macros.h"
#include "lib/sim/firmware/menu.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/pictures.h"
#include "lib/sim/firmware/pins.h"
#include "lib/sim/firmware/ports.h"
#include "lib/sim/firmware/power.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"
#include "lib/sim/firmware/styles.h"
#include "lib/sim/firmware/system.h"
#include "lib/sim/firmware/terminal.h"
#include "lib/sim/firmware/timers.h"
#include "lib/sim/firmware/touch.h"

#include <stdlib.h>
#include <string.h>

/* What a restart clears. */
struct ram {
    struct power power;
    struct outbox outbox;
    struct styles styles;
    struct terminal terminal;
    struct display display;
    struct clipboard clipboard;
    struct graphics graphics;
    struct pictures pictures;
    struct animations animations;
    struct gauges gauges;
    struct menu menu;
    struct macros macros;
    struct timers timers;
    struct areas areas;
    struct touch touch;
    struct ports ports;
    struct analog analog;
    struct system system;
};

struct parts {
    struct firmware firmware; /* first, so that a pointer to it leads to the rest */
    struct board board;
    struct sim_pins pins;
    struct notices notices;
    struct store store;
    struct screen screen;
    struct light light;
    struct ram ram;
};

static struct firmware wire_up(struct parts *parts)
{
    struct ram *ram = &parts->ram;
    return (struct firmware){
        .model = parts->board.model,
        .traits = &parts->board.traits,
        .pins = &parts->pins,
        .notices = &parts->notices,
        .store = &parts->store,
        .screen = &parts->screen,
        .light = &parts->light,
        .power = &ram->power,
        .outbox = &ram->outbox,
        .styles = &ram->styles,
        .terminal = &ram->terminal,
        .display = &ram->display,
        .clipboard = &ram->clipboard,
        .graphics = &ram->graphics,
        .pictures = &ram->pictures,
        .animations = &ram->animations,
        .gauges = &ram->gauges,
        .menu = &ram->menu,
        .macros = &ram->macros,
        .timers = &ram->timers,
        .areas = &ram->areas,
        .touch = &ram->touch,
        .ports = &ram->ports,
        .analog = &ram->analog,
        .system = &ram->system,
    };
}

struct firmware *firmware_create(const struct board *board, struct error *error)
{
    const struct model *model = board->model;
    struct parts *parts = calloc(1, sizeof *parts);
    if (!parts) {
        error_set(error, FAILURE_INPUT, "out of memory");
        return NULL;
    }
    parts->board = *board;
    parts->firmware = wire_up(parts);
    parts->notices = (struct notices){
        .report = board->report, .tracing = board->tracing, .context = board->context};
    parts->store.memory = board->memory;
    parts->pins.inputs = 0xFF; /* pulled up */
    parts->light.saved_brightness = BRIGHTEST;
    if (screen_create(&parts->screen, model) || fail_memory(error))
        return &parts->firmware;
    firmware_destroy(&parts->firmware);
    return NULL;
}

static void clear(struct ram *ram)
{
    areas_clear(&ram->areas);
    gauges_free(&ram->gauges);
    snapshot_free(&ram->clipboard.contents);
    snapshot_free(&ram->menu.beneath);
    buffer_free(&ram->outbox.waiting);
    memset(ram, 0, sizeof *ram);
}

void firmware_destroy(struct firmware *firmware)
{
    struct parts *parts = (struct parts *)firmware;
    if (!parts)
        return;
    clear(&parts->ram);
    store_forget(&parts->store);
    frames_free(&parts->store.built_in_fonts[0]);
    frames_free(&parts->store.built_in_fonts[1]);
    screen_free(&parts->screen);
    buffer_free(&parts->notices.given);
    buffer_free(&parts->notices.overheard);
    free(parts);
}

void firmware_restart(struct firmware *firmware, enum system_macro cause)
{
    struct parts *parts = (struct parts *)firmware;
    clear(&parts->ram);
    firmware->power->started = firmware->now;
    firmware->outbox->line = parts->board.raw_line;
    firmware->system->address = firmware->traits->address;
    screen_set_origin(firmware, NO_ORIGIN);
    store_reset(firmware->store);
    screen_reset(firmware->screen);
    styles_reset(firmware);
    terminal_reset(firmware);
    display_reset(firmware->display);
    areas_hold(firmware->areas, -1);
    touch_reset(firmware->touch);
    ports_reset(firmware);
    analog_reset(firmware);
    light_reset(firmware);
    /* The macros of a half-written image would be any bytes at all. */
    const struct image_check check = store_check(firmware);
    if (check.actual == check.due)
        macros_trigger(firmware, KIND_SYSTEM, (int)cause);
}
