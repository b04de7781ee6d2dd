#include "cmd/edip-sim/script.h"

#include "cmd/common/cli.h"
#include "lib/steps/actions.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* A test would be worthless without its key or its project. */
static bool fails_the_run(const struct step_type *type)
{
    return type->kind == STEP_EXPECTS || type->run == action_tap || type->run == action_load;
}

static void finish_step(void *context, const struct step *step, struct error *error)
{
    struct script *script = context;
    if (script->live)
        live_note_step(script->live, step, !error);
    if (!error)
        return;
    if (error->kind != FAILURE_REPORTED)
        cli_warn("edip-sim", "%s%s%s", step->type ? step->type->name : "", step->type ? ": " : "",
                 error->text);
    cli_say_lines(stderr, "  ", buffer_text(&script->queue.stage->details));
    if (step->type && fails_the_run(step->type))
        script->unmet++;
    else
        script->mistakes++;
}

void script_start(struct script *script, struct stage *stage, struct live *live)
{
    *script = (struct script){.queue = {stage, finish_step, script}, .live = live};
    /* If it is closed, the terminal or a socket is going to get its number. */
    script->ended = fcntl(STDIN_FILENO, F_GETFD) < 0;
}

void script_await(const struct script *script, struct descriptors *awaited)
{
    if (!script->ended && queue_next_event(&script->queue) == SIM_NEVER)
        descriptors_await_reading(awaited, STDIN_FILENO);
}

bool script_can_read(const struct script *script, const struct descriptors *ready)
{
    return !script->ended && descriptors_can_read(ready, STDIN_FILENO);
}

void script_read(struct script *script)
{
    char bytes[1024];
    const ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return;
    script->ended = count <= 0;
    buffer_add(&script->queue.lines, script->ended ? "\n" : bytes,
               script->ended ? 1 : (size_t)count);
}

bool script_require_met(const struct script *script, struct error *error)
{
    const struct step_type *in_hand = script->queue.step.type;
    const size_t count = script->unmet + (in_hand && in_hand->kind == STEP_EXPECTS);
    return count == 0 || fail(error, "%zu step%s failed", count, plural(count));
}
