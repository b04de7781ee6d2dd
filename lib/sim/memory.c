/* The display's memory: the records that write it, the objects in it, and its state file. */
#include "formats/base/file.h"
#include "formats/base/reader.h"
#include "formats/memory/state.h"
#include "lib/device/stored.h"
#include "lib/sim/machine.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* With a store rate, this many bytes are stored at a time. */
enum {
    PAGE_BYTES = 64
};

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
    return sim->firmware.uploading;
}

void sim_set_write_protect(struct sim *sim, bool on)
{
    sim->config.write_protect = on;
}

void memory_forget_frames(struct sim *sim)
{
    struct memory *memory = &sim->memory;
    for (size_t i = 0; i < memory->decoded_count; i++) {
        if (memory->decoded[i].set)
            frames_free(memory->decoded[i].set);
        free(memory->decoded[i].set);
    }
    free(memory->decoded);
    memory->decoded = NULL;
    memory->decoded_count = 0;
    memory->decoded_dots = 0;
}

/* What lies past the end of the memory is lost. */
static void store(struct sim *sim, size_t address, struct span bytes)
{
    const size_t size = span_part(sim_memory(sim), address, bytes.size).size;
    if (size > 0)
        memcpy(sim->memory.bytes.data + address, bytes.data, size);
    memory_forget_frames(sim);
}

static void erase(struct sim *sim)
{
    memset(sim->memory.bytes.data, 0xFF, sim->memory.bytes.size);
}

static int field_width(struct span input)
{
    return number_at(input, 2, 1) == 'E' ? 2 : 3;
}

bool memory_is_restart(struct span input)
{
    return span_starts(input, "\033&") &&
           number_at(input, 3 + 2 * (size_t)field_width(input), 1) == 'J';
}

static void erase_pages(struct sim *sim, size_t address, size_t size)
{
    const size_t page = (size_t)sim->config.unknowns.erase_page;
    if (page == 0 || size == 0 || sim->config.write_protect)
        return;
    const size_t start = address / page * page;
    const size_t end = (address + size + page - 1) / page * page;
    const size_t erased = span_part(sim_memory(sim), start, end - start).size;
    if (erased > 0)
        memset(sim->memory.bytes.data + start, 0xFF, erased);
}

size_t memory_take_record(struct sim *sim, struct span input)
{
    struct reader reader = reader_at(input, 2);
    const int area = read_u8(&reader);
    const size_t address = read_number(&reader, field_width(input));
    const size_t size = read_number(&reader, field_width(input));
    const int action = read_u8(&reader);
    const bool own = sim->model->format == FORMAT_EEP ? area == 'E' : area == 'D' || area == 'X';
    if (reader.overrun)
        return 0;
    if (own && action == 'W') {
        sim->memory.write_address = address;
        sim->memory.write_left = size;
        erase_pages(sim, address, size);
    }
    if (own && action == 'J')
        reboot_firmware(sim);
    if (!own || (action != 'W' && action != 'J'))
        notice(sim, "ignored a write record that is damaged or for another model");
    return reader.position;
}

size_t memory_take_data(struct sim *sim, struct span input)
{
    struct memory *memory = &sim->memory;
    const uint64_t rate = (uint64_t)sim->config.store_rate;
    const struct span data =
        span_part(input, 0, min_size(memory->write_left, rate ? PAGE_BYTES : SIZE_MAX));
    if (!sim->config.write_protect) {
        store(sim, memory->write_address, data);
        memory->stored += data.size;
        sim->firmware.uploading = true;
    }
    memory->write_address += data.size;
    memory->write_left -= data.size;
    if (rate)
        sim->firmware.busy_until = sim->now + data.size * 1000000 / rate;
    return data.size;
}

struct image_check memory_check(const struct sim *sim)
{
    const struct span memory = sim_memory(sim);
    if (sim->model->format == FORMAT_EEP)
        return eep_check(memory);
    return df_check(span_part(memory, 0, IMAGE_DATA_START), span_from(memory, IMAGE_DATA_START));
}

struct span memory_project_name(const struct sim *sim)
{
    const struct eep_place place = sim->model->format == FORMAT_EEP
                                       ? sim->memory.parts.places[PART_NAME]
                                       : (struct eep_place){DF_NAME_OFFSET, IMAGE_NAME_SIZE};
    struct span name =
        span_part(sim_memory(sim), place.offset, memory_check(sim).length ? place.count : 0);
    name.size = strnlen((const char *)name.data, name.size);
    return name;
}

