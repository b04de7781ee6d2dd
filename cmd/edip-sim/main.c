/* edip-sim: a display on a pseudo-terminal. */
#include "cmd/common/console.h"
#include "cmd/common/diagnostic.h"
#include "cmd/common/signals.h"
#include "cmd/edip-sim/keeper.h"
#include "cmd/edip-sim/options.h"
#include "cmd/edip-sim/script.h"
#include "cmd/edip-sim/terminal.h"
#include "formats/base/numbers.h"
#include "lib/link/device_file.h"
#include "lib/view/server.h"

struct server {
    struct options options;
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

static void report(void *context, const struct sim_report *report)
{
    struct server *server = context;
    if (server->options.trace || report->kind == REPORT_COMPLAINT || report->kind == REPORT_MENTION)
        console_print_report(&server->config, report);
    if (server->options.view && report->address == server->config.address)
        live_note_report(&server->live, report);
}

static void report_diagnostic(void *context, const struct kmc_diagnostic *diagnostic)
{
    struct server *server = context;
    diagnostic_print(NULL, diagnostic);
    if (server->options.view)
        live_note_diagnostic(&server->live, diagnostic);
}

static bool configure(void *context, struct sim_config *config, struct error *error)
{
    struct server *server = context;
    const bool ok = options_configure(&server->options, config, error);
    config->report = report;
    config->context = server;
    server->config = *config;
    return ok;
}

static struct sim *first_display(const struct server *server)
{
    return bus_first(&server->stage.bus);
}

static bool open_state(void *context, struct sim *sim, struct error *error)
{
    const struct server *server = context;
    if (!server->keeper.state)
        return true;
    if (server->stage.starts == 0)
        return sim_open_state(sim, server->keeper.state, error);
    if (sim_config_of(sim)->model == sim_config_of(first_display(server))->model)
        sim_copy_settings(sim, first_display(server));
    return true;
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

static bool start(struct server *server, struct error *error)
{
    struct stage *stage = &server->stage;
    struct input input = {0};
    const bool ok =
        (!server->options.load || input_open(server->options.load, stage->build, &input, error)) &&
        input_note(&input, server->options.load, &server->outputs, error) &&
        outputs_claim(&server->outputs, server->keeper.state, "state", error) &&
        outputs_claim(&server->outputs, server->keeper.screen, STAGE_SCREEN, error) &&
        stage_start(stage, server->options.load ? &input : NULL, server->options.load, error);
    input_free(&input);
    server->starts = stage->starts;
    if (ok && server->options.view)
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
    if (server->options.view)
        deadline = min_u64(deadline, await_page(server, &ready));
    pty_serve(&server->pty, bus, &ready, deadline);
    if (script_can_read(&server->script, &ready)) {
        pty_receive(&server->pty, bus);
        script_read(&server->script);
    }
    queue_run(&server->script.queue);
    if (server->options.view) {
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
           (!server->options.strict || console_require_no_complaints(complaints, error));
}

static bool run(struct server *server, struct error *error)
{
    const volatile sig_atomic_t *stop = signals_catch();
    signal(SIGTTIN, SIG_IGN); /* in the background, reading the terminal then just fails */
    bool ok = pty_open(&server->pty, server->config.baud, server->options.link, error);
    if (ok && server->options.view) {
        server->page = view_server_open(&server->live, server->options.view_port, error);
        ok = server->page != NULL;
    }
    if (ok)
        printf("%s\n", server->pty.path);
    if (ok && server->options.view)
        printf("%s\n", view_server_url(server->page));
    ok = ok && cli_flush(error) && serve(server, stop, error) && judge(server, error);
    view_server_close(server->page);
    pty_close(&server->pty);
    return ok;
}

static void set_up(struct server *server)
{
    struct options *options = &server->options;
    options->build.options.report = report_diagnostic;
    options->build.options.context = server;
    server->stage = (struct stage){build_settings_options(&options->build),
                                   &server->outputs,
                                   options->model,
                                   .configure = configure,
                                   .prepare = open_state,
                                   .say = say,
                                   .diagnose = diagnose,
                                   .context = server};
    server->keeper = (struct keeper){.state = options->state, .screen = options->screen};
    script_start(&server->script, &server->stage, options->view ? &server->live : NULL);
    if (options->view)
        live_create(&server->live, &server->stage);
}

static void server_free(struct server *server)
{
    queue_free(&server->script.queue);
    if (server->options.view)
        live_free(&server->live);
    keeper_free(&server->keeper);
    stage_free(&server->stage);
    outputs_free(&server->outputs);
    build_settings_free(&server->options.build);
}

int main(int argc, char **argv)
{
    struct cli cli;
    struct server server = {0};
    struct error error;
    cli_start();
    options_parse(&server.options, &cli, argc, argv);
    set_up(&server);
    const bool started = start(&server, &error);
    const bool ok = started && run(&server, &error);
    server_free(&server);
    if (!started && error.kind == FAILURE_USAGE)
        cli_usage_error(&cli, "%s", error.text);
    return cli_finish("edip-sim", ok, &error);
}
