/* The display's life: switching on, the passing of time, and what it shows. */
#include "formats/base/numbers.h"
#include "lib/device/stored.h"
#include "lib/sim/factory.h"
#include "lib/sim/firmware/boot.h"
#include "lib/sim/firmware/display.h"
#include "lib/sim/firmware/light.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/power.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/inside.h"

#include <stdlib.h>

static bool make_firmware(struct sim *sim, struct error *error)
{
    const struct sim_config *config = &sim->config;
    struct board board = {.model = config->model,
                          .traits = {.version = config->firmware,
                                     .address = config->address,
                                     .baud = config->baud,
                                     .unknowns = config->unknowns,
                                     .slots = config->layout.slots,
                                     .dot_budget = (uint64_t)config->dot_budget},
                          .memory = &sim->memory.bytes,
                          .raw_line = config->raw ? &sim->wire.output : NULL,
                          .report = config->report,
                          .tracing = config->tracing,
                          .context = config->context};
    if (!stored_place_parts(config->model, &config->layout, &board.traits.parts, error))
        return false;
    sim->firmware = firmware_create(&board, error);
    return sim->firmware;
}

/* A display that was given too little memory for it stays blank. */
static bool load_factory(struct sim *sim, struct error *error)
{
    struct image image;
    const bool ok = factory_make_image(&sim->config, &image, error) &&
                    (image_end(&image) > sim->memory.bytes.size ||
                     sim_load(sim, sim->config.model, &image, error));
    image_free(&image);
    return ok;
}

static bool set_up(struct sim *sim, struct error *error)
{
    const struct sim_config *config = &sim->config;
    if (!model_check_memory(config->model, config->memory_kb, error) || !make_firmware(sim, error))
        return false;
    sim->memory = (struct memory){sim->firmware, .write_protect = config->write_protect,
                                  .store_rate = config->store_rate};
    sim->interpreter = (struct interpreter){config, sim->firmware, .memory = &sim->memory};
    sim->wire = (struct wire){config, &sim->interpreter, .random_state = (uint64_t)config->seed};
    buffer_fill(&sim->memory.bytes, 0xFF, (size_t)config->memory_kb * 1024);
    if (!buffer_check(&sim->memory.bytes, error))
        return false;
    sim_restart(sim, SYSTEM_POWER_ON);
    return config->blank || load_factory(sim, error);
}

struct sim *sim_create(const struct sim_config *config, struct error *error)
{
    struct sim *sim = calloc(1, sizeof *sim);
    if (!sim) {
        error_set(error, FAILURE_INPUT, "out of memory");
        return NULL;
    }
    sim->config = *config;
    sim->config.packet_limit = min_int(config->packet_limit, config->model->packet_limit);
    sim->config.receive_buffer = max_int(config->receive_buffer, sim->config.packet_limit);
    if (set_up(sim, error))
        return sim;
    sim_destroy(sim);
    return NULL;
}

void sim_destroy(struct sim *sim)
{
    if (!sim)
        return;
    firmware_destroy(sim->firmware);
    buffer_free(&sim->memory.bytes);
    buffer_free(&sim->interpreter.input);
    buffer_free(&sim->wire.output);
    free(sim);
}

const struct sim_config *sim_config_of(const struct sim *sim)
{
    return &sim->config;
}

const struct sim_pins *sim_pins(const struct sim *sim)
{
    return sim->firmware->pins;
}

bool sim_is_turned(const struct sim *sim)
{
    return sim->firmware->screen->canvas.turns % 2 != 0;
}

bool sim_screen(const struct sim *sim, struct raster *screen, struct error *error)
{
    return display_render(sim->firmware, sim->phase, screen, error);
}

bool sim_screen_now(const struct sim *sim, struct raster *screen, struct error *error)
{
    return display_render(sim->firmware, PHASE_NOW, screen, error);
}

uint64_t sim_look(const struct sim *sim)
{
    return 4 * sim->interpreter.activity + (uint64_t)display_moment(sim->firmware);
}

bool sim_see(const struct sim *sim, struct sim_sight *sight, struct error *error)
{
    return legible_list(sim->firmware, sight, error);
}

void sim_choose_phase(struct sim *sim, enum sim_phase phase)
{
    sim->phase = phase;
}

struct sim_origin sim_origin_at(const struct sim *sim, int x, int y)
{
    const uint32_t origin = display_origin(sim->firmware, x, y);
    struct sim_origin found = {.drawn = origin != NO_ORIGIN, .by_host = origin == HOST_ORIGIN};
    found.file = notices_locate(sim->firmware->notices, origin, &found.line);
    if (found.file) {
        const struct source_map *sources = sim->firmware->notices->sources;
        found.text = buffer_text(&sources->texts) + source_map_find(sources, origin)->text;
    }
    return found;
}

void sim_set_sources(struct sim *sim, const struct source_map *sources)
{
    sim->firmware->notices->sources = sources;
}

size_t sim_complaints(const struct sim *sim)
{
    return sim->firmware->notices->complaints;
}

uint64_t sim_now(const struct sim *sim)
{
    return sim->firmware->now;
}

uint64_t sim_deaf_until(const struct sim *sim)
{
    return sim->interpreter.deaf_until;
}

uint64_t sim_next_event(const struct sim *sim)
{
    return interpreter_next_event(&sim->interpreter);
}

void sim_advance(struct sim *sim, uint64_t until)
{
    struct firmware *firmware = sim->firmware;
    for (uint64_t next = sim_next_event(sim); next <= until; next = sim_next_event(sim)) {
        firmware->now = max_u64(firmware->now, next);
        interpreter_run(&sim->interpreter);
    }
    firmware->now = max_u64(firmware->now, until);
    light_update(firmware);
}

void sim_settle(struct sim *sim)
{
    const uint64_t limit = sim_now(sim) + (uint64_t)SIM_SETTLE_SECONDS * 10 * TENTH;
    while (sim_now(sim) < limit && interpreter_is_pausing(&sim->interpreter))
        sim_advance(sim, sim->firmware->power->busy_until);
    if (sim_now(sim) >= limit)
        complain(sim->firmware, "a macro is still running after the budget of %d seconds",
                 SIM_SETTLE_SECONDS);
}

void sim_grant(struct sim *sim, uint64_t seconds)
{
    struct work *granted = &sim->interpreter.budget.granted;
    granted->commands += seconds * SIM_COMMANDS_A_SECOND;
    granted->dots += seconds * SIM_DOTS_A_SECOND;
}

void sim_end_grant(struct sim *sim)
{
    sim->interpreter.budget = (struct budget){.since_pause = sim->interpreter.budget.since_pause};
}
