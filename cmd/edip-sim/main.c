/* edip-sim: a display on a pseudo-terminal. */
#include "cmd/common/console.h"
#include "cmd/common/diagnostic.h"
#include "cmd/common/project.h"
#include "cmd/common/signals.h"
#include "cmd/edip-sim/keeper.h"
#include "cmd/edip-sim/script.h"
#include "cmd/edip-sim/terminal.h"
#include "formats/base/numbers.h"
#include "lib/link/device_file.h"
#include "lib/view/server.h"

#include <unistd.h>

/* A setting of the display, kept until the model is known. */
struct given_setting {
    bool given;
    const char *value;
};

struct server {
    const char *model_name;
    const char *link;
    const char *load;
    bool strict;
    bool trace;
    bool view;
    int view_port;
    struct given_setting settings[CLI_MAX_OPTIONS];
    struct build_settings build;
    struct outputs outputs;
    struct sim_config config;
    struct stage stage;
    unsigned starts; /* of the stage, as far as they have been followed */
    struct script script;
    struct keeper keeper; /* of the first display on the bus */
    struct pty pty;
    struct live live; /* these two with --view */
    struct view_server *page;
};

static bool apply_view(void *context, const char *value, struct error *error)
{
    struct server *server = context;
    server->view = true;
    return !value || argument_number(value, 0, UINT16_MAX, &server->view_port, error);
}

static void add_options(struct cli *cli, struct server *server)
{
    cli_add(cli,
            (struct cli_option){'m', "model", "MODEL", "the display to be; --load can tell it too",
                                .text = &server->model_name});
    cli_add(cli, (struct cli_option){0, "link", "PATH", "make a symbolic link to the terminal",
                                     .text = &server->link});
    cli_add(cli, (struct cli_option){0, "state", "FILE", "keep the memory in FILE from run to run",
                                     .text = &server->keeper.state});
    cli_add(cli, (struct cli_option){0, "load", "FILE", "start with this upload file or source",
                                     .text = &server->load});
    cli_add(cli,
            (struct cli_option){0, "screen", "OUT.png", "keep a picture of the screen up to date",
                                .text = &server->keeper.screen});
    cli_add(cli, (struct cli_option){0, "view", "[=PORT]",
                                     "serve a live page that follows your edits, and print its URL",
                                     .apply = apply_view, .context = server});
    cli_add(cli, (struct cli_option){0, "trace", NULL,
                                     "show packets, commands, replies, and why bytes are refused",
                                     .flag = &server->trace});
    cli_add(cli, (struct cli_option){0, "strict", NULL,
                                     "in the end, exit with 1 if there was a complaint",
                                     .flag = &server->strict});
    constant_options_add(cli, &server->build);
    for (size_t i = 0; sim_setting_at(i); i++) {
        const struct sim_setting *setting = sim_setting_at(i);
        cli_add(cli, (struct cli_option){0, setting->name, setting->argument, setting->help,
                                         .flag = &server->settings[i].given,
                                         .text = &server->settings[i].value});
    }
}

static void report(void *context, const struct sim_report *report)
{
    struct server *server = context;
    if (server->trace || report->kind == REPORT_COMPLAINT || report->kind == REPORT_MENTION)
        console_print_report(&server->config, report);
    if (server->view && report->address == server->config.address)
        live_note_report(&server->live, report);
}

static void report_diagnostic(void *context, const struct kmc_diagnostic *diagnostic)
{
    struct server *server = context;
    diagnostic_print(NULL, diagnostic);
    if (server->view)
        live_note_diagnostic(&server->live, diagnostic);
}

static bool configure(void *context, struct sim_config *config, struct error *error)
{
    struct server *server = context;
    bool ok = true;
    config->report = report;
    config->context = server;
    config->tracing = server->trace || server->view;
    for (size_t i = 0; ok && sim_setting_at(i); i++)
        ok = !server->settings[i].given ||
             sim_configure(config, sim_setting_at(i)->name, server->settings[i].value, error);
    server->config = *config;
    if (ok && model_check_memory(config->model, config->memory_kb, error))
        return true;
    error->kind = FAILURE_USAGE;
    return false;
}

static bool open_state(void *context, struct sim *sim, struct error *error)
{
    const struct server *server = context;
    return !server->keeper.state || server->stage.starts > 0 ||
           sim_open_state(sim, server->keeper.state, error);
}

static void say(void *context, const char *text)
{
    const struct server *server = context;
    cli_say(cli_free_stream(&server->outputs, stdout), "%s", text);
    fflush(stdout);
}

static void diagnose(const struct typed_place *place, bool is_error, const char *text)
{
    console_show_place("send", place, is_error, text);
}

static struct sim *first_display(const struct server *server)
{
    return bus_first(&server->stage.bus);
}

static bool start(struct server *server, struct error *error)
{
    struct stage *stage = &server->stage;
    struct input input = {0};
    const bool ok = (!server->load || input_open(server->load, stage->build, &input, error)) &&
                    input_note(&input, server->load, &server->outputs, error) &&
                    outputs_claim(&server->outputs, server->keeper.state, "state", error) &&
                    outputs_claim(&server->outputs, server->keeper.screen, STAGE_SCREEN, error) &&
                    stage_start(stage, server->load ? &input : NULL, server->load, error);
    input_free(&input);
    server->starts = stage->starts;
    if (ok && server->view)
        live_attend(&server->live, system_now(NULL));
    return ok && keeper_save_all(&server->keeper, first_display(server), error);
}

