/* edip-send: sends commands to a display, and prints what it answers. */
#include "cmd/common/connection.h"
#include "cmd/common/console.h"
#include "cmd/edip-send/inputs.h"
#include "formats/picture/png_file.h"
#include "lib/flash/hard_copy.h"

enum {
    LONGEST_LISTEN = 100000000
};

struct sender {
    struct connection connection;
    struct inputs inputs;
    struct reply_printer printer;
    const struct model *model; /* as given, or the project's; else the display is asked */
    bool no_check;
    bool listen;
    uint64_t listen_time; /* UINT64_MAX: until a signal */
    const char *screenshot;
    struct identity identity;
    struct session session;
};

static bool apply_listen(void *context, const char *value, struct error *error)
{
    uint64_t *time = context;
    *time = UINT64_MAX;
    return !value || argument_seconds(value, LONGEST_LISTEN, time, error);
}

static bool apply_model(void *context, const char *value, struct error *error)
{
    return model_require(value, context, error);
}

static void parse_arguments(int argc, char **argv, struct sender *sender)
{
    struct cli cli = {.program = "edip-send",
                      .synopsis = "[-p PORT] [-b BAUD] [OPTION]... 'COMMANDS'...",
                      .summary =
                          "Send ASCII-mode commands to an eDIP display and print its replies, as "
                          "in:\n  edip-send '#DL' '#GD0,0,239,127' '#ZL10,10,Hello'"};
    struct inputs *inputs = &sender->inputs;
    connection_options_add(&cli, &sender->connection);
    cli_add(&cli, (struct cli_option){'f', "file", "FILE",
                                      "first send the commands in FILE; - is standard input",
                                      .apply = word_list_add, .context = &inputs->files});
    cli_add(&cli, (struct cli_option){0, "image", "FILE[@X,Y]", "then show a picture",
                                      .text = &inputs->image});
    cli_add(&cli, (struct cli_option){0, "listen", "[=SECONDS]", "then print events as they come",
                                      .flag = &sender->listen, .apply = apply_listen,
                                      .context = &sender->listen_time});
    cli_add(&cli,
            (struct cli_option){0, "screenshot", "OUT.png", "last, save the display's hard copy",
                                .text = &sender->screenshot});
    cli_add(&cli, (struct cli_option){0, "json", NULL, "print each reply as a line of JSON",
                                      .flag = &sender->printer.json});
    cli_add(&cli, (struct cli_option){0, "no-check", NULL, "send the commands exactly as typed",
                                      .flag = &sender->no_check});
    cli_add(&cli, (struct cli_option){'m', "model", "MODEL",
                                      "check for this model, without asking the display",
                                      .apply = apply_model, .context = &sender->model});
    cli_add(&cli, (struct cli_option){0, "project", "FILE",
                                      "take the constants and the model of this source",
                                      .text = &inputs->project_path});
    source_options_add(&cli, &inputs->settings);
    const int first = cli_parse(&cli, argc, argv);
    inputs->commands = argv + first;
    inputs->command_count = argc - first;
    if (inputs->command_count == 0 && inputs->files.count == 0 && !inputs->image &&
        !sender->listen && !sender->screenshot)
        cli_usage_error(&cli, "there is nothing to send");
    const struct build_settings *settings = &inputs->settings;
    if (!inputs->project_path && (settings->folders.count > 0 || settings->definitions.count > 0 ||
                                  settings->options.memory_kb))
        cli_usage_error(&cli, "-I, -D and --memory need --project");
    if (inputs->project_path && sender->no_check)
        cli_usage_error(&cli, "--no-check sends names as typed, so it cannot go with --project");
    connection_configure(&cli, &sender->connection);
}

/* With a known model, mistakes show before the port is opened. */
static bool translate_unasked(struct sender *sender, struct error *error)
{
    struct inputs *inputs = &sender->inputs;
    const struct model *model = inputs->project.model;
    if (model && sender->model && model != sender->model)
        return fail_as(error, FAILURE_USAGE, "%s is for the %s, but --model names the %s",
                       inputs->project_path, model->name, sender->model->name);
    if (model)
        sender->model = model;
    sender->connection.options.model = sender->model;
    const enum typed_screen screen =
        inputs->project.project.turns_screen ? SCREEN_EITHER : SCREEN_UPRIGHT;
    return !sender->model ||
           inputs_translate(inputs, sender->model, !sender->no_check, screen, error);
}

