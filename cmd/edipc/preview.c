/* edipc preview */
#include "cmd/common/console.h"
#include "cmd/common/project.h"
#include "cmd/edipc/commands.h"

#include <stdlib.h>

enum {
    LONGEST_WAIT = 3600,
    LARGEST_SCALE = 16,
};

struct step {
    const struct action *action;
    const char *argument;
};

struct preview {
    const char *path;
    const char *output;
    int scale;
    bool strict;
    bool trace;
    struct build_settings settings;
    struct input input;
    struct outputs outputs;
    struct step *steps;
    size_t count;
    struct reply_printer printer;
};

/* The context of one step's option. */
struct step_option {
    struct preview *preview;
    const struct action *action;
};

static bool send_commands(const struct preview *preview, struct sim *sim, const char *commands,
                          struct error *error)
{
    struct buffer typed = {0};
    struct typed_options options = input_typed_options(&preview->input, &preview->printer.charset);
    enum typed_screen screen = sim_is_turned(sim) ? SCREEN_TURNED : SCREEN_UPRIGHT;
    options.screen = &screen;
    const bool ok = console_translate(options, "--send", commands, &typed, error);
    if (ok)
        sim_feed(sim, buffer_span(&typed));
    buffer_free(&typed);
    return ok;
}

static bool pass_time(struct sim *sim, const char *seconds, struct error *error)
{
    uint64_t time = 0;
    if (!argument_seconds(seconds, LONGEST_WAIT, &time, error))
        return false;
    sim_grant(sim, time / 1000000);
    sim_advance(sim, sim_now(sim) + time);
    return true;
}

static const struct action send_action = {"send", "COMMANDS", "send commands, as edip-send does",
                                          NULL, false};
static const struct action wait_action = {"wait", "SECONDS", "let virtual time pass", pass_time,
                                          false};

static bool add_step(void *context, const char *value, struct error *error)
{
    const struct step_option *option = context;
    struct preview *preview = option->preview;
    struct step *steps = array_grow(preview->steps, preview->count, sizeof *steps);
    if (!steps)
        return fail_memory(error);
    preview->steps = steps;
    steps[preview->count++] = (struct step){option->action, value};
    return true;
}

static bool print_replies(struct preview *preview, struct sim *sim, struct error *error)
{
    struct span rest = buffer_span(sim_replies(sim));
    struct reply reply;
    bool ok = true;
    for (; ok && reply_next(preview->input.model, rest, true, &reply);
         rest = span_from(rest, reply.size))
        ok = console_print_reply(&preview->printer, &reply, error);
    buffer_truncate(sim_replies(sim), 0);
    return ok;
}

/* A running macro gets through its pauses first, except where --wait takes charge of the time. */
static bool run_steps(struct preview *preview, struct sim *sim, struct error *error)
{
    for (size_t i = 0; i < preview->count; i++) {
        const struct step *step = &preview->steps[i];
        if (step->action != &wait_action)
            sim_settle(sim);
        if (!(step->action == &send_action ? send_commands(preview, sim, step->argument, error)
                                           : step->action->apply(sim, step->argument, error)))
            return fail_in(error, "--%s", step->action->name);
        if (step->action->lifts_finger) {
            sim_advance(sim, sim_now(sim) + FINGER_TIME);
            sim_release(sim);
        }
        if (!print_replies(preview, sim, error))
            return false;
    }
    if (preview->count == 0 || preview->steps[preview->count - 1].action != &wait_action)
        sim_settle(sim);
    return print_replies(preview, sim, error);
}

/* Before the steps run, since their replies must keep out of an output's stream. */
static bool prepare_outputs(struct preview *preview, struct error *error)
{
    struct outputs *outputs = &preview->outputs;
    const bool ok =
        input_note(&preview->input, preview->path, outputs, error) &&
        outputs_claim(outputs, preview->output, "picture", error) &&
        input_stage_extras(&preview->input, &preview->settings, preview->output, outputs, error);
    preview->printer.aside = cli_free_stream(outputs, stdout) != stdout;
    return ok;
}

static bool save(struct preview *preview, const struct sim *sim, struct error *error)
{
    struct buffer png = {0};
    const bool ok = console_render_screen(sim, preview->scale, &png, error) &&
                    outputs_write_claimed(preview->output, buffer_span(&png), error) &&
                    outputs_commit(&preview->outputs, error);
    buffer_free(&png);
    return ok;
}

static bool show(struct preview *preview, struct error *error)
{
    const struct input *input = &preview->input;
    struct sim_config config = sim_default_config(input->model);
    config.blank = true;
    config.unknowns.send_buffer = 0; /* no host fetches the replies while a step runs */
    config.report = console_print_report;
    config.tracing = preview->trace;
    config.memory_kb = model_memory_for(input->model, &input->upload.image);
    config.layout = input->from_source ? input->project.layout : preview->settings.layout;
    if (!stored_require_form(&input->upload, error))
        return fail_in(error, "%s", preview->path);
    struct sim *sim = sim_create(&config, error);
    if (!sim)
        return false;
    sim_grant(sim, SIM_SETTLE_SECONDS);
    sim_set_sources(sim, &input->project.sources);
    charset_load_display(&preview->printer.charset);
    const bool ok = sim_load(sim, input->model, &input->upload.image, error) &&
                    run_steps(preview, sim, error) && save(preview, sim, error) &&
                    (!preview->strict || console_require_no_complaints(sim_complaints(sim), error));
    sim_destroy(sim);
    return ok;
}

static void add_step_option(struct cli *cli, struct step_option *option, struct preview *preview,
                            const struct action *action)
{
    *option = (struct step_option){preview, action};
    cli_add(cli, (struct cli_option){0, action->name, action->argument, action->help,
                                     .apply = add_step, .context = option});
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
    add_step_option(&cli, &options[0], &preview, &send_action);
    add_step_option(&cli, &options[1], &preview, &wait_action);
    for (size_t i = 0; action_at(i); i++)
        add_step_option(&cli, &options[i + 2], &preview, action_at(i));
    build_options_add(&cli, &preview.settings, true);
    preview.path = cli_parse_operands(&cli, argc, argv, 1)[0];
    if (!preview.output)
        cli_usage_error(&cli, "name the picture with -o");
    const bool ok = input_open(preview.path, build_settings_options(&preview.settings),
                               &preview.input, &error) &&
                    prepare_outputs(&preview, &error) && show(&preview, &error);
    outputs_free(&preview.outputs);
    free(preview.steps);
    input_free(&preview.input);
    build_settings_free(&preview.settings);
    return cli_finish("edipc", ok, &error);
}
