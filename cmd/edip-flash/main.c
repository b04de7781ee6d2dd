/* edip-flash: puts an upload file into a display, and checks that it arrived. */
#include "cmd/edip-flash/findings.h"
#include "cmd/edip-flash/watching.h"
#include "lib/flash/port.h"

#include <string.h>
#include <strings.h>

static bool apply_protect_line(void *context, const char *value, struct error *error)
{
    struct flash_options *options = context;
    options->protect_inverted = *value == '!';
    const char *name = value + options->protect_inverted;
    options->protect_line = strcasecmp(name, "rts") == 0 ? LINE_RTS : LINE_DTR;
    return options->protect_line == LINE_RTS || strcasecmp(name, "dtr") == 0 ||
           fail(error, "expected rts, !rts, dtr or !dtr, not '%s'", value);
}

static void add_options(struct cli *cli, struct flasher *flasher)
{
    struct flash_options *options = &flasher->options;
    connection_options_add(cli, &flasher->connection);
    cli_add(cli, (struct cli_option){0, "if-changed", NULL,
                                     "send nothing if the display holds this file",
                                     .flag = &options->if_changed});
    cli_add(cli, (struct cli_option){0, "diff", "OLD",
                                     "if the display holds OLD, send only what differs",
                                     .text = &flasher->old_path});
    cli_add(cli, (struct cli_option){0, "watch", NULL,
                                     "flash a source, and then what changes each time it is saved",
                                     .flag = &flasher->watch});
    cli_add(cli, (struct cli_option){0, "as-is", NULL,
                                     "send any file, unchanged, to whatever display answers",
                                     .flag = &flasher->as_is});
    cli_add(cli, (struct cli_option){0, "no-verify", NULL,
                                     "do not wait for the restart and the checksum",
                                     .flag = &options->no_verify});
    cli_add(cli, (struct cli_option){'n', "dry-run", NULL,
                                     "check the file and the display, but write nothing",
                                     .flag = &options->dry_run});
    cli_add(cli, (struct cli_option){'q', "quiet", NULL, "print only warnings and errors",
                                     .flag = &flasher->quiet});
    cli_add(cli, (struct cli_option){0, "wp-line", "LINE",
                                     "assert rts or dtr while writing; !rts or !dtr drops it",
                                     .apply = apply_protect_line, .context = options});
    cli_add(cli,
            (struct cli_option){0, "info", NULL, "show what is connected", .flag = &flasher->info});
    cli_add(cli, (struct cli_option){0, "list-ports", NULL, "list the serial ports",
                                     .flag = &flasher->list_ports});
    cli_add(cli, (struct cli_option){0, "self-test", NULL,
                                     "test what we had to guess; this replaces its contents",
                                     .flag = &flasher->self_test});
    cli_add(cli, (struct cli_option){'y', "yes", NULL, "do not ask before the self-test",
                                     .flag = &flasher->yes});
    build_options_add(cli, &flasher->build, false);
}

static void parse_arguments(int argc, char **argv, struct flasher *flasher)
{
    struct cli cli = {
        .program = "edip-flash",
        .synopsis = "[-p PORT] [-b BAUD] [OPTION]... FILE",
        .summary = "Put an upload file into an eDIP display and verify it. A .kmc is built first."};
    add_options(&cli, flasher);
    const int first = cli_parse(&cli, argc, argv);
    const int jobs = flasher->info + flasher->list_ports + flasher->self_test + argc - first;
    if (jobs == 0)
        cli_usage_error(&cli, "a file is missing");
    if (jobs > 1)
        cli_usage_error(&cli, "give one file, or one of --info, --list-ports and --self-test");
    if (flasher->self_test &&
        (flasher->options.dry_run || flasher->options.no_verify || flasher->old_path))
        cli_usage_error(&cli, "--self-test cannot go with --dry-run, --no-verify or --diff");
    if (flasher->as_is && (first == argc || flasher->options.if_changed || flasher->old_path))
        cli_usage_error(&cli, "--as-is needs a file, and cannot go with --if-changed or --diff");
    flasher->path = first < argc ? argv[first] : NULL;
    if (flasher->watch && !(flasher->path && path_has_extension(flasher->path, ".kmc")))
        cli_usage_error(&cli, "--watch needs a source (.kmc)");
    if (flasher->watch &&
        (flasher->as_is || flasher->options.dry_run || flasher->options.no_verify))
        cli_usage_error(&cli, "--watch cannot go with --as-is, --dry-run or --no-verify");
    connection_configure(&cli, &flasher->connection);
}