/* Any command stops a display's automatic macros, so it is asked for its model only if need be. */
static bool prepare(struct sender *sender, struct error *error)
{
    const struct inputs *inputs = &sender->inputs;
    struct link *link = &sender->connection.link;
    const bool checks = !sender->no_check && (inputs->command_count > 0 || inputs->files.count > 0);
    const bool asks = sender->screenshot || (!sender->model && (checks || inputs->image));
    if (asks && (!identify(link, &sender->identity, error) ||
                 !identity_require_model(&sender->identity, error)))
        return false;
    if (!sender->model)
        return inputs_translate(
            &sender->inputs, sender->identity.model, checks,
            identity_is_turned(&sender->identity) ? SCREEN_TURNED : SCREEN_UPRIGHT, error);
    if (asks && sender->identity.model != sender->model)
        return fail_as(error, FAILURE_MISMATCH, "the display is an %s, not an %s",
                       sender->identity.model_name, sender->model->name);
    link_set_model(link, sender->model);
    return true;
}

/* A signal is the only end that listening without a time has, so there it is no interruption. */
static bool listen_to(struct sender *sender, struct error *error)
{
    struct receiver *receiver = &sender->session.receiver;
    struct link *link = receiver->link;
    if (sender->listen_time != UINT64_MAX)
        return receiver_listen(receiver, link_now(link) + sender->listen_time, error) &&
               receiver_flush(receiver, error);
    while (receiver_listen(receiver, link_now(link) + SECOND / 10, error))
        if (link->transport->is_virtual)
            system_sleep(NULL, SECOND / 10); /* its time would otherwise race on */
    if (error->kind != FAILURE_INTERRUPTED)
        return false;
    signals_forget();
    return receiver_flush(receiver, error);
}

static bool save_screenshot(struct sender *sender, struct error *error)
{
    struct link *link = &sender->connection.link;
    struct raster screen = {0};
    struct buffer png = {0};
    /* The commands may have turned the display, and with it the size to ask for. */
    const bool ok =
        (sender->inputs.translated.size == 0 || identify(link, &sender->identity, error)) &&
        identity_require_model(&sender->identity, error) &&
        hard_copy_screen(&sender->session, &sender->identity, &screen, error) &&
        png_file_write(&screen, &png, error) &&
        outputs_write_claimed(sender->screenshot, buffer_span(&png), error);
    raster_free(&screen);
    buffer_free(&png);
    return ok;
}

static void print_missed(void *context, const char *query)
{
    (void)context;
    cli_warn("edip-send", "no answer came to %s", query);
}

static bool claim_screenshot(struct sender *sender, struct error *error)
{
    struct outputs *outputs = &sender->connection.outputs;
    const bool ok = inputs_note(&sender->inputs, outputs, error) &&
                    outputs_claim(outputs, sender->screenshot, "screenshot", error);
    sender->printer.aside = cli_free_stream(outputs, stdout) != stdout;
    return ok;
}

/* Fits the picture to the screen as the commands have left it, unless the display is not asked. */
static bool fit_picture(struct sender *sender, struct error *error)
{
    const struct model *model = sender->identity.model;
    if (!sender->inputs.image || !model || !model_can_turn(model))
        return true;
    if (sender->inputs.translated.size > 0 &&
        (!session_finish(&sender->session, error) ||
         !identify(&sender->connection.link, &sender->identity, error)))
        return false;
    return !sender->identity.has_checksum ||
           inputs_draw(&sender->inputs, model, identity_is_turned(&sender->identity), error);
}

static bool talk(struct sender *sender, struct error *error)
{
    struct link *link = &sender->connection.link;
    struct session *session = &sender->session;
    const struct inputs *inputs = &sender->inputs;
    if (!connection_open_port(&sender->connection, error) ||
        !connection_open_link(&sender->connection, error) || !prepare(sender, error))
        return false;
    const struct model *model = link->options.model;
    *session = session_on(link, (struct reply_sink){console_print_reply, &sender->printer});
    session->missed = print_missed;
    return session_send(session, sender->no_check ? NULL : model, buffer_span(&inputs->translated),
                        error) &&
           fit_picture(sender, error) &&
           session_send(session, model, buffer_span(&inputs->drawing), error) &&
           session_finish(session, error) && (!sender->listen || listen_to(sender, error)) &&
           (!sender->screenshot || save_screenshot(sender, error)) &&
           (session->missed_count == 0 ||
            fail_as(error, FAILURE_LINK,
                    "%zu quer%s never answered; a display ignores one for what is not defined, and "
                    "one that its firmware lacks",
                    session->missed_count, session->missed_count == 1 ? "y was" : "ies were"));
}

int main(int argc, char **argv)
{
    struct sender sender = {0};
    struct error error;
    cli_start();
    parse_arguments(argc, argv, &sender);
    charset_load_display(&sender.printer.charset);
    bool ok = inputs_read(&sender.inputs, &error) && claim_screenshot(&sender, &error) &&
              translate_unasked(&sender, &error);
    ok = connection_close(&sender.connection, ok && talk(&sender, &error), &error);
    inputs_free(&sender.inputs);
    return signals_pass_on(cli_finish("edip-send", ok, &error));
}
