/* edipc help: the command reference, for the terminal and as a manual page. */
#include "cmd/common/cli.h"
#include "cmd/edipc/commands.h"
#include "lib/device/reference.h"

#include <string.h>

static bool explain(const struct model *model, const char *topic, struct buffer *text,
                    struct error *error)
{
    const char *letters = topic + (*topic == '#');
    if (strlen(letters) <= 2 && reference_entry(model, letters, text))
        return true;
    if (strlen(letters) > 2)
        return fail(
            error, "there is no help on '%s'; try a subcommand, or a display command such as '#ZL'",
            topic);
    command_explain_unknown(model ? model : model_at(model_count() - 1), letters, error);
    return false;
}

static void list_models(struct buffer *text)
{
    for (int i = 0; i < model_count(); i++)
        buffer_print(text, "%s\n", model_at(i)->name);
}

int run_help(int argc, char **argv)
{
    struct cli cli = {
        .program = "edipc help",
        .synopsis = "[--model MODEL] ['#COMMAND' | SUBCOMMAND]",
        .summary = "Explain a display command. With a model alone, list all of its commands."};
    const char *name = NULL;
    const struct model *model = NULL;
    bool mdoc = false;
    bool models = false;
    struct buffer text = {0};
    struct error error;
    bool ok = true;
    cli_add(&cli, (struct cli_option){'m', "model", "MODEL", "only for this model", .text = &name});
    cli_add(&cli,
            (struct cli_option){0, "mdoc", NULL, "write the model's reference as a manual page",
                                .flag = &mdoc});
    cli_add(&cli, (struct cli_option){0, "models", NULL, "list the models", .flag = &models});
    const int first = cli_parse(&cli, argc, argv);
    if (argc - first > 1 || (mdoc && !name))
        cli_usage_error(&cli, "%s", mdoc ? "--mdoc needs --model" : "one topic at a time");
    if (models && (name || first < argc))
        cli_usage_error(&cli, "--models takes no model and no topic");
    if (name && !model_require(name, &model, &error))
        cli_usage_error(&cli, "%s", error.text);
    if (first < argc) {
        const char *topic = argv[first];
        show_subcommand_help(topic);
        ok = explain(model, topic, &text, &error);
    } else if (model)
        (mdoc ? reference_mdoc : reference_list)(model, &text);
    else if (models)
        list_models(&text);
    else
        show_overview();
    ok = ok && cli_output(&text, &error);
    buffer_free(&text);
    return cli_finish("edipc", ok, &error);
}
