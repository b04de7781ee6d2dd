/* edipc build */
#include "cmd/common/project.h"
#include "cmd/edipc/commands.h"
#include "lib/device/rebase.h"
#include "lib/kmc/output_kinds.h"

#include <errno.h>
#include <unistd.h>

/* The file of --base. */
struct base {
    const char *path;
    struct upload upload;
    struct buffer remark; /* why it cannot serve */
};

/* A first build has no base, and a damaged one may be the very output that is to be made anew. */
static bool read_base(struct base *base, struct kmc_options *options, struct error *error)
{
    struct buffer file = {0};
    const struct model *model = NULL;
    struct error damage;
    if (access(base->path, F_OK) != 0 && errno == ENOENT) {
        buffer_print(&base->remark, "it does not exist; " REBASE_AFRESH);
        return true;
    }
    const bool ok = file_read(base->path, &file, error);
    if (ok && stored_open_upload(&file, &base->upload, &model, &damage))
        options->base = &base->upload;
    else if (ok)
        buffer_print(&base->remark, "%s; " REBASE_AFRESH, damage.text);
    buffer_free(&file);
    return ok;
}

/* Of all outputs, only the upload file may replace its base. */
static bool note_base(const struct base *base, const char *output, struct outputs *outputs,
                      struct error *error)
{
    return !base->path || !file_identify(base->path).exists || file_same(base->path, output) ||
           outputs_note_input(outputs, base->path, error);
}

static void choose_output(const struct input *input, const char *source, const char *given,
                          struct buffer *path)
{
    if (given)
        buffer_print(path, "%s", given);
    else if (input->project.destination.size > 0)
        buffer_append(path, buffer_span(&input->project.destination));
    else
        path_add_with_extension(path, source, input->model->format == FORMAT_EEP ? ".eep" : ".df");
}

/* Exports go beside the upload file. */
static void choose_export_path(const struct kmc_export *export, const char *output,
                               struct buffer *path)
{
    buffer_truncate(path, 0);
    if (export->name.size == 0)
        path_add_with_extension(path, output, ".log");
    else
        path_add_folder(path, output);
    buffer_append(path, buffer_span(&export->name));
}

static bool stage_exports(const struct kmc_project *project, const char *output,
                          struct outputs *outputs, struct error *error)
{
    struct buffer path = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < project->export_count; i++) {
        const struct kmc_export *export = &project->exports[i];
        choose_export_path(export, output, &path);
        ok = buffer_check(&path, error) &&
             outputs_stage_as(outputs, buffer_text(&path), &export->bytes, export->kind, error);
    }
    buffer_free(&path);
    return ok;
}

static void print_exports(const struct kmc_project *project, const char *output, FILE *stream)
{
    struct buffer path = {0};
    for (size_t i = 0; i < project->export_count; i++) {
        choose_export_path(&project->exports[i], output, &path);
        cli_say(stream, "%s: exported", buffer_text(&path));
    }
    buffer_free(&path);
}

/* `kind` is NULL unless the source has named the output. */
static bool write_outputs(const struct input *input, const struct build_settings *settings,
                          const struct base *base, const char *output,
                          const struct output_kind *kind, struct error *error)
{
    const struct kmc_project *project = &input->project;
    const size_t used = image_size(&input->upload.image);
    const bool is_file = output_is_file(output); /* a device or a pipe has no folder for exports */
    struct outputs outputs = {0};
    bool ok = input_note(input, NULL, &outputs, error) &&
              note_base(base, output, &outputs, error) &&
              outputs_stage_as(&outputs, output, &input->upload.file, kind, error) &&
              (!is_file || stage_exports(project, output, &outputs, error)) &&
              input_stage_extras(input, settings, output, &outputs, error);
    FILE *status = ok ? cli_free_stream(&outputs, is_file ? stdout : stderr) : NULL;
    const struct buffer *remark = base->remark.size > 0 ? &base->remark : &project->base_remark;
    if (ok && remark->size > 0)
        cli_say(cli_free_stream(&outputs, stderr), "edipc: note: --base %s: %s", base->path,
                buffer_text(remark));
    cli_say(status, "%s: %zu bytes used, %zu free", output, used,
            (size_t)project->memory_kb * 1024 - used);
    if (is_file)
        print_exports(project, output, status);
    ok = ok && cli_flush(error) && outputs_commit(&outputs, error);
    outputs_free(&outputs);
    return ok;
}

int run_build(int argc, char **argv)
{
    struct cli cli = {.program = "edipc build",
                      .synopsis = "[OPTION]... SOURCE.kmc",
                      .summary = "Compile a project into an upload file (.eep or .df)."};
    struct build_settings settings = {0};
    struct base base = {0};
    const char *given = NULL;
    cli_add(&cli, (struct cli_option){'o', "output", "FILE",
                                      "write FILE (default: Destination, else beside the source)",
                                      .text = &given});
    cli_add(&cli, (struct cli_option){0, "base", "OLD",
                                      "leave unchanged objects where the upload file OLD has them",
                                      .text = &base.path});
    build_options_add(&cli, &settings, true);
    const char *source = cli_parse_operands(&cli, argc, argv, 1)[0];
    struct input input = {0};
    struct buffer output = {0};
    struct error error;
    bool ok = (!base.path || read_base(&base, &settings.options, &error)) &&
              input_build(source, build_settings_options(&settings), &input, &error);
    if (ok) {
        choose_output(&input, source, given, &output);
        const bool by_source = !given && input.project.destination.size > 0;
        ok = buffer_check(&output, &error) &&
             write_outputs(&input, &settings, &base, buffer_text(&output),
                           by_source ? &output_upload : NULL, &error);
    }
    buffer_free(&output);
    input_free(&input);
    upload_free(&base.upload);
    buffer_free(&base.remark);
    build_settings_free(&settings);
    return cli_finish("edipc", ok, &error);
}
