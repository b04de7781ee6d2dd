/* The step language, as a test plays it and as edip-sim queues it. */
#include "formats/base/argument.h"
#include "lib/link/transport.h"
#include "lib/steps/queue.h"
#include "tests/fuzz/keypad.h"
#include "tests/fuzz/support.h"
#include "tests/fuzz/targets.h"

#include <string.h>

enum {
    MOST_LINES = 24,
    LONGEST_WAIT = 2 * SECOND,
};

static bool configure(void *context, struct sim_config *config, struct error *error)
{
    (void)context;
    (void)error;
    config->dot_budget = DOT_BUDGET;
    config->line.neighbours[config->line.neighbour_count++] = 1;
    return true;
}

/* No step may read or write a file, and a long wait would only slow the search. */
static bool is_left_out(const struct step *step)
{
    struct error error;
    uint64_t time = 0;
    if (step->type->kind == STEP_WAITS)
        return argument_seconds(step->argument, 1 << 20, &time, &error) && time > LONGEST_WAIT;
    return step->type->argument && strstr(step->type->argument, "FILE");
}

static void check_result(void *context, const struct step *step, struct error *error)
{
    (void)context;
    (void)step;
    REQUIRE(!error || error->text[0]);
}

static void run_queued(struct step_queue *queue)
{
    struct stage *stage = queue->stage;
    queue_run(queue);
    /* A step that is tried again needs only a few of its tries. */
    for (int tries = 0; !stage->quit && queue_next_event(queue) != SIM_NEVER; tries++) {
        sim_grant(stage->sim, 1);
        bus_advance(&stage->bus, queue_next_event(queue));
        queue->give_up = tries < 1 ? queue->give_up : 0;
        queue_run(queue);
    }
}

static void run_line(struct step_queue *queue, const char *text, bool queued)
{
    struct buffer line = {0};
    struct step step;
    struct error error;
    buffer_print(&line, "%s", text);
    const bool ok = line.size > 0 && step_parse((char *)line.data, &step, &error) && step.type;
    if (queued && !(ok && is_left_out(&step))) {
        buffer_print(&queue->lines, "%s\n", text);
        run_queued(queue);
    } else if (ok && !is_left_out(&step) && !step_play(queue->stage, &step, &error))
        check_result(NULL, &step, &error);
    buffer_free(&line);
}

/* Lines of steps. They are queued if the first is empty. */
void fuzz_steps(struct span input)
{
    struct stage stage;
    struct step_queue queue = {&stage, .done = check_result};
    struct buffer text = {0};
    buffer_append(&text, input);
    keypad_start(&stage, configure, NULL);
    for (int i = 0; i < stage.bus.count; i++)
        sim_grant(stage.bus.members[i].sim, 1);
    char *rest = (char *)text.data;
    for (int i = 0; rest && i < MOST_LINES && !stage.quit; i++)
        run_line(&queue, cut_at(&rest, "\n"), span_starts(input, "\n"));
    queue_free(&queue);
    keypad_stop(&stage);
    buffer_free(&text);
}
