/* The directives that store pictures: Picture, Button, Animation, Pattern, Border, Instrument. */
#include "formats/base/file.h"
#include "formats/object/i16.h"
#include "lib/kmc/compiler.h"
#include "lib/picture/instrument.h"

#include <string.h>

/* The files of one directive, as they are read. */
struct picture_files {
    struct object_id id;
    struct raster_list rasters;
    int count;
    struct named_file first;
};

static bool is_series(const struct named_file *file)
{
    return strchr(path_name(buffer_text(&file->path)), '?') != NULL;
}

static size_t list_series(struct compiler *compiler, const struct named_file *series,
                          struct buffer *paths)
{
    const char *pattern = buffer_text(&series->path);
    struct buffer skipped = {0};
    const size_t count = folders_list_skipped(&compiler->folders, pattern, &skipped);
    if (count > 0)
        report_warning(compiler, WARNING_SERIES, place_at(compiler, series->at),
                       "the series %s skips %s%s, since each ? is one digit; pad the files' "
                       "numbers with zeros to one length",
                       path_name(pattern), path_name(buffer_text(&skipped)),
                       count > 1 ? " and others" : "");
    buffer_free(&skipped);
    return folders_list_series(&compiler->folders, pattern, paths);
}

/* A GIF or APNG is an animation only for that directive; the displays' own formats hold pressed
 * forms. */
static bool add_file(struct compiler *compiler, struct picture_files *files,
                     const struct named_file *file)
{
    const size_t most = picture_most_frames(compiler->project->model, files->id.kind);
    const struct span bytes = buffer_span(&file->bytes);
    const bool first_only =
        files->id.kind != KIND_ANIMATION && (most == 1 || !picture_may_hold_pressed_form(bytes) ||
                                             files->count > 0 || lex_more(compiler));
    struct error error;
    files->count++;
    if (!picture_read_for(bytes, first_only, &compiler->picture, &files->rasters, &error))
        return reject(compiler, file->at, "%s: %s", buffer_text(&file->path), error.text);
    return files->rasters.count <= most ||
           reject(compiler, file->at, "%s: one %s takes at most %zu picture%s",
                  buffer_text(&file->path), kind_name(files->id.kind), most, plural(most));
}

static bool add_series(struct compiler *compiler, struct picture_files *files,
                       const struct named_file *series)
{
    struct buffer paths = {0};
    const size_t count = list_series(compiler, series, &paths);
    const char *path = buffer_text(&paths);
    bool ok = check_memory(compiler, &paths);
    for (size_t i = 0; ok && i < count; i++, path += strlen(path) + 1) {
        struct named_file file = {.at = series->at};
        buffer_print(&file.path, "%s", path);
        ok = file_load(compiler, &file) && add_file(compiler, files, &file);
        file_close(&file);
    }
    buffer_free(&paths);
    return ok;
}

static bool read_named(struct compiler *compiler, struct picture_files *files,
                       struct named_file *file)
{
    if (!file_locate(compiler, file))
        return false;
    return is_series(file) ? add_series(compiler, files, file)
                           : file_load(compiler, file) && add_file(compiler, files, file);
}

static bool read_files(struct compiler *compiler, struct picture_files *files)
{
    bool ok = read_named(compiler, files, &files->first);
    while (ok && lex_more(compiler)) {
        struct named_file file;
        ok = read_named(compiler, files, &file);
        file_close(&file);
    }
    return ok;
}

static void report_warnings(struct compiler *compiler, const struct named_file *file,
                            const struct picture_warnings *warnings)
{
    static const enum kmc_warning kinds[PICTURE_WARNING_COUNT] = {
        [PICTURE_BLANK] = WARNING_BLANK_PICTURE, [PICTURE_SPEED] = WARNING_ANIMATION_SPEED};

    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (*warnings->texts[i])
            report_warning(compiler, kinds[i], place_at(compiler, file->at), "%s: %s",
                           buffer_text(&file->path), warnings->texts[i]);
}

static bool store(struct compiler *compiler, const char *at, struct picture_files *files)
{
    const struct model *model = compiler->project->model;
    const char *path = buffer_text(&files->first.path);
    const enum object_kind kind = files->id.kind;
    struct frame_set set = {0};
    struct buffer stored = {0};
    struct picture_warnings warnings = {0};
    struct picture_options options = compiler->picture;
    struct error error;
    options.warnings = &warnings;
    bool ok =
        (picture_convert(&files->rasters, kind, model->color, &options, &set, &error) &&
         stored_write(model, kind, &set, (enum rle_mode)compiler->picture.rle, &stored, &error)) ||
        reject(compiler, files->first.at, "%s: %s", path, error.text);
    report_warnings(compiler, &files->first, &warnings);
    ok = ok && define_object(compiler, at, files->id, buffer_span(&stored)) &&
         (kind != KIND_ANIMATION || export_animation(compiler, files->id, path_name(path), &set));
    buffer_free(&stored);
    frames_free(&set);
    return ok;
}

/* picture := id file-name (','? file-name)* */
bool parse_picture_object(struct compiler *compiler, const char *at, struct object_id id)
{
    struct picture_files files = {.id = id};
    const bool ok =
        !compiler->surveying && read_files(compiler, &files) && store(compiler, at, &files);
    rasters_free(&files.rasters);
    file_close(&files.first);
    return ok;
}

static bool convert_series(struct compiler *compiler, const struct named_file *series,
                           struct buffer *stored)
{
    const char *paths[NUMBER_COUNT];
    struct buffer names = {0};
    struct error error;
    const size_t count = list_series(compiler, series, &names);
    const char *path = buffer_text(&names);
    bool ok = check_memory(compiler, &names);
    for (size_t i = 0; ok && i < count && i < COUNT_OF(paths); i++, path += strlen(path) + 1) {
        paths[i] = path;
        ok = note_input(compiler, path);
    }
    ok = ok && (instrument_from_series(&(struct picture_series){paths, NULL, (int)count},
                                       (enum rle_mode)compiler->picture.rle,
                                       compiler->options->threads, stored, &error) ||
                reject(compiler, series->at, "%s", error.text));
    buffer_free(&names);
    return ok;
}

static bool copy_i16(struct compiler *compiler, struct named_file *file, struct buffer *stored)
{
    if (!file_load(compiler, file))
        return false;
    struct frame_set set = {0};
    struct span bytes = {0};
    struct error error;
    const bool ok = (i16_file_open(buffer_span(&file->bytes), &bytes, &error) &&
                     i16_read(bytes, &set, &error)) ||
                    reject(compiler, file->at, "%s: %s", buffer_text(&file->path), error.text);
    buffer_append(stored, bytes);
    frames_free(&set);
    return ok && check_memory(compiler, stored);
}

bool parse_instrument(struct compiler *compiler, const char *at, struct object_id id)
{
    struct named_file file = {0};
    struct buffer stored = {0};
    const bool ok = !compiler->surveying && file_locate(compiler, &file) &&
                    (is_series(&file) ? convert_series(compiler, &file, &stored)
                                      : copy_i16(compiler, &file, &stored)) &&
                    define_object(compiler, at, id, buffer_span(&stored));
    buffer_free(&stored);
    file_close(&file);
    return ok;
}
