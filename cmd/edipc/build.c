/* edipc build */
#include "cmd/common/project.h"
#include "cmd/edipc/commands.h"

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

/* Exports go beside the upload file. Of two with one name, the later stands. */
static bool stage_exports(const struct input *input, const char *output,
                          struct staged_files *staged, struct error *error)
{
    const struct kmc_project *project = &input->project;
    bool ok = true;
    for (size_t i = 0; ok && i < project->export_count; i++) {
        const struct kmc_export *export = &project->exports[i];
        struct buffer path = {0};
        bool replaced = false;
        for (size_t later = i + 1; later < project->export_count; later++)
            replaced |=
                span_equal(buffer_span(&export->name), buffer_span(&project->exports[later].name));
        if (export->name.size == 0)
            path_add_with_extension(&path, output, ".log");
        else
            path_add_folder(&path, output);
        buffer_append(&path, buffer_span(&export->name));
        ok = replaced || input_stage(input, staged, buffer_text(&path), &export->bytes, error);
        buffer_free(&path);
    }
    return ok;
}

static bool write_outputs(const struct input *input, const struct build_settings *settings,
                          const char *output, struct error *error)
{
    struct staged_files staged = {0};
    const size_t used = image_size(&input->upload.image);
    bool ok = input_stage(input, &staged, output, &input->upload.file, error);
    /* A device or a pipe has no folder for exports, and may be standard output itself. */
    const bool is_file = ok && staged.files[0].temporary.size > 0;
    ok = ok && (!is_file || stage_exports(input, output, &staged, error)) &&
         input_stage_extras(input, settings, output, &staged, error);
    if (ok)
        fprintf(is_file ? stdout : stderr, "%s: %zu bytes used, %zu free\n", output, used,
                (size_t)input->project.memory_kb * 1024 - used);
    ok = ok && cli_flush(error) && staged_commit(&staged, error);
    staged_free(&staged);
    return ok;
}

int run_build(int argc, char **argv)
{
    struct cli cli = {.program = "edipc build",
                      .synopsis = "[OPTION]... SOURCE.kmc",
                      .summary = "Compile a project into an upload file (.eep or .df)."};
    struct build_settings settings = {0};
    const char *given = NULL;
    cli_add(&cli, (struct cli_option){'o', "output", "FILE",
                                      "write FILE (default: Destination, else beside the source)",
                                      .text = &given});
    build_options_add(&cli, &settings, true);
    const char *source = cli_parse_operands(&cli, argc, argv, 1)[0];
    struct input input;
    struct buffer output = {0};
    struct error error;
    bool ok = input_build(source, &settings, &input, &error);
    if (ok) {
        choose_output(&input, source, given, &output);
        ok = write_outputs(&input, &settings, buffer_text(&output), &error);
    }
    buffer_free(&output);
    input_free(&input);
    build_settings_free(&settings);
    return cli_finish("edipc", ok, &error);
}
