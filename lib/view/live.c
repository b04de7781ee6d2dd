#include "lib/view/live.h"

#include "formats/base/argument.h"
#include "formats/base/numbers.h"
#include "lib/steps/actions.h"
#include "lib/steps/aim.h"
#include "lib/view/json.h"

enum {
    MOST_DIAGNOSTICS = 100,
    LONGEST_EXCERPT = 400,
};

void live_create(struct live *live, struct stage *stage)
{
    *live = (struct live){.stage = stage, .watch = watch_create(), .lift_time = SIM_NEVER};
}

void live_free(struct live *live)
{
    watch_free(&live->watch);
    recording_free(&live->recording);
    buffer_free(&live->diagnostics);
    buffer_free(&live->collected);
}

void live_note_diagnostic(struct live *live, const struct kmc_diagnostic *diagnostic)
{
    struct buffer *out = &live->collected;
    struct buffer excerpt = {0};
    /* Warnings leave room for the errors. */
    if (live->collected_count >= (diagnostic->is_error ? MOST_DIAGNOSTICS : MOST_DIAGNOSTICS / 2))
        return;
    live->collected_count++;
    buffer_append(&excerpt, span_part(diagnostic->source_line, 0, LONGEST_EXCERPT));
    json_separate(out);
    buffer_print(out, "{\"error\":%s,\"line\":%zu,\"column\":%zu,",
                 json_truth(diagnostic->is_error), diagnostic->line, diagnostic->column);
    json_add_field(out, "file", diagnostic->file);
    buffer_u8(out, ',');
    json_add_field(out, "text", diagnostic->text);
    buffer_u8(out, ',');
    json_add_field(out, "source", buffer_text(&excerpt));
    buffer_u8(out, '}');
    buffer_free(&excerpt);
}

/* The log has the replayed commands already. */
void live_note_report(struct live *live, const struct sim_report *report)
{
    if (!live->replaying || report->kind != REPORT_TRACE)
        log_add_report(&live->log, report);
}

static void finish_build(struct live *live, bool ok)
{
    buffer_free(&live->diagnostics);
    live->diagnostics = live->collected;
    live->collected = (struct buffer){0};
    live->collected_count = 0;
    live->broken = !ok;
    live->builds++;
    live->changes++;
}

static uint64_t display_time(const struct live *live)
{
    return bus_now(&live->stage->bus);
}

/* The first start, or a step `load`, begins a new story. */
static void follow_load(struct live *live)
{
    const struct stage *stage = live->stage;
    if (live->starts == stage->starts)
        return;
    live->starts = stage->starts;
    live->lift_time = SIM_NEVER;
    live->watch.broken = false;
    if (stage->path.size > 0)
        watch_follow(&live->watch, buffer_text(&stage->path), &stage->input);
    recording_restart(&live->recording, display_time(live));
    finish_build(live, true);
}

static void record(struct live *live, const struct step *step, const char *label)
{
    recording_add(&live->recording, step, label, display_time(live));
    live->changes++;
}

void live_note_step(struct live *live, const struct step *step, bool done)
{
    const struct stage *stage = live->stage;
    if (step->type && step->type->run == action_load && !done)
        finish_build(live, false);
    follow_load(live);
    if (done && step_is_physical(step->type) && stage->sim == bus_first(&stage->bus))
        record(live, step, "");
}

static bool carry_out(struct live *live, const struct step *step, struct error *error)
{
    struct stage *stage = live->stage;
    struct buffer label = {0};
    uint64_t time = 0;
    int x = 0;
    int y = 0;
    if (step->type->run == action_press && argument_point(step->argument, &x, &y, error))
        aim_name_key(stage, x, y, &label);
    const bool ok = step_begin(stage, step, &time, error);
    if (ok)
        record(live, step, buffer_text(&label));
    if (ok && step->type->kind == STEP_TOUCHES)
        live->lift_time = display_time(live) + time;
    buffer_free(&label);
    return ok;
}

static void say_in_log(void *context, const char *text)
{
    struct live *live = context;
    log_add(&live->log, display_time(live), "note", text);
}

/* What the page does goes to the first display, and what comes of it goes back to the page. */
static void take_stage(struct live *live, struct stage *before)
{
    struct stage *stage = live->stage;
    *before = *stage;
    stage->sim = bus_first(&stage->bus);
    stage->diagnose = NULL;
    stage->say = say_in_log;
    stage->context = live;
}

