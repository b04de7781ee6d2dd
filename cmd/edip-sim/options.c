#include "cmd/edip-sim/options.h"

static bool apply_view(void *context, const char *value, struct error *error)
{
    struct options *options = context;
    options->view = true;
    return !value || argument_number(value, 0, UINT16_MAX, &options->view_port, error);
}

static void add_options(struct cli *cli, struct options *options)
{
    cli_add(cli, (struct cli_option){0, "link", "PATH", "make a symbolic link to the terminal",
                                     .text = &options->link});
    cli_add(cli, (struct cli_option){0, "state", "FILE", "keep the memory in FILE from run to run",
                                     .text = &options->state});
    cli_add(cli, (struct cli_option){0, "load", "FILE", "start with this upload file or source",
                                     .text = &options->load});
    cli_add(cli,
            (struct cli_option){0, "screen", "OUT.png", "keep a picture of the screen up to date",
                                .text = &options->screen});
    cli_add(cli, (struct cli_option){0, "view", "[=PORT]",
                                     "serve a live page that follows your edits, and print its URL",
                                     .apply = apply_view, .context = options});
    cli_add(cli, (struct cli_option){0, "trace", NULL,
                                     "show packets, commands, replies, and why bytes are refused",
                                     .flag = &options->trace});
    cli_add(cli, (struct cli_option){0, "strict", NULL,
                                     "in the end, exit with 1 if there was a complaint",
                                     .flag = &options->strict});
    constant_options_add(cli, &options->build);
    for (size_t i = 0; sim_setting_at(i); i++) {
        const struct sim_setting *setting = sim_setting_at(i);
        cli_add(cli, (struct cli_option){0, setting->name, setting->argument, setting->help,
                                         .flag = &options->settings[i].given,
                                         .text = &options->settings[i].value});
    }
}

void options_parse(struct options *options, struct cli *cli, int argc, char **argv)
{
    struct error error;
    *cli = (struct cli){.program = "edip-sim",
                        .synopsis = "--model MODEL | --load FILE [OPTION]...",
                        .summary = "Be an eDIP display on a pseudo-terminal, and print that "
                                   "terminal's path. Standard input\ntakes steps: tap LABEL, touch "
                                   "X,Y, screenshot FILE, quit; edip-steps(5) has more."};
    cli_add(cli,
            (struct cli_option){'m', "model", "MODEL", "the display to be; --load can tell it too",
                                .text = &options->model_name});
    add_options(cli, options);
    cli_parse_operands(cli, argc, argv, 0);
    if (!options->model_name && !options->load)
        cli_usage_error(cli, "name the model with --model");
    if (options->model_name && !model_require(options->model_name, &options->model, &error))
        cli_usage_error(cli, "%s", error.text);
}

bool options_configure(const struct options *options, struct sim_config *config,
                       struct error *error)
{
    bool ok = true;
    config->tracing = options->trace || options->view;
    for (size_t i = 0; ok && sim_setting_at(i); i++)
        ok = !options->settings[i].given ||
             sim_configure(config, sim_setting_at(i)->name, options->settings[i].value, error);
    if (ok && model_check_memory(config->model, config->memory_kb, error))
        return true;
    error->kind = FAILURE_USAGE;
    return false;
}
