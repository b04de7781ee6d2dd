#include "cmd/edip-flash/flasher.h"

#include "cmd/edip-flash/findings.h"
#include "cmd/edip-flash/inquiry.h"

#include <unistd.h>

void flasher_adopt_input(struct flasher *flasher)
{
    struct link_options *link = &flasher->connection.options;
    const struct input *input = &flasher->input;
    link->model = input->model;
    link->first_baud = input->project.baud;
    flasher->options.old = flasher->old.model == input->model ? &flasher->old.upload : NULL;
    flasher->options.memory_kb =
        input->from_source ? input->project.memory_kb : flasher->build.options.memory_kb;
}

static void print_outcome(const struct flasher *flasher, const struct flash_report *report)
{
    const struct link *link = &flasher->connection.link;
    if (flasher->quiet)
        return;
    if (report->outcome == FLASH_ALREADY_THERE)
        cli_say(stdout, "%s: unchanged; the display already holds it", flasher->path);
    else if (report->outcome == FLASH_NOT_WRITTEN)
        cli_say(stdout, "%s: dry run; %zu byte%s would be written", flasher->path, report->planned,
                plural(report->planned));
    else
        cli_say(stdout, "%s: %zu byte%s sent, %zu retr%s, %s", flasher->path, report->sent,
                plural(report->sent), link->retries, link->retries == 1 ? "y" : "ies",
                report->outcome == FLASH_VERIFIED ? "verified" : "not verified");
}

static void protect_at_once(void *context)
{
    const struct flasher *flasher = context;
    struct error ignored;
    flash_protect(flasher->connection.transport, &flasher->options, true, &ignored);
}

static bool open_display(struct flasher *flasher, struct error *error)
{
    struct connection *connection = &flasher->connection;
    struct link_options *link = &connection->options;
    if (!input_note(&flasher->input, flasher->path, &connection->outputs, error) ||
        !input_note(&flasher->old, flasher->old_path, &connection->outputs, error) ||
        !connection_open_port(connection, error) ||
        !flash_protect(connection->transport, &flasher->options, true, error))
        return false;
    signals_set_last_act(protect_at_once, flasher);
    /* A source's RS-485 address means nothing on another kind of port. */
    if (flasher->path && link->address == NO_ADDRESS && !link->raw &&
        !connection->transport->is_bus)
        link->address = flasher->input.project.address;
    link->will_write = !flasher->info && !flasher->options.dry_run;
    return connection_open_link(connection, error);
}

static bool use_display(struct flasher *flasher, struct flash_report *report, struct error *error)
{
    struct link *link = &flasher->connection.link;
    const struct input *input = &flasher->input;
    if (!open_display(flasher, error))
        return false;
    if (flasher->info)
        return show_info(link, &flasher->options, error);
    if (flasher->self_test)
        return show_self_test(link, &flasher->options, &flasher->build.layout, error);
    if (flasher->as_is)
        return flash_as_is(link, &input->upload, &flasher->options, report, error);
    return flash_upload(link, input->model, &input->upload, &flasher->options, report, error);
}

bool flasher_visit(struct flasher *flasher, struct flash_report *report, struct error *error)
{
    flasher->view = (struct progress_view){
        .on_terminal = isatty(STDERR_FILENO) && !flasher->connection.trace, .last_percent = -1};
    flasher->options.context = &flasher->view;
    flasher->options.progress = flasher->quiet ? NULL : progress_show;
    flasher->options.note = flasher->quiet ? NULL : progress_note;
    flasher->options.warn = progress_warn;
    const bool ok = use_display(flasher, report, error);
    signals_set_last_act(NULL, NULL);
    progress_finish(&flasher->view);
    if (!connection_close(&flasher->connection, ok, error))
        return false;
    /* Only now, so that a script that follows these lines finds the port free. */
    if (flasher->path)
        print_outcome(flasher, report);
    return true;
}
