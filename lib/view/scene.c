#include "lib/view/scene.h"

#include "formats/base/file.h"
#include "lib/device/command.h"
#include "lib/steps/actions.h"
#include "lib/view/json.h"

#include <inttypes.h>

enum {
    MOST_STEPS_SHOWN = 100
};

static bool has_command(const struct model *model, const char *letters)
{
    return command_find(model->bits, span_of_text(letters)) != NULL;
}

static void add_display(const struct sim *sim, struct buffer *out)
{
    const struct model *model = sim_config_of(sim)->model;
    const struct sim_pins *pins = sim_pins(sim);
    buffer_print(out, "\"model\":\"%s\",\"width\":%d,\"height\":%d,\"color\":%s,", model->name,
                 model->width, model->height, json_truth(model->color));
    buffer_print(out, "\"light\":%s,\"brightness\":%d,\"buzzer\":%s,\"outputs\":%d,",
                 json_truth(pins->light), pins->brightness, json_truth(pins->buzzer),
                 pins->outputs);
    buffer_print(out, "\"hasInputs\":%s,\"inputs\":%d,\"analog\":[",
                 json_truth(has_command(model, "YR")), pins->inputs);
    if (has_command(model, "VD"))
        buffer_print(out, "%d,%d", pins->millivolts[0], pins->millivolts[1]);
    buffer_print(out, "],");
}

static void add_sight(const struct sim_sight *sight, struct buffer *out)
{
    buffer_print(out, "\"areas\":[");
    for (size_t i = 0; i < sight->area_count; i++) {
        const struct sim_area *area = &sight->areas[i];
        if (!area->reachable)
            continue;
        json_separate(out);
        buffer_print(out, "{\"kind\":\"%s\",\"x\":%d,\"y\":%d,\"width\":%d,\"height\":%d,",
                     area->kind, area->box.x, area->box.y, area->box.width, area->box.height);
        buffer_print(out, "\"spot\":[%d,%d],\"down\":%d,\"up\":%d,", area->spot.x, area->spot.y,
                     area->down, area->up);
        json_add_field(out, "label", buffer_text(&area->label));
        buffer_u8(out, '}');
    }
    buffer_print(out, "],\"texts\":[");
    for (size_t i = 0; i < sight->text_count; i++) {
        json_separate(out);
        json_add_text(out, buffer_text(&sight->texts[i].text));
    }
    buffer_print(out, "],");
}

static void add_project(const struct live *live, struct buffer *out)
{
    const struct recording *recording = &live->recording;
    const size_t count = recording->count;
    json_add_field(out, "file", path_name(buffer_text(&live->stage->path)));
    buffer_print(out, ",\"builds\":%u,\"broken\":%s,\"diagnostics\":[%s],", live->builds,
                 json_truth(live->broken), buffer_text(&live->diagnostics));
    buffer_print(out, "\"stepCount\":%zu,\"stepsFull\":%s,\"steps\":[", count,
                 json_truth(recording->full));
    for (size_t i = count > MOST_STEPS_SHOWN ? count - MOST_STEPS_SHOWN : 0; i < count; i++) {
        struct buffer line = {0};
        recording_describe(&recording->steps[i], &line);
        json_separate(out);
        json_add_text(out, buffer_text(&line));
        buffer_free(&line);
    }
    buffer_u8(out, ']');
}

/* Keeps the fresh bytes, and returns whether they differ. */
static bool renew(struct buffer *kept, struct buffer *fresh)
{
    const bool differs = !span_equal(buffer_span(kept), buffer_span(fresh));
    buffer_free(kept);
    *kept = *fresh;
    return differs;
}

static bool update_facts(struct scene *scene, const struct live *live, struct error *error)
{
    const struct sim *sim = bus_first(&live->stage->bus);
    struct buffer facts = {0};
    struct sim_sight sight;
    const bool seen = sim_see(sim, &sight, error);
    add_display(sim, &facts);
    add_sight(&sight, &facts);
    add_project(live, &facts);
    sim_sight_free(&sight);
    scene->revision += renew(&scene->facts, &facts);
    return seen && buffer_check(&scene->facts, error);
}

static bool update_screen(struct scene *scene, const struct sim *sim, struct error *error)
{
    struct raster screen = {0};
    if (!sim_screen_now(sim, &screen, error))
        return false;
    if (!span_equal(raster_bytes(&screen), raster_bytes(&scene->screen)))
        scene->screen_revision = ++scene->revision;
    raster_free(&scene->screen);
    scene->screen = screen;
    return true;
}

static bool has_moved(const struct scene *scene, const struct live *live)
{
    return scene->look != sim_look(bus_first(&live->stage->bus)) || scene->changes != live->changes;
}

bool scene_lags(const struct scene *scene, const struct live *live)
{
    return has_moved(scene, live) || scene->log_count != live->log.count;
}

bool scene_update(struct scene *scene, const struct live *live, struct error *error)
{
    struct sim *sim = bus_first(&live->stage->bus);
    struct buffer status = {0};
    status_describe(sim, &status);
    const bool pins_changed = renew(&scene->status, &status);
    const bool moved = has_moved(scene, live);
    scene->revision += scene->log_count != live->log.count;
    scene->log_count = live->log.count;
    scene->look = sim_look(sim);
    scene->changes = live->changes;
    return !(moved || pins_changed) ||
           (update_screen(scene, sim, error) && update_facts(scene, live, error));
}

void scene_describe(const struct scene *scene, const struct live *live, uint64_t log_after,
                    struct buffer *out)
{
    buffer_print(out,
                 "{\"revision\":%" PRIu64 ",\"screen\":%" PRIu64 ",%s,\"log\":", scene->revision,
                 scene->screen_revision, buffer_text(&scene->facts));
    log_describe(&live->log, log_after, out);
    buffer_u8(out, '}');
}

void scene_describe_dot(const struct live *live, int x, int y, struct buffer *out)
{
    const struct sim_origin origin = sim_origin_at(bus_first(&live->stage->bus), x, y);
    buffer_print(out, "{\"drawn\":%s,\"byHost\":%s,\"line\":%zu,", json_truth(origin.drawn),
                 json_truth(origin.by_host), origin.file ? origin.line : 0);
    json_add_field(out, "file", origin.file ? origin.file : "");
    buffer_u8(out, ',');
    json_add_field(out, "source", origin.file ? origin.text : "");
    buffer_u8(out, '}');
}

void scene_free(struct scene *scene)
{
    raster_free(&scene->screen);
    buffer_free(&scene->facts);
    buffer_free(&scene->status);
}
