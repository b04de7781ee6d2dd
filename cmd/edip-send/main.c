/* edip-send: sends commands to a display, and prints what it answers. */
#include "cmd/common/connection.h"
#include "cmd/common/console.h"
#include "cmd/edip-send/inputs.h"
#include "formats/png_file.h"
#include "lib/flash/session.h"

enum {
    REPLY_PATIENCE = 2 * SECOND,
    MACRO_PATIENCE = 150 * MILLISECOND,
    LONGEST_LISTEN = 100000000,
};

struct sender {
    struct connection connection;
    struct inputs inputs;
    struct reply_printer printer;
    const struct model *model; /* as given; else the display is asked */
    bool no_check;
    bool listen;
    uint64_t listen_time; /* UINT64_MAX: until a signal */
    const char *screenshot;
    struct identity identity;
    struct typed typed;
};

static bool apply_listen(void *context, const char *value, struct error *error)
{
    uint64_t *time = context;
    *time = UINT64_MAX;
    return !value || cli_seconds(value, LONGEST_LISTEN, time, error);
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
    const int first = cli_parse(&cli, argc, argv);
    inputs->commands = argv + first;
    inputs->command_count = argc - first;
    if (inputs->command_count == 0 && inputs->files.count == 0 && !inputs->image &&
        !sender->listen && !sender->screenshot)
        cli_usage_error(&cli, "there is nothing to send");
    connection_configure(&cli, &sender->connection);
}

/* Any command stops a display's automatic macros, so it is asked for its model only if need be. */
static bool prepare(struct sender *sender, struct error *error)
{
    const struct inputs *inputs = &sender->inputs;
    struct link *link = &sender->connection.link;
    const bool checks = !sender->no_check && (inputs->command_count > 0 || inputs->files.count > 0);
    const bool asks = sender->screenshot || (!sender->model && (checks || inputs->image));
    if (asks && (!identify(link, IDENTIFY_PATIENCE, &sender->identity, error) ||
                 !identity_require_model(&sender->identity, error)))
        return false;
    if (!sender->model)
        return inputs_translate(&sender->inputs, sender->identity.model, checks, &sender->typed,
                                error);
    if (asks && sender->identity.model != sender->model)
        return fail_as(error, FAILURE_MISMATCH, "the display is an %s, not an %s",
                       sender->identity.model_name, sender->model->name);
    link_set_model(link, sender->model);
    return true;
}

static bool listen_to(struct sender *sender, const struct reply_sink *sink, struct error *error)
{
    struct link *link = &sender->connection.link;
    const bool endless = sender->listen_time == UINT64_MAX;
    bool ok = true;
    /* Virtual time would otherwise race on at full speed. */
    while (ok && endless && link->transport->is_virtual) {
        ok = session_collect(link, 0, SECOND / 10, sink, error);
        system_sleep(NULL, SECOND / 10);
    }
    ok =
        ok && session_collect(link, 0, endless ? UINT64_MAX / 2 : sender->listen_time, sink, error);
    link->options.stop = NULL; /* a signal is the usual way to stop listening */
    return ok || error->kind == FAILURE_INTERRUPTED;
}

static bool save_screenshot(struct sender *sender, const struct reply_sink *sink,
                            struct error *error)
{
    struct link *link = &sender->connection.link;
    struct raster screen = {0};
    struct buffer png = {0};
    /* The commands may have turned the display, and with it the size to ask for. */
    const bool ok = (sender->typed.bytes.size == 0 ||
                     identify(link, RESTART_PATIENCE, &sender->identity, error)) &&
                    identity_require_model(&sender->identity, error) &&
                    session_hard_copy(link, &sender->identity, sink, &screen, error) &&
                    png_file_write(&screen, &png, error) &&
                    file_write(sender->screenshot, buffer_span(&png), error);
    raster_free(&screen);
    buffer_free(&png);
    return ok;
}

static bool talk(struct sender *sender, struct error *error)
{
    struct link *link = &sender->connection.link;
    const struct typed *typed = &sender->typed;
    const struct reply_sink sink = {console_print_reply, &sender->printer};
    if (!connection_open_port(&sender->connection, error) ||
        !connection_open_link(&sender->connection, error) || !prepare(sender, error) ||
        !link_send(link, buffer_span(&typed->bytes), error))
        return false;
    const uint64_t pause = (uint64_t)typed->pause * SECOND / 10;
    if (!session_collect(link, typed->replies, typed->replies ? pause + REPLY_PATIENCE : 0, &sink,
                         error) ||
        (typed->may_reply &&
         !session_collect(link, 0, (typed->replies ? 0 : pause) + MACRO_PATIENCE, &sink, error)))
        return false;
    return (!sender->listen || listen_to(sender, &sink, error)) &&
           (!sender->screenshot || save_screenshot(sender, &sink, error));
}

int main(int argc, char **argv)
{
    struct sender sender = {0};
    struct error error;
    cli_start();
    parse_arguments(argc, argv, &sender);
    sender.connection.options.model = sender.model;
    bool ok = charset_load_display(&sender.printer.charset, &error) &&
              inputs_read(&sender.inputs, &error) &&
              inputs_check_output(&sender.inputs, sender.screenshot, &error) &&
              (!sender.model || inputs_translate(&sender.inputs, sender.model, !sender.no_check,
                                                 &sender.typed, &error));
    ok = connection_close(&sender.connection, ok && talk(&sender, &error), &error);
    buffer_free(&sender.typed.bytes);
    inputs_free(&sender.inputs);
    return cli_finish("edip-send", ok, &error);
}