/* Only where a model's layout is confirmed does another form mean damage. */
static void warn_unchecked(const char *path, const struct upload *upload, const struct error *doubt)
{
    static const char *const unchecked[] = {
        [SOUND_NOTHING] = "its records, its checksums, or that it arrives",
        [SOUND_RECORDS] = "its checksums",
        [SOUND_CHECKSUM] = "its memory image",
        [SOUND_IMAGE] = "all of its prologue",
    };
    const struct model *model = model_find(upload->model);
    const bool is_foreign = upload_matches_prologue(upload) && (!model || model->layout_inferred);
    cli_warn("edip-flash", "%s: could not check %s (%s)", path, unchecked[upload->soundness],
             is_foreign ? "its form is not known" : doubt->text);
}

static bool read_as_is(struct flasher *flasher, struct error *error)
{
    struct upload *upload = &flasher->input.upload;
    struct buffer file = {0};
    struct error doubt;
    const bool ok = file_read(flasher->path, &file, error) &&
                    (file.size > 0 || fail(error, "%s is empty", flasher->path));
    if (ok && !upload_parse(&file, upload, &doubt))
        warn_unchecked(flasher->path, upload, &doubt);
    if (ok)
        cli_warn("edip-flash", "%s: not checked: that it is for this display, and fits its memory",
                 flasher->path);
    buffer_free(&file);
    flasher->input.project.address = NO_ADDRESS;
    return ok;
}

static bool read_inputs(struct flasher *flasher, struct error *error)
{
    if (!input_open(flasher->path, build_settings_options(&flasher->build), &flasher->input,
                    error) ||
        (flasher->old_path &&
         !input_open(flasher->old_path, build_settings_options(&flasher->build), &flasher->old,
                     error)))
        return false;
    flasher_adopt_input(flasher);
    return true;
}

static bool list_ports(struct error *error)
{
    struct buffer text = {0};
    port_list(&text);
    if (text.size == 0)
        fprintf(stderr, "no serial ports were found\n");
    const bool ok = cli_output(&text, error);
    buffer_free(&text);
    return ok;
}

static bool run(struct flasher *flasher, struct error *error)
{
    if (flasher->list_ports)
        return list_ports(error);
    if (flasher->watch)
        return watch_and_flash(flasher, error);
    if ((flasher->path && !(flasher->as_is ? read_as_is : read_inputs)(flasher, error)) ||
        (flasher->self_test && !flasher->yes && !confirm_self_test(error)))
        return false;
    if (flasher->path && flasher->options.dry_run && !flasher->connection.port) {
        if (flasher->as_is)
            cli_say(stdout, "%s: dry run; name a port to check the display too", flasher->path);
        else
            cli_say(stdout,
                    "%s: dry run; a sound file for the %s; name a port to check the display too",
                    flasher->path, flasher->input.model->name);
        return true;
    }
    struct flash_report report;
    return flasher_visit(flasher, &report, error);
}

int main(int argc, char **argv)
{
    struct flasher flasher = {0};
    struct error error;
    cli_start();
    parse_arguments(argc, argv, &flasher);
    const bool ok = run(&flasher, &error);
    input_free(&flasher.input);
    input_free(&flasher.old);
    build_settings_free(&flasher.build);
    return signals_pass_on(cli_finish("edip-flash", ok, &error));
}