struct span memory_find(const struct sim *sim, enum object_kind kind, int number)
{
    const struct object_id id = {kind, number, 0};
    if (sim->model->format == FORMAT_EEP)
        return eep_find(&sim->memory.parts, sim_memory(sim), id);
    const struct span paged = df_find(&sim->config.layout.slots, sim_memory(sim),
                                      (struct object_id){kind, number, sim->firmware.macros.page});
    return paged.size > 0 ? paged : df_find(&sim->config.layout.slots, sim_memory(sim), id);
}

static struct frame_set *decode(struct sim *sim, enum object_kind kind, int number,
                                struct span bytes)
{
    struct frame_set *set = calloc(1, sizeof *set);
    struct error error;
    if (!set)
        return NULL;
    const bool ok = stored_read(sim->model, kind, bytes, set, &error);
    sim->screen.work += set->total_dots;
    sim->memory.decoded_dots += set->total_dots;
    if (ok)
        return set;
    notice(sim, "%s %d cannot be drawn: %.150s", kind_name(kind), number, error.text);
    frames_free(set);
    free(set);
    return NULL;
}

const struct frame_set *memory_frames(struct sim *sim, enum object_kind kind, int number)
{
    struct memory *memory = &sim->memory;
    const struct span bytes = memory_find(sim, kind, number);
    if (bytes.size == 0) {
        notice(sim, "%s %d is not in the display's memory", kind_name(kind), number);
        return NULL;
    }
    for (size_t i = 0; i < memory->decoded_count; i++)
        if (memory->decoded[i].start == bytes.data && memory->decoded[i].kind == kind)
            return memory->decoded[i].set;
    struct decoded *decoded = array_grow(memory->decoded, memory->decoded_count, sizeof *decoded);
    if (!decoded)
        return NULL;
    memory->decoded = decoded;
    decoded[memory->decoded_count] =
        (struct decoded){bytes.data, kind, decode(sim, kind, number, bytes)};
    return decoded[memory->decoded_count++].set;
}

static bool check_fit(const struct sim *sim, const char *model, size_t size, struct error *error)
{
    if (model_find(model) != sim->model)
        return fail_as(error, FAILURE_MISMATCH, "it is for an %s, but the virtual display is an %s",
                       model, sim->model->name);
    return size <= sim->memory.bytes.size ||
           fail_as(error, FAILURE_MISMATCH, "it needs %zu bytes, but the virtual display has %d kB",
                   size, sim->config.memory_kb);
}

bool sim_load(struct sim *sim, const struct model *model, const struct image *image,
              struct error *error)
{
    if (!check_fit(sim, model->name, image_end(image), error))
        return false;
    erase(sim);
    store(sim, 0, buffer_span(&image->system));
    store(sim, IMAGE_DATA_START, buffer_span(&image->data));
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
    if (model_find(state.model) == sim->model && state.memory_size > size &&
        state.memory_size <=
            (uint32_t)max_int(sim->model->expanded_memory_kb, sim->model->memory_kb) * 1024 &&
        sim->config.memory_kb == sim->model->memory_kb) {
        buffer_fill(&sim->memory.bytes, 0xFF, state.memory_size - size);
        sim->config.memory_kb = (int)(sim->memory.bytes.size / 1024);
    }
    if (!check_fit(sim, state.model, state.memory.size, error))
        return false;
    erase(sim);
    store(sim, 0, state.memory);
    sim_restart(sim, SYSTEM_POWER_ON);
    sim->memory.write_address = state.write_address;
    sim->memory.write_left = state.write_left & 0xFFFFFF;
    return true;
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
    struct state_file state = {.memory_size = (uint32_t)sim->memory.bytes.size,
                               .write_address =
                                   sim->memory.write_left ? (uint32_t)sim->memory.write_address : 0,
                               .write_left = (uint32_t)sim->memory.write_left,
                               .memory = sim_memory(sim)};
    struct buffer file = {0};
    snprintf(state.model, sizeof state.model, "%s", sim->model->name);
    const bool ok =
        state_write(&state, &file, error) && file_write(path, buffer_span(&file), error);
    buffer_free(&file);
    return ok;
}