static bool follow_restart(struct server *server, struct error *error)
{
    if (server->starts == server->stage.starts)
        return true;
    server->starts = server->stage.starts;
    pty_follow_restart(&server->pty, &server->stage.bus);
    return keeper_save_all(&server->keeper, first_display(server), error);
}

static uint64_t await_page(struct server *server, struct descriptors *awaited)
{
    const uint64_t clock = system_now(NULL);
    descriptors_await_reading(awaited, server->live.watch.descriptor);
    const uint64_t time = min_u64(view_server_await(server->page, awaited, clock),
                                  live_time_to_spare(&server->live, clock));
    return pty_now(&server->pty) + min_u64(time, KEEPER_PERIOD);
}

/* Waits for whatever comes first, and attends to it. */
static void attend(struct server *server, uint64_t deadline)
{
    struct bus *bus = &server->stage.bus;
    struct descriptors ready = descriptors_none();
    script_await(&server->script, &ready);
    deadline = min_u64(deadline, queue_next_event(&server->script.queue));
    if (server->view)
        deadline = min_u64(deadline, await_page(server, &ready));
    pty_serve(&server->pty, bus, &ready, deadline);
    if (descriptors_can_read(&ready, STDIN_FILENO)) {
        pty_receive(&server->pty, bus);
        script_read(&server->script);
    }
    queue_run(&server->script.queue);
    if (server->view) {
        live_attend(&server->live, system_now(NULL));
        view_server_attend(server->page, &ready, system_now(NULL));
    }
}

static bool serve(struct server *server, const volatile sig_atomic_t *stop, struct error *error)
{
    bool ok = true;
    for (uint64_t next_save = KEEPER_PERIOD;
         ok && !*stop && !server->stage.quit && !sim_is_cut(first_display(server));) {
        attend(server, next_save);
        const bool periodic = pty_now(&server->pty) >= next_save;
        if (periodic)
            terminal_free_if_abandoned(server->pty.slave);
        ok = follow_restart(server, error) &&
             keeper_save_changes(&server->keeper, first_display(server), periodic, error);
        next_save = periodic ? pty_now(&server->pty) + KEEPER_PERIOD : next_save;
    }
    return ok && keeper_save_all(&server->keeper, first_display(server), error);
}

static bool judge(const struct server *server, struct error *error)
{
    const size_t complaints = stage_complaints(&server->stage) + server->script.mistakes;
    return script_require_met(&server->script, error) &&
           (!server->strict || console_require_no_complaints(complaints, error));
}

static bool run(struct server *server, const volatile sig_atomic_t *stop, struct error *error)
{
    bool ok = pty_open(&server->pty, server->config.baud, server->link, error);
    if (ok && server->view) {
        server->page = view_server_open(&server->live, server->view_port, error);
        ok = server->page != NULL;
    }
    if (ok)
        printf("%s\n", server->pty.path);
    if (ok && server->view)
        printf("%s\n", view_server_url(server->page));
    ok = ok && cli_flush(error) && serve(server, stop, error) && judge(server, error);
    view_server_close(server->page);
    pty_close(&server->pty);
    return ok;
}

int main(int argc, char **argv)
{
    struct cli cli = {.program = "edip-sim",
                      .synopsis = "--model MODEL | --load FILE [OPTION]...",
                      .summary = "Be an eDIP display on a pseudo-terminal, and print that "
                                 "terminal's path. Standard input\ntakes steps: tap LABEL, touch "
                                 "X,Y, screenshot FILE, quit; edip-steps(5) has more."};
    struct server server = {0};
    struct error error;
    cli_start();
    add_options(&cli, &server);
    cli_parse_operands(&cli, argc, argv, 0);
    if (!server.model_name && !server.load)
        cli_usage_error(&cli, "name the model with --model");
    server.stage = (struct stage){build_settings_options(&server.build),
                                  &server.outputs,
                                  .configure = configure,
                                  .prepare = open_state,
                                  .say = say,
                                  .diagnose = diagnose,
                                  .context = &server};
    if (server.model_name && !model_require(server.model_name, &server.stage.model, &error))
        cli_usage_error(&cli, "%s", error.text);
    server.build.options.report = report_diagnostic;
    server.build.options.context = &server;
    if (server.view)
        live_create(&server.live, &server.stage);
    script_start(&server.script, &server.stage, server.view ? &server.live : NULL);
    const volatile sig_atomic_t *stop = signals_catch();
    signal(SIGTTIN, SIG_IGN); /* in the background, reading the terminal then just fails */
    const bool started = start(&server, &error);
    if (!started && error.kind == FAILURE_USAGE)
        cli_usage_error(&cli, "%s", error.text);
    const bool ok = started && run(&server, stop, &error);
    queue_free(&server.script.queue);
    if (server.view)
        live_free(&server.live);
    keeper_free(&server.keeper);
    stage_free(&server.stage);
    outputs_free(&server.outputs);
    build_settings_free(&server.build);
    return cli_finish("edip-sim", ok, &error);
}
