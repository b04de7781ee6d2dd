/* edipc preview */
#include "cmd/common/console.h"
#include "cmd/common/project.h"
#include "cmd/edipc/commands.h"
#include "lib/steps/screens.h"

#include <stdlib.h>

enum {
    LARGEST_SCALE = 16
};

struct preview {
    const char *path;
    const char *output;
    int scale;
    bool strict;
    bool trace;
    struct build_settings settings;
    struct outputs outputs;
    struct stage stage;
    struct step *steps;
    size_t count;
    struct reply_printer printer;
};

/* The context of one step's option. */
struct step_option {
    struct preview *preview;
    const struct step_type *type;
};

static bool add_step(void *context, const char *value, struct error *error)
{
    const struct step_option *option = context;
    struct preview *preview = option->preview;
    struct step *steps = array_grow(preview->steps, preview->count, sizeof *steps);
    if (!steps)
        return fail_memory(error);
    preview->steps = steps;
    steps[preview->count++] = (struct step){option->type, value ? value : ""};
    return true;
}

static bool print_replies(struct preview *preview, struct error *error)
{
    struct sim *sim = preview->stage.sim;
    struct span rest = buffer_span(sim_replies(sim));
    struct reply reply;
    bool ok = true;
    for (; ok && reply_next(sim_config_of(sim)->model, rest, true, &reply);
         rest = span_from(rest, reply.size))
        ok = console_print_reply(&preview->printer, &reply, error);
    buffer_truncate(sim_replies(sim), 0);
    return ok;
}

static bool run_steps(struct preview *preview, struct error *error)
{
    struct stage *stage = &preview->stage;
    for (size_t i = 0; i < preview->count; i++) {
        if (!step_play(stage, &preview->steps[i], error)) {
            console_add_details(stage, error);
            return fail_in(error, "--%s", preview->steps[i].type->name);
        }
        if (!print_replies(preview, error))
            return false;
    }
    step_come_to_rest(stage);
    return print_replies(preview, error);
}

/* Before the steps run, since their replies must keep out of an output's stream. */
static bool prepare_outputs(struct preview *preview, const struct input *input, struct error *error)
{
    struct outputs *outputs = &preview->outputs;
    const bool ok = input_note(input, preview->path, outputs, error) &&
                    outputs_claim(outputs, preview->output, "picture", error) &&
                    input_stage_extras(input, &preview->settings, preview->output, outputs, error);
    preview->printer.aside = cli_free_stream(outputs, stdout) != stdout;
    return ok;
}

static bool save(struct preview *preview, struct error *error)
{
    struct buffer png = {0};
    const bool ok = screen_render(preview->stage.sim, preview->scale, &png, error) &&
                    outputs_write_claimed(preview->output, buffer_span(&png), error) &&
                    outputs_commit(&preview->outputs, error);
    buffer_free(&png);
    return ok;
}

static bool configure(void *context, struct sim_config *config, struct error *error)
{
    const struct preview *preview = context;
    (void)error;
    config->report = console_print_report;
    config->tracing = preview->trace;
    return true;
}

static void diagnose(const struct typed_place *place, bool is_error, const char *text)
{
    console_show_place("--send", place, is_error, text);
}

static bool show(struct preview *preview, struct error *error)
{
    struct stage *stage = &preview->stage;
    struct input input;
    *stage = (struct stage){build_settings_options(&preview->settings), .hostless = true,
                            .configure = configure, .diagnose = diagnose, .context = preview};
    charset_load_display(&preview->printer.charset);
    const bool ok =
        input_open(preview->path, stage->build, &input, error) &&
        prepare_outputs(preview, &input, error) &&
        stage_start(stage, &input, preview->path, error) && run_steps(preview, error) &&
        save(preview, error) &&
        (!preview->strict || console_require_no_complaints(stage_complaints(stage), error));
    input_free(&input);
    stage_free(stage);
    return ok;
}

static void add_step_options(struct cli *cli, struct step_option *options, struct preview *preview)
{
    const struct step_type *type = NULL;
    for (size_t i = 0; (type = step_type_at(i)) != NULL; i++) {
        options[i] = (struct step_option){preview, type};
        if (step_is_physical(type) || type->kind == STEP_WAITS)
            cli_add(cli, (struct cli_option){0, type->name, type->argument, type->help,
                                             .apply = add_step, .context = &options[i]});
    }
}

static bool apply_output(void *context, const char *value, struct error *error)
{
    const char **output = context;
    if (*output)
        return fail(error, "a preview makes one picture, and %s is already named", *output);
    *output = value;
    return true;
}

int run_preview(int argc, char **argv)
{
    struct cli cli = {.program = "edipc preview",
                      .synopsis = "FILE -o OUT.png [STEP]...",
                      .summary = "Switch on a virtual display that holds FILE (a source or an "
                                 "upload file), run the steps\nin order, and save the screen. The "
                                 "steps are the options from --send to --wake."};
    struct preview preview = {.scale = 1};
    struct step_option options[CLI_MAX_OPTIONS / 2];
    struct error error;
    cli_add(&cli, (struct cli_option){'o', "output", "OUT.png", "the picture to write",
                                      .apply = apply_output, .context = &preview.output});
    cli_add(&cli, (struct cli_option){0, "strict", NULL, "exit with 1 if the display complains",
                                      .flag = &preview.strict});
    cli_add(&cli, (struct cli_option){0, "trace", NULL, "show each command and reply",
                                      .flag = &preview.trace});
    cli_add(&cli, (struct cli_option){0, "scale", "N", "make each dot N pixels wide",
                                      .number = &preview.scale, .min = 1, .max = LARGEST_SCALE});
    add_step_options(&cli, options, &preview);
    build_options_add(&cli, &preview.settings, true);
    preview.path = cli_parse_operands(&cli, argc, argv, 1)[0];
    if (!preview.output)
        cli_usage_error(&cli, "name the picture with -o");
    const bool ok = show(&preview, &error);
    outputs_free(&preview.outputs);
    free(preview.steps);
    build_settings_free(&preview.settings);
    return cli_finish("edipc", ok, &error);
}
