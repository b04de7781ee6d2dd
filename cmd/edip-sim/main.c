/* edip-sim: a display on a pseudo-terminal. */
#include "cmd/common/console.h"
#include "cmd/common/project.h"
#include "cmd/common/signals.h"
#include "cmd/edip-sim/control.h"
#include "cmd/edip-sim/terminal.h"
#include "formats/base/numbers.h"
#include "formats/picture/png_file.h"
#include "lib/link/device_file.h"

#include <unistd.h>

enum {
    SAVE_PERIOD = 250 * MILLISECOND
};

/* A setting of the display, kept until the model is known. */
struct given_setting {
    bool given;
    const char *value;
};

struct server {
    const char *model_name;
    const char *link;
    const char *state;
    const char *load;
    const char *screen;
    bool strict;
    bool trace;
    struct given_setting settings[CLI_MAX_OPTIONS];
    struct build_settings build;
    struct input input;
    struct outputs outputs;
    struct sim_config config;
    struct bus bus;
    struct sim *sim; /* the first on the bus, whose state and screen are kept */
    struct pty pty;
    uint64_t saved_count; /* of the bytes stored, when the state was last saved */
    uint64_t seen_count;
    struct raster saved_screen;
};

static void add_options(struct cli *cli, struct server *server)
{
    cli_add(cli,
            (struct cli_option){'m', "model", "MODEL", "the display to be; --load can tell it too",
                                .text = &server->model_name});
    cli_add(cli, (struct cli_option){0, "link", "PATH", "make a symbolic link to the terminal",
                                     .text = &server->link});
    cli_add(cli, (struct cli_option){0, "state", "FILE", "keep the memory in FILE from run to run",
                                     .text = &server->state});
    cli_add(cli, (struct cli_option){0, "load", "FILE", "start with this upload file or source",
                                     .text = &server->load});
    cli_add(cli,
            (struct cli_option){0, "screen", "OUT.png", "keep a picture of the screen up to date",
                                .text = &server->screen});
    cli_add(cli, (struct cli_option){0, "trace", NULL,
                                     "show packets, commands, replies, and why bytes are refused",
                                     .flag = &server->trace});
    cli_add(cli, (struct cli_option){0, "strict", NULL,
                                     "in the end, exit with 1 if there was a complaint",
                                     .flag = &server->strict});
    for (size_t i = 0; sim_setting_at(i); i++) {
        const struct sim_setting *setting = sim_setting_at(i);
        cli_add(cli, (struct cli_option){0, setting->name, setting->argument, setting->help,
                                         .flag = &server->settings[i].given,
                                         .text = &server->settings[i].value});
    }
}

static bool configure(struct server *server, struct error *error)
{
    const struct input *input = &server->input;
    const struct model *model = input->model;
    if (server->model_name && !model_require(server->model_name, &model, error))
        return false;
    server->config = sim_default_config(model);
    server->config.report = console_print_report;
    server->config.context = &server->config;
    server->config.tracing = server->trace;
    server->config.blank = server->load != NULL; /* it would replace the stock library anyway */
    if (model == input->model)
        server->config.memory_kb = model_memory_for(model, &input->upload.image);
    if (input->from_source)
        server->config.layout = input->project.layout;
    for (size_t i = 0; sim_setting_at(i); i++)
        if (server->settings[i].given && !sim_configure(&server->config, sim_setting_at(i)->name,
                                                        server->settings[i].value, error))
            return false;
    return model_check_memory(model, server->config.memory_kb, error);
}

static bool save_state(struct server *server, struct error *error)
{
    server->saved_count = sim_bytes_stored(server->sim);
    return !server->state || sim_save_state(server->sim, server->state, error);
}

static struct span pixel_bytes(const struct raster *raster)
{
    return (struct span){(const uint8_t *)raster->pixels,
                         raster_dots(raster) * sizeof *raster->pixels};
}

static bool save_screen(struct server *server, struct error *error)
{
    if (!server->screen)
        return true;
    struct raster screen = {0};
    struct buffer png = {0};
    const bool ok = sim_screen(server->sim, &screen, error) &&
                    (span_equal(pixel_bytes(&screen), pixel_bytes(&server->saved_screen)) ||
                     (png_file_write(&screen, &png, error) &&
                      outputs_write_claimed(server->screen, buffer_span(&png), error)));
    raster_free(&server->saved_screen);
    server->saved_screen = screen;
    buffer_free(&png);
    return ok;
}

