/* Loading a virtual display, and its state file. */
#include "formats/memory/state.h"

#include "formats/base/file.h"
#include "formats/base/numbers.h"
#include "formats/base/outputs.h"
#include "lib/sim/firmware/light.h"
#include "lib/sim/inside.h"

#include <stdio.h>
#include <unistd.h>

struct span sim_memory(const struct sim *sim)
{
    return buffer_span(&sim->memory.bytes);
}

uint64_t sim_bytes_stored(const struct sim *sim)
{
    return sim->memory.stored;
}

bool sim_is_uploading(const struct sim *sim)
{
    return sim->memory.uploading;
}

static bool check_fit(const struct sim *sim, const char *model, size_t size, struct error *error)
{
    if (model_find(model) != sim->config.model)
        return fail_as(error, FAILURE_MISMATCH, "it is for an %s, but the virtual display is an %s",
                       model, sim->config.model->name);
    return size <= sim->memory.bytes.size ||
           fail_as(error, FAILURE_MISMATCH, "it needs %zu bytes, but the virtual display has %d kB",
                   size, sim->config.memory_kb);
}

bool sim_load(struct sim *sim, const struct model *model, const struct image *image,
              struct error *error)
{
    if (!check_fit(sim, model->name, image_end(image), error))
        return false;
    memory_erase(&sim->memory);
    memory_store(&sim->memory, 0, buffer_span(&image->system));
    memory_store(&sim->memory, IMAGE_DATA_START, buffer_span(&image->data));
    sim_restart(sim, SYSTEM_POWER_ON);
    return true;
}

bool sim_load_state(struct sim *sim, struct span bytes, struct error *error)
{
    struct state_file state;
    if (!state_read(bytes, &state, error))
        return false;
    /* An expanded module stays one. */
    const size_t size = sim->memory.bytes.size;
    if (model_find(state.model) == sim->config.model && state.memory_size > size &&
        state.memory_size <=
            (uint32_t)max_int(sim->config.model->expanded_memory_kb, sim->config.model->memory_kb) *
                1024 &&
        sim->config.memory_kb == sim->config.model->memory_kb) {
        buffer_fill(&sim->memory.bytes, 0xFF, state.memory_size - size);
        sim->config.memory_kb = (int)(sim->memory.bytes.size / 1024);
    }
    if (!check_fit(sim, state.model, state.memory.size, error))
        return false;
    memory_erase(&sim->memory);
    memory_store(&sim->memory, 0, state.memory);
    sim->firmware->light->saved_brightness = state.has_brightness ? state.brightness : BRIGHTEST;
    sim_restart(sim, SYSTEM_POWER_ON);
    sim->memory.write_address = state.write_address;
    sim->memory.write_left = state.write_left & 0xFFFFFF;
    return true;
}

void sim_copy_settings(struct sim *sim, const struct sim *old)
{
    sim->firmware->light->saved_brightness = old->firmware->light->saved_brightness;
}

bool sim_open_state(struct sim *sim, const char *path, struct error *error)
{
    struct buffer file = {0};
    if (access(path, F_OK) != 0)
        return true;
    const bool ok = file_read(path, &file, error) &&
                    (file.size == 0 || sim_load_state(sim, buffer_span(&file), error) ||
                     fail_in(error, "%s", path));
    buffer_free(&file);
    return ok;
}

bool sim_save_state(const struct sim *sim, const char *path, struct error *error)
{
    const int brightness = sim->firmware->light->saved_brightness;
    struct state_file state = {.memory_size = (uint32_t)sim->memory.bytes.size,
                               .write_address =
                                   sim->memory.write_left ? (uint32_t)sim->memory.write_address : 0,
                               .write_left = (uint32_t)sim->memory.write_left,
                               .has_brightness = brightness != BRIGHTEST,
                               .brightness = (uint8_t)brightness,
                               .memory = sim_memory(sim)};
    struct buffer file = {0};
    snprintf(state.model, sizeof state.model, "%s", sim->config.model->name);
    const bool ok =
        state_write(&state, &file, error) && outputs_write_claimed(path, buffer_span(&file), error);
    buffer_free(&file);
    return ok;
}
