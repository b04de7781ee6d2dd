/* edipc extract */
#include "lib/inspect/extract.h"

#include "cmd/common/diagnostic.h"
#include "cmd/common/project.h"
#include "cmd/edipc/commands.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct extraction {
    const char *input;
    const char *folder;
    bool force;
    bool name_escaped;
    bool needs_base; /* to give the same addresses */
    struct contents contents;
    struct extracted_files list;
    struct buffer path; /* of the file in hand; in the end, main.kmc */
};

static bool make_folder(const char *folder, struct error *error)
{
    struct buffer path = {0};
    for (const char *c = folder; *c; c++) {
        buffer_u8(&path, (uint8_t)*c);
        if (c[1] == '/')
            mkdir(buffer_text(&path), 0777);
    }
    buffer_free(&path);
    return file_is_folder(folder) || mkdir(folder, 0777) == 0 ||
           fail(error, "cannot make the folder %s: %s", folder, strerror(errno));
}

/* An earlier extraction may have been edited since, and a link could lead out of the folder. */
static bool may_write(const struct extraction *extraction, const struct extracted_file *file,
                      struct error *error)
{
    const char *path = buffer_text(&extraction->path);
    struct stat status;
    struct buffer old = {0};
    if (lstat(path, &status) != 0)
        return true;
    if (!S_ISREG(status.st_mode))
        return fail(error, "%s exists and is not a plain file", path);
    const bool same =
        file_read(path, &old, error) && span_equal(buffer_span(&old), buffer_span(&file->bytes));
    buffer_free(&old);
    return same || extraction->force ||
           fail(error, "%s exists and differs; choose another folder, or give --force", path);
}

static bool write_files(struct extraction *extraction, struct error *error)
{
    struct outputs outputs = {0};
    bool ok = outputs_note_input(&outputs, extraction->input, error) &&
              make_folder(extraction->folder, error);
    for (size_t i = 0; ok && i < extraction->list.count; i++) {
        const struct extracted_file *file = &extraction->list.files[i];
        buffer_truncate(&extraction->path, 0);
        buffer_print(&extraction->path, "%s%s%s", extraction->folder,
                     *path_name(extraction->folder) ? "/" : "", file->name);
        ok = buffer_check(&extraction->path, error) && may_write(extraction, file, error) &&
             outputs_stage(&outputs, buffer_text(&extraction->path), &file->bytes, error);
    }
    ok = ok && outputs_commit(&outputs, error);
    outputs_free(&outputs);
    return ok;
}

/* A '#' that the prologue has left single runs as a command, and no build writes it so. */
static bool differs_in_name_escape(const struct upload *rebuilt, const struct upload *original)
{
    return rebuilt->plain_name.size > 0 && original->plain_name.size == 0 &&
           span_equal(rebuilt->name, original->name) &&
           span_equal(span_from(buffer_span(&rebuilt->file), rebuilt->prologue.size),
                      span_from(buffer_span(&original->file), original->prologue.size));
}

static bool rebuilds(struct extraction *extraction, const struct upload *base, struct error *error)
{
    struct build_settings settings = {
        .options = {.base = base, .threads = 1, .report = diagnostic_print}};
    struct input rebuilt;
    const struct upload *original = &extraction->contents.upload;
    const bool built = input_build(buffer_text(&extraction->path),
                                   build_settings_options(&settings), &rebuilt, error);
    const bool same =
        built && span_equal(buffer_span(&rebuilt.upload.file), buffer_span(&original->file));
    extraction->name_escaped = built && differs_in_name_escape(&rebuilt.upload, original);
    input_free(&rebuilt);
    return same || extraction->name_escaped;
}

static bool check_rebuild(struct extraction *extraction, struct error *error)
{
    extraction->needs_base = !rebuilds(extraction, NULL, error);
    return !extraction->needs_base || rebuilds(extraction, &extraction->contents.upload, error) ||
           fail(error,
                "%s is written, but does not build to the same bytes as %s, which is laid "
                "out in an unusual way; 'edipc diff' shows whether any object differs",
                buffer_text(&extraction->path), extraction->input);
}

int run_extract(int argc, char **argv)
{
    struct cli cli = {.program = "edipc extract",
                      .synopsis = "FILE -o DIR",
                      .summary = "Turn an upload file into DIR/main.kmc with its pictures and "
                                 "fonts, and check that\nthis project builds to the same bytes."};
    struct extraction extraction = {0};
    struct error error;
    cli_add(&cli,
            (struct cli_option){'o', "output", "DIR", "the folder to write, made if it is missing",
                                .text = &extraction.folder});
    cli_add(&cli, (struct cli_option){'f', "force", NULL, "replace files in DIR that differ",
                                      .flag = &extraction.force});
    struct layout layout;
    layout_option_add(&cli, &layout, NULL);
    extraction.input = cli_parse_operands(&cli, argc, argv, 1)[0];
    if (!extraction.folder)
        cli_usage_error(&cli, "name the folder with -o");
    extraction.list.folder = extraction.folder;
    const bool ok = contents_load(extraction.input, &layout, &extraction.contents, &error) &&
                    (extract_project(&extraction.contents, &extraction.list, &error) ||
                     fail_in(&error, "%s", extraction.input)) &&
                    write_files(&extraction, &error) && check_rebuild(&extraction, &error);
    if (ok)
        cli_say(stdout, "%s: %zu object%s; it builds to the same %s%s",
                buffer_text(&extraction.path), extraction.contents.objects.count,
                plural(extraction.contents.objects.count),
                extraction.needs_base ? "objects, and with that file as --base to the same bytes"
                                      : "bytes",
                extraction.name_escaped ? ", but for the name's '#', which the prologue must double"
                                        : "");
    buffer_free(&extraction.path);
    extracted_free(&extraction.list);
    contents_free(&extraction.contents);
    return cli_finish("edipc", ok, &error);
}