/* The state is saved as soon as an upload ends, or has stalled. */
static bool save_changes(struct server *server, bool periodic, struct error *error)
{
    const uint64_t count = sim_bytes_stored(server->sim);
    const bool at_rest =
        !sim_is_uploading(server->sim) || (periodic && count == server->seen_count);
    server->seen_count = periodic ? count : server->seen_count;
    return (count == server->saved_count || !at_rest || save_state(server, error)) &&
           (!periodic || save_screen(server, error));
}

static bool serve(struct server *server, const volatile sig_atomic_t *stop, struct error *error)
{
    struct control control = {.bus = &server->bus, .sim = server->sim, .outputs = &server->outputs};
    bool ok = true;
    for (uint64_t next_save = SAVE_PERIOD;
         ok && !*stop && !control.quit && !sim_is_cut(server->sim);) {
        const int input = control.ended || control.finger ? -1 : STDIN_FILENO;
        const uint64_t deadline =
            control.finger ? min_u64(next_save, control.finger_until) : next_save;
        if (pty_serve(&server->pty, &server->bus, input, deadline)) {
            pty_receive(&server->pty, &server->bus);
            control_read(&control);
        }
        control_run(&control);
        const bool periodic = pty_now(&server->pty) >= next_save;
        if (periodic)
            terminal_free_if_abandoned(server->pty.slave);
        ok = save_changes(server, periodic, error);
        next_save = periodic ? pty_now(&server->pty) + SAVE_PERIOD : next_save;
    }
    buffer_free(&control.pending);
    return ok && save_state(server, error) && save_screen(server, error) &&
           (!server->strict ||
            console_require_no_complaints(bus_complaints(&server->bus) + control.mistakes, error));
}

static bool start(struct server *server, struct error *error)
{
    if (!input_note(&server->input, server->load, &server->outputs, error) ||
        !outputs_claim(&server->outputs, server->state, "state", error) ||
        !outputs_claim(&server->outputs, server->screen, CONTROL_SCREEN, error))
        return false;
    if (!bus_create(&server->bus, &server->config, error))
        return false;
    server->sim = bus_first(&server->bus);
    if (server->state && !sim_open_state(server->sim, server->state, error))
        return false;
    sim_set_sources(server->sim, &server->input.project.sources);
    if (server->load &&
        !(stored_require_form(&server->input.upload, error) &&
          sim_load(server->sim, server->input.model, &server->input.upload.image, error)))
        return fail_in(error, "%s", server->load);
    bus_preselect(&server->bus);
    return save_state(server, error) && save_screen(server, error);
}

static bool run(struct server *server, struct error *error)
{
    const volatile sig_atomic_t *stop = signals_catch();
    signal(SIGTTIN, SIG_IGN); /* in the background, reading the terminal then just fails */
    if (!start(server, error))
        return false;
    bool ok = pty_open(&server->pty, server->config.baud, server->link, error);
    if (ok)
        printf("%s\n", server->pty.path);
    ok = ok && cli_flush(error) && serve(server, stop, error);
    pty_close(&server->pty);
    return ok;
}

int main(int argc, char **argv)
{
    struct cli cli = {.program = "edip-sim",
                      .synopsis = "--model MODEL [OPTION]...",
                      .summary = "Be an eDIP display on a pseudo-terminal, and print that "
                                 "terminal's path. Standard input\ntakes: touch X,Y, press X,Y, "
                                 "release, screenshot FILE, reset, quit; edip-sim(1) has more."};
    struct server server = {0};
    struct error error;
    cli_start();
    add_options(&cli, &server);
    cli_parse_operands(&cli, argc, argv, 0);
    if (!server.model_name && !server.load)
        cli_usage_error(&cli, "name the model with --model");
    build_settings_init(&server.build);
    bool ok = !server.load ||
              input_open(server.load, build_settings_options(&server.build), &server.input, &error);
    if (ok && !configure(&server, &error))
        cli_usage_error(&cli, "%s", error.text);
    ok = ok && run(&server, &error);
    bus_free(&server.bus);
    raster_free(&server.saved_screen);
    input_free(&server.input);
    outputs_free(&server.outputs);
    return cli_finish("edip-sim", ok, &error);
}