static void give_stage_back(struct live *live, const struct stage *before)
{
    struct stage *stage = live->stage;
    stage->sim = before->sim;
    stage->diagnose = before->diagnose;
    stage->say = before->say;
    stage->context = before->context;
}

bool live_step(struct live *live, char *line, struct error *error)
{
    struct stage before;
    struct step step;
    if (!step_parse(line, &step, error))
        return false;
    if (!step.type)
        return fail(error, "the line is empty");
    if (!step_is_physical(step.type))
        return fail(error, "'%s' is a step for tests and standard input, not for the page",
                    step.type->name);
    take_stage(live, &before);
    const bool ok = carry_out(live, &step, error);
    give_stage_back(live, &before);
    return ok;
}

/* The host has had the replies of these steps before. */
static void replay(struct live *live, uint64_t last_pause)
{
    struct stage *stage = live->stage;
    const uint64_t start = display_time(live);
    const size_t unsent = stage->bus.output.size;
    struct stage before;
    take_stage(live, &before);
    recording_replay(&live->recording, stage, last_pause);
    stage->replayed_time += display_time(live) - start;
    buffer_truncate(sim_replies(stage->sim), 0);
    buffer_truncate(sim_overheard(stage->sim), 0);
    buffer_truncate(&stage->bus.output, unsent);
    give_stage_back(live, &before);
}

static bool restart(struct live *live, struct input *input, struct error *error)
{
    struct stage *stage = live->stage;
    const bool ok = stage_start(stage, input, buffer_text(&stage->path), error);
    live->starts = stage->starts;
    live->lift_time = ok ? SIM_NEVER : live->lift_time;
    return ok;
}

bool live_start_over(struct live *live, struct error *error)
{
    struct stage *stage = live->stage;
    struct input input = stage->input;
    if (stage->path.size == 0)
        sim_restart(bus_first(&stage->bus), SYSTEM_POWER_ON);
    else {
        stage->input = (struct input){0};
        if (!restart(live, &input, error)) {
            stage->input = input;
            return false;
        }
    }
    recording_restart(&live->recording, display_time(live));
    live->changes++;
    return true;
}

/* An edit that changes no byte leaves the display running, with whatever a host has drawn. */
static bool adopt(struct live *live, struct input *input, struct error *error)
{
    struct stage *stage = live->stage;
    const uint64_t last_pause = recording_last_pause(&live->recording, display_time(live));
    if (input->model == stage->input.model &&
        image_equal(&input->upload.image, &stage->input.upload.image))
        return stage_exchange_input(stage, input, error);
    log_add(&live->log, display_time(live), "note", "rebuilt; the steps so far are replayed");
    live->replaying = true;
    const bool ok = restart(live, input, error);
    if (ok)
        replay(live, last_pause);
    live->replaying = false;
    return ok;
}

static void rebuild(struct live *live)
{
    const struct stage *stage = live->stage;
    struct input input;
    struct error error;
    const bool ok =
        watch_open_input(&live->watch, buffer_text(&stage->path), stage->build, &input, &error) &&
        adopt(live, &input, &error);
    if (!ok && error.kind != FAILURE_REPORTED)
        stage->build->report(stage->build->context,
                             &(struct kmc_diagnostic){.is_error = true,
                                                      .file = buffer_text(&stage->path),
                                                      .text = error.text});
    input_free(&input);
    live->saved = false;
    finish_build(live, ok);
}

void live_attend(struct live *live, uint64_t clock)
{
    follow_load(live);
    if (display_time(live) >= live->lift_time) {
        stage_end_touch(live->stage);
        live->lift_time = SIM_NEVER;
    }
    live->saved |= live->stage->path.size > 0 && watch_poll(&live->watch, clock);
    /* A new display would take the rest of a packet or a picture for commands. */
    if (live->saved && !bus_awaits_more(&live->stage->bus))
        rebuild(live);
}

uint64_t live_time_to_spare(const struct live *live, uint64_t clock)
{
    const uint64_t look = live->stage->path.size > 0 ? live->watch.due : SIM_NEVER;
    return min_u64(look - min_u64(clock, look),
                   live->lift_time - min_u64(display_time(live), live->lift_time));
}
