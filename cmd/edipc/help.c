/* edipc help: the reference of commands and directives, for the terminal and as a manual page. */
#include "cmd/common/cli.h"
#include "cmd/edipc/commands.h"
#include "formats/base/names.h"
#include "lib/device/reference.h"
#include "lib/kmc/kmc.h"

#include <string.h>

enum {
    MOST_SLIPS = 2
};

struct directive_search {
    char typed[64];
    struct kmc_directive nearest;
    int distance;
};

static void keep_nearest(void *context, struct kmc_directive directive)
{
    struct directive_search *search = context;
    const int distance = text_distance(search->typed, directive.name);
    if (distance < search->distance) {
        search->nearest = directive;
        search->distance = distance;
    }
}

static bool explain_directive(const char *topic, struct buffer *text, struct error *error)
{
    struct directive_search search = {.distance = MOST_SLIPS + 1};
    snprintf(search.typed, sizeof search.typed, "%.*s", (int)strcspn(topic, ":"), topic);
    kmc_each_directive(keep_nearest, &search);
    const struct kmc_directive found = search.nearest;
    if (!found.name)
        return fail(error,
                    "there is no help on '%s'; try a subcommand, a directive such as WinFont, or a "
                    "display command such as '#ZL'",
                    topic);
    if (search.distance > 0)
        return fail(error, "there is no help on '%s'; did you mean '%s'?", topic, found.name);
    buffer_print(text, "%s:%s%s\n    %s\n", found.name, *found.arguments ? " " : "",
                 found.arguments, found.summary);
    if (strstr(found.arguments, "[page]"))
        buffer_print(text, "    the page, in its brackets, is optional and for the TFT models\n");
    buffer_print(text, "See kmc(5).\n");
    return true;
}

static bool explain(const struct model *model, const char *topic, struct buffer *text,
                    struct error *error)
{
    const char *letters = topic + (*topic == '#');
    if (strlen(letters) > 2)
        return explain_directive(letters, text, error);
    if (reference_entry(model, letters, text))
        return true;
    command_explain_unknown(model ? model : model_at(model_count() - 1), letters, error);
    return false;
}

static void list_directive(void *text, struct kmc_directive directive)
{
    buffer_print(text, "%-17s %s\n", directive.name, directive.summary);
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
        .synopsis = "[--model MODEL] ['#COMMAND' | DIRECTIVE | SUBCOMMAND]",
        .summary = "Explain a command or a directive. With a model alone, list its commands."};
    const char *name = NULL;
    const struct model *model = NULL;
    bool mdoc = false;
    bool models = false;
    bool directives = false;
    struct buffer text = {0};
    struct error error;
    bool ok = true;
    cli_add(&cli, (struct cli_option){'m', "model", "MODEL", "only for this model", .text = &name});
    cli_add(&cli,
            (struct cli_option){0, "mdoc", NULL, "write the model's reference as a manual page",
                                .flag = &mdoc});
    cli_add(&cli, (struct cli_option){0, "models", NULL, "list the models", .flag = &models});
    cli_add(&cli,
            (struct cli_option){0, "directives", NULL, "list the directives", .flag = &directives});
    const int first = cli_parse(&cli, argc, argv);
    if (argc - first > 1 || (mdoc && !name))
        cli_usage_error(&cli, "%s", mdoc ? "--mdoc needs --model" : "one topic at a time");
    if (models && (name || first < argc))
        cli_usage_error(&cli, "--models takes no model and no topic");
    if (directives && (models || name || first < argc))
        cli_usage_error(&cli, "--directives takes no other option and no topic");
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
    else if (directives)
        kmc_each_directive(list_directive, &text);
    else
        show_overview();
    ok = ok && cli_output(&text, &error);
    buffer_free(&text);
    return cli_finish("edipc", ok, &error);
}
