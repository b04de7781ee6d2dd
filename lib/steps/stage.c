#include "lib/steps/stage.h"

#include "lib/device/stored.h"

#include <stdarg.h>
#include <stdio.h>

static bool configure(const struct stage *stage, const struct input *input,
                      struct sim_config *config, struct error *error)
{
    const struct model *model = stage->model ? stage->model : input->model;
    *config = sim_default_config(model);
    config->blank = input != NULL; /* it would replace the stock library anyway */
    if (stage->hostless)
        config->unknowns.send_buffer = 0;
    if (input && input->model == model)
        config->memory_kb = model_memory_for(model, &input->upload.image);
    if (input && input->from_source)
        config->layout = input->project.layout;
    else if (stage->build->layout && !layout_parse(&config->layout, stage->build->layout, error))
        return false;
    return !stage->configure || stage->configure(stage->context, config, error);
}

static bool load(const struct stage *stage, struct sim *sim, const struct input *input,
                 struct error *error)
{
    if (stage->hostless)
        sim_grant(sim, SIM_SETTLE_SECONDS);
    sim_set_sources(sim, &input->project.sources);
    return stored_require_form(&input->upload, error) &&
           sim_load(sim, input->model, &input->upload.image, error);
}

static bool switch_on(const struct stage *stage, const struct input *input, const char *path,
                      struct bus *bus, struct error *error)
{
    struct sim_config config;
    if (!configure(stage, input, &config, error) || !bus_create(bus, &config, error))
        return false;
    if (stage->sim) {
        bus->host_baud = stage->bus.host_baud;
        bus_advance(bus, bus_now(&stage->bus));
    }
    if (stage->prepare && !stage->prepare(stage->context, bus_first(bus), error))
        return false;
    if (input && !load(stage, bus_first(bus), input, error))
        return fail_in(error, "%s", path);
    bus_preselect(bus);
    return true;
}

/* Takes over from the old bus what does not belong to its first display, and returns the display
 * that the steps go on with. */
static struct sim *carry_over(struct stage *stage, struct bus *bus)
{
    if (!stage->sim || sim_config_of(stage->sim)->model != sim_config_of(bus_first(bus))->model)
        return bus_first(bus);
    stage_end_touch(stage);
    buffer_append(&bus->output, buffer_span(&stage->bus.output));
    bus_swap_neighbours(bus, &stage->bus);
    return stage->sim == bus_first(&stage->bus) ? bus_first(bus) : stage->sim;
}

bool stage_start(struct stage *stage, struct input *input, const char *path, struct error *error)
{
    struct bus bus = {0};
    struct buffer new_path = {0};
    if ((input && stage->outputs && !input_note(input, path, stage->outputs, error)) ||
        !switch_on(stage, input, path, &bus, error)) {
        bus_free(&bus);
        return false;
    }
    buffer_print(&new_path, "%s", path ? path : "");
    struct sim *chosen = carry_over(stage, &bus);
    stage->earlier_complaints = stage_complaints(stage);
    stage_free(stage);
    stage->path = new_path;
    stage->bus = bus;
    stage->sim = chosen;
    stage->starts++;
    stage->just_waited = false;
    if (input) {
        stage->input = *input;
        *input = (struct input){0};
        sim_set_sources(bus_first(&bus), &stage->input.project.sources);
    }
    return true;
}

bool stage_exchange_input(struct stage *stage, struct input *input, struct error *error)
{
    const struct input old = stage->input;
    if (stage->outputs && !input_note(input, buffer_text(&stage->path), stage->outputs, error))
        return false;
    stage->input = *input;
    *input = old;
    return true;
}

bool stage_load(struct stage *stage, const char *path, struct error *error)
{
    struct input input;
    const bool ok =
        input_open(path, stage->build, &input, error) && stage_start(stage, &input, path, error);
    input_free(&input);
    return ok;
}

void stage_free(struct stage *stage)
{
    bus_free(&stage->bus);
    input_free(&stage->input);
    buffer_free(&stage->path);
    buffer_free(&stage->details);
    stage->input = (struct input){0};
    stage->sim = NULL;
    stage->touched = NULL;
}

void stage_end_touch(struct stage *stage)
{
    if (stage->touched)
        sim_release(stage->touched);
    stage->touched = NULL;
}

size_t stage_complaints(const struct stage *stage)
{
    return stage->earlier_complaints + bus_complaints(&stage->bus);
}

void stage_add_path(const struct stage *stage, const char *name, struct buffer *path)
{
    buffer_print(path, "%s%s", stage->folder && *name != '/' ? stage->folder : "", name);
}

void stage_say(const struct stage *stage, const char *format, ...)
{
    char text[1200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (stage->say)
        stage->say(stage->context, text);
}
