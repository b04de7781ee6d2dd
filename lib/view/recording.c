#include "lib/view/recording.h"

#include "formats/base/argument.h"
#include "formats/base/numbers.h"
#include "lib/steps/actions.h"
#include "lib/steps/aim.h"
#include "lib/steps/quoted.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_TOUCH = 400000,
    QUICK_RUN = 200000,
};

void recording_free(struct recording *recording)
{
    for (size_t i = 0; i < recording->count; i++) {
        buffer_free(&recording->steps[i].argument);
        buffer_free(&recording->steps[i].label);
    }
    free(recording->steps);
}

void recording_restart(struct recording *recording, uint64_t now)
{
    recording_free(recording);
    *recording = (struct recording){.last_time = now};
}

uint64_t recording_last_pause(const struct recording *recording, uint64_t now)
{
    return min_u64(now - min_u64(recording->last_time, now), RECORDING_LONGEST_PAUSE);
}

static bool holds_finger(const struct step_type *type)
{
    return type->run == action_press && type->kind == STEP_ACTS;
}

/* Whether the step only carries on what the last one did. */
static bool merge(struct recording *recording, const struct step *step, uint64_t pause)
{
    struct recorded_step *last = &recording->steps[recording->count - 1];
    const bool dragging = recording->count > 1 && holds_finger(last[-1].type);
    if (step->type->run == action_release && holds_finger(last->type) && !dragging &&
        pause <= LONGEST_TOUCH) {
        last->type = step_type_named("touch");
        return true;
    }
    const bool same_input =
        step->type->run == action_analog && *step->argument == *buffer_text(&last->argument);
    if (step->type != last->type || pause > QUICK_RUN ||
        !(same_input || (dragging && holds_finger(step->type))))
        return false;
    buffer_truncate(&last->argument, 0);
    buffer_print(&last->argument, "%s", step->argument);
    return true;
}

void recording_add(struct recording *recording, const struct step *step, const char *label,
                   uint64_t now)
{
    const uint64_t pause = recording_last_pause(recording, now);
    const bool was_down = recording->finger_down;
    if (step->type->kind == STEP_TOUCHES || step->type->run == action_release)
        recording->finger_down = false;
    recording->finger_down |= holds_finger(step->type);
    if (recording->full || (recording->count > 0 && merge(recording, step, pause)))
        return;
    struct recorded_step *steps =
        recording->count < RECORDING_MOST_STEPS
            ? array_grow(recording->steps, recording->count, sizeof *steps)
            : NULL;
    recording->full = !steps;
    if (!steps)
        return;
    struct recorded_step *added = &steps[recording->count++];
    *added = (struct recorded_step){.type = step->type, .pause = pause};
    buffer_print(&added->argument, "%s", step->argument);
    buffer_print(&added->label, "%s", was_down ? "" : label);
    recording->steps = steps;
    recording->last_time = now;
}

void recording_describe(const struct recorded_step *step, struct buffer *out)
{
    if (step->type->kind == STEP_TOUCHES && step->label.size > 0) {
        buffer_print(out, "tap ");
        quoted_add(out, buffer_text(&step->label));
    } else
        buffer_print(out, "%s%s%s", step->type->name, step->argument.size ? " " : "",
                     buffer_text(&step->argument));
}

/* An edit may have moved the key, or changed its label. The step keeps whichever still holds. */
static void follow_key(struct stage *stage, struct recorded_step *step)
{
    struct buffer there = {0};
    struct buffer quoted = {0};
    struct error ignored;
    int x = 0;
    int y = 0;
    if (step->label.size == 0 || !argument_point(buffer_text(&step->argument), &x, &y, &ignored))
        return;
    aim_name_key(stage, x, y, &there);
    quoted_add(&quoted, buffer_text(&step->label));
    if (!span_equal(buffer_span(&there), buffer_span(&step->label)) &&
        aim_at_key(stage, buffer_text(&quoted), &x, &y, &ignored)) {
        buffer_truncate(&step->argument, 0);
        buffer_print(&step->argument, "%d,%d", x, y);
    } else if (there.size > 0) {
        buffer_truncate(&step->label, 0);
        buffer_append(&step->label, buffer_span(&there));
    }
    buffer_free(&there);
    buffer_free(&quoted);
}

static void let_pass(struct stage *stage, uint64_t time)
{
    sim_grant(stage->sim, 1 + time / 1000000);
    bus_advance(&stage->bus, bus_now(&stage->bus) + time);
}

void recording_replay(struct recording *recording, struct stage *stage, uint64_t last_pause)
{
    uint64_t spent = 0; /* by the last step's finger */
    struct error error;
    for (size_t i = 0; i < recording->count; i++) {
        struct recorded_step *step = &recording->steps[i];
        let_pass(stage, step->pause - min_u64(spent, step->pause));
        follow_key(stage, step);
        if (!step_begin(stage, &(struct step){step->type, buffer_text(&step->argument)}, &spent,
                        &error)) {
            stage_say(stage, "left out '%s %s': %s", step->type->name, buffer_text(&step->argument),
                      error.text);
            continue;
        }
        let_pass(stage, spent);
        stage_end_touch(stage);
    }
    /* The release may be among the steps that were not kept. */
    if (recording->full && !recording->finger_down)
        sim_release(stage->sim);
    let_pass(stage, last_pause - min_u64(spent, last_pause));
    sim_end_grant(stage->sim);
    recording->last_time = bus_now(&stage->bus) - last_pause;
}
