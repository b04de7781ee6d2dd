#include "lib/steps/queue.h"

enum {
    LONGEST_LINE = 8192,
    RETRY_PAUSE = 20000,
};

/* A replay is over at once, so it takes nothing off a wait. */
static uint64_t now(const struct step_queue *queue)
{
    return bus_now(&queue->stage->bus) - queue->stage->replayed_time;
}

static bool parse_line(struct step_queue *queue, struct error *error)
{
    if (queue->line.size > LONGEST_LINE)
        return fail(error, "a line is longer than the limit of %d bytes", LONGEST_LINE);
    return queue->line.size == 0 || step_parse((char *)queue->line.data, &queue->step, error);
}

static bool take_line(struct step_queue *queue)
{
    const size_t end = span_find(buffer_span(&queue->lines), "\n");
    struct error error;
    if (end == SIZE_MAX) {
        buffer_truncate(&queue->lines, LONGEST_LINE + 1); /* enough to be refused */
        return false;
    }
    buffer_truncate(&queue->line, 0);
    buffer_append(&queue->line, span_part(buffer_span(&queue->lines), 0, end));
    buffer_drop_front(&queue->lines, end + 1);
    buffer_truncate(&queue->stage->details, 0);
    if (!parse_line(queue, &error)) {
        queue->step.type = NULL;
        queue->done(queue->context, &queue->step, &error);
    }
    queue->begun = false;
    queue->due = 0;
    queue->give_up = now(queue) + STEP_PATIENCE;
    return true;
}

static void try_step(struct step_queue *queue)
{
    struct stage *stage = queue->stage;
    struct error error;
    uint64_t time = 0;
    stage->may_retry = now(queue) < queue->give_up;
    queue->begun = step_begin(stage, &queue->step, &time, &error);
    queue->due = now(queue) + (queue->begun ? time : RETRY_PAUSE);
    if (!queue->begun && stage->may_retry && error.kind == FAILURE_VERIFY)
        return;
    queue->done(queue->context, &queue->step, queue->begun ? NULL : &error);
    if (!queue->begun)
        queue->step.type = NULL;
}

void queue_run(struct step_queue *queue)
{
    struct stage *stage = queue->stage;
    while (!stage->quit) {
        if (!queue->step.type) {
            if (!take_line(queue))
                return;
        } else if (now(queue) < queue->due)
            return;
        else if (!queue->begun)
            try_step(queue);
        else {
            if (queue->step.type->kind == STEP_TOUCHES)
                stage_end_touch(stage);
            queue->step.type = NULL;
        }
    }
}

uint64_t queue_next_event(const struct step_queue *queue)
{
    return queue->step.type ? queue->due + queue->stage->replayed_time : SIM_NEVER;
}

void queue_free(struct step_queue *queue)
{
    buffer_free(&queue->lines);
    buffer_free(&queue->line);
}
