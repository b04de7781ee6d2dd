#include "lib/steps/screen_test.h"

#include "formats/base/file.h"
#include "formats/base/text.h"

#include <stdlib.h>
#include <string.h>

struct numbered_step {
    struct step step;
    size_t line;
};

struct run {
    struct screen_test *test;
    const char *path;
    struct numbered_step *steps;
    size_t count;
    size_t line; /* of the step in hand */
    bool failed;
    struct stage stage;
};

static void remark(struct run *run, const char *place, size_t line, const char *text)
{
    struct buffer *remarks = &run->test->remarks;
    buffer_print(remarks, "%s:%zu: ", run->path, run->line);
    if (place && line > 0)
        buffer_print(remarks, "%s:%zu: ", place, line);
    else if (place)
        buffer_print(remarks, "%s: ", place);
    buffer_print(remarks, "%s\n", text);
}

/* After a failure the screen cannot be trusted, so no picture is updated. */
static void note_failure(struct run *run, const char *place, size_t line, const char *text)
{
    remark(run, place, line, text);
    run->failed = true;
    run->stage.update = false;
}

static void on_report(void *context, const struct sim_report *report)
{
    if (report->kind == REPORT_COMPLAINT)
        note_failure(context, report->file ? report->file : "virtual display", report->line,
                     report->text);
}

/* Warnings are the build's business, unless they are errors. */
static void on_diagnostic(void *context, const struct kmc_diagnostic *diagnostic)
{
    if (diagnostic->is_error)
        note_failure(context, diagnostic->file, diagnostic->line, diagnostic->text);
}

static void say(void *context, const char *text)
{
    remark(context, NULL, 0, text);
}

static bool configure(void *context, struct sim_config *config, struct error *error)
{
    (void)error;
    config->report = on_report;
    config->context = context;
    return true;
}

/* All lines are read before any runs. */
static void parse_lines(struct run *run, char *text)
{
    struct error error;
    for (char *next = NULL; text; text = next) {
        struct step step;
        next = strchr(text, '\n');
        if (next)
            *next++ = '\0';
        run->line++;
        if (!step_parse(text, &step, &error))
            note_failure(run, NULL, 0, error.text);
        struct numbered_step *steps =
            step.type ? array_grow(run->steps, run->count, sizeof *steps) : NULL;
        if (step.type && !steps)
            note_failure(run, NULL, 0, "out of memory");
        if (!steps)
            continue;
        run->steps = steps;
        steps[run->count++] = (struct numbered_step){step, run->line};
    }
    run->line = 1;
    if (run->count == 0 && !run->failed)
        note_failure(run, NULL, 0, "there are no steps; begin with 'load FILE'");
}

/* It goes on after an expectation fails, but not after an action does. */
static void play(struct run *run)
{
    struct stage *stage = &run->stage;
    struct error error;
    for (size_t i = 0; i < run->count && !stage->quit; i++) {
        const struct step *step = &run->steps[i].step;
        /* What the last step has set going is blamed on that one. */
        if (step->type->kind != STEP_WAITS)
            step_come_to_rest(stage);
        run->line = run->steps[i].line;
        if (step_play(stage, step, &error))
            continue;
        note_failure(run, NULL, 0, error.text);
        buffer_append(&run->test->remarks, buffer_span(&stage->details));
        if (step->type->kind != STEP_EXPECTS || !stage->sim)
            return;
    }
    step_come_to_rest(stage);
}

bool screen_test_run_text(struct screen_test *test, const char *path, struct span bytes)
{
    struct kmc_options build = *test->build;
    struct outputs outputs = {0};
    struct buffer folder = {0};
    struct buffer text = {0};
    struct error error;
    struct run run = {.test = test, .path = path};
    build.report = on_diagnostic;
    build.context = &run;
    path_add_folder(&folder, path);
    run.stage = (struct stage){&build,
                               &outputs,
                               .folder = buffer_text(&folder),
                               .hostless = true,
                               .update = test->update,
                               .configure = configure,
                               .say = say,
                               .context = &run};
    if (outputs_note_input(&outputs, path, &error) && text_decode(bytes, &text, &error)) {
        buffer_u8(&text, '\n');
        parse_lines(&run, (char *)text.data);
    } else {
        buffer_print(&test->remarks, "%s: %s\n", path, error.text);
        run.failed = true;
    }
    if (!run.failed)
        play(&run);
    run.failed |= stage_complaints(&run.stage) > 0;
    stage_free(&run.stage);
    outputs_free(&outputs);
    free(run.steps);
    buffer_free(&folder);
    buffer_free(&text);
    return !run.failed;
}

bool screen_test_run(struct screen_test *test, const char *path)
{
    struct buffer file = {0};
    struct error error;
    const bool read = path_has_extension(path, ".kmc")
                          ? fail(&error, "%s is a source; a test loads it with 'load FILE'", path)
                          : file_read(path, &file, &error);
    if (!read)
        buffer_print(&test->remarks, "%s\n", error.text);
    const bool passed = read && screen_test_run_text(test, path, buffer_span(&file));
    buffer_free(&file);
    return passed;
}
