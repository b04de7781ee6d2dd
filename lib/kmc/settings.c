/* The line that names the model, and the directives that only change a setting. */
#include "formats/base/file.h"
#include "formats/base/text.h"
#include "lib/kmc/compiler.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

bool require_model(struct compiler *compiler, const char *at)
{
    if (compiler->project->model)
        return true;
    report_error(compiler, place_at(compiler, at),
                 "the model must be named first, in a line such as: %s \"my project\"",
                 model_at(model_count() - 1)->name);
    compiler->stopped = true;
    return false;
}

static bool parse_project_name(struct compiler *compiler, const struct model *model)
{
    struct buffer *name = &compiler->project->name;
    const char *at = lex_cursor(compiler);
    struct typed_text text = {0};
    const bool ok = parse_text(compiler, &text);
    buffer_truncate(name, 0);
    buffer_append(name, span_part(buffer_span(&text.bytes), 0, (size_t)model->name_length));
    typed_text_free(&text);
    if (!check_memory(compiler, name))
        return false;
    return ok && ((strlen(buffer_text(name)) == name->size && !strchr(buffer_text(name), ESCAPE)) ||
                  reject(compiler, at, "the project name cannot hold NUL or ESC"));
}

/* model-line := model text */
bool parse_model(struct compiler *compiler, const char *at)
{
    char name[NAME_SIZE];
    size_t length = 0;
    const struct model *model = NULL;
    struct error error;
    while (length + 1 < sizeof name && (isalnum((uint8_t)at[length]) || at[length] == '-'))
        length++;
    snprintf(name, sizeof name, "%.*s", (int)length, at);
    compiler->here.at = at + length;
    if (!model_require(name, &model, &error)) {
        if ((uint8_t)at[length] >= 0x80 && !text_blank(at + length))
            lex_report_unexpected(compiler, "a model's name");
        else
            report_error(compiler, place_at(compiler, at), "%s", error.text);
        compiler->stopped = true;
        return false;
    }
    if (compiler->project->model && compiler->project->model != model)
        return reject(compiler, at, "the project is already for the %s",
                      compiler->project->model->name);
    if (!compiler->project->model && compiler->picture.max_width == 0) {
        const struct picture_options defaults = picture_defaults(model);
        compiler->picture.max_width = defaults.max_width;
        compiler->picture.max_height = defaults.max_height;
    }
    compiler->project->model = model;
    return parse_project_name(compiler, model);
}

bool parse_path(struct compiler *compiler)
{
    buffer_truncate(&compiler->path, 0);
    buffer_truncate(&compiler->path_base, 0);
    path_add_folder(&compiler->path_base, buffer_text(&compiler->here.source->path));
    if (!lex_file_name(compiler, &compiler->path))
        return false;
    if (*path_name(buffer_text(&compiler->path)))
        buffer_u8(&compiler->path, '/');
    return check_memory(compiler, &compiler->path) && check_memory(compiler, &compiler->path_base);
}

/* A drive of the author's computer means nothing here, so only the name counts then. */
bool parse_destination(struct compiler *compiler)
{
    struct buffer *destination = &compiler->project->destination;
    struct buffer name = {0};
    const bool ok = lex_file_name(compiler, &name);
    const char *path = is_windows_absolute(buffer_text(&name)) ? path_name(buffer_text(&name))
                                                               : buffer_text(&name);
    buffer_truncate(destination, 0);
    if (*path)
        buffer_print(destination, "%s%s", *path == '/' ? "" : buffer_text(&compiler->main_folder),
                     path);
    buffer_free(&name);
    return ok && check_memory(compiler, destination);
}

bool parse_code_table(struct compiler *compiler)
{
    return parse_bounded(compiler, "the table's number", 0, 255, &compiler->code_table);
}

/* port := baud? device-name? */
bool parse_port(struct compiler *compiler)
{
    struct span device;
    if (lex_more(compiler) && !lex_at_quote(compiler) &&
        !parse_bounded(compiler, "the baud rate", 0, 4000000, &compiler->project->baud))
        return false;
    return !lex_more(compiler) || lex_quoted(compiler, &device);
}

bool parse_address(struct compiler *compiler)
{
    return parse_bounded(compiler, "the address", 0, 255, &compiler->project->address);
}

/* For what only steers the maker's own programs. */
bool parse_ignored(struct compiler *compiler)
{
    int64_t value = 0;
    return !lex_more(compiler) || parse_expression(compiler, &value);
}

bool parse_max_size(struct compiler *compiler)
{
    struct picture_options options = compiler->picture;
    options.proportional = 1;
    if (!parse_bounded(compiler, "the width", 1, LIMIT_PICTURE_SIDE, &options.max_width) ||
        !parse_bounded(compiler, "the height", 1, LIMIT_PICTURE_SIDE, &options.max_height) ||
        (lex_more(compiler) &&
         !parse_bounded(compiler, "the proportional flag", 0, 1, &options.proportional)))
        return false;
    compiler->picture = options;
    return true;
}

bool parse_picture_setting(struct compiler *compiler, const struct picture_setting *setting)
{
    lex_more(compiler);
    const char *at = compiler->here.at;
    int64_t value = 0;
    struct error error;
    return parse_expression(compiler, &value) &&
           (picture_set(&compiler->picture, setting, value, &error) ||
            reject(compiler, at, "%s", error.text));
}

bool parse_log_width(struct compiler *compiler)
{
    return parse_bounded(compiler, "the number of columns", 0, 255, &compiler->exports.log_columns);
}

bool parse_export_overview(struct compiler *compiler)
{
    return parse_bounded(compiler, "the choice", 0, 3, &compiler->exports.overview);
}

bool parse_export_winfont(struct compiler *compiler)
{
    return parse_bounded(compiler, "the choice", 0, 1, &compiler->exports.winfont);
}

/* export-macro := choice quoted? file-name? */
bool parse_export_macro(struct compiler *compiler)
{
    struct export_settings *exports = &compiler->exports;
    struct span type = span_of_text("unsigned char");
    /* The choice is for the macros that follow, so the open one ends here. */
    export_open_macro(compiler);
    compiler->macro = NO_MACRO;
    buffer_truncate(&exports->macro_type, 0);
    buffer_truncate(&exports->macro_file, 0);
    if (!parse_bounded(compiler, "the choice", 0, 3, &exports->macros) ||
        (lex_more(compiler) && lex_at_quote(compiler) &&
         (!lex_quoted(compiler, &type) ||
          !export_check_type(compiler, (const char *)type.data, type))))
        return false;
    buffer_append(&exports->macro_type, type);
    return check_memory(compiler, &exports->macro_type) &&
           (!lex_more(compiler) || lex_file_name(compiler, &exports->macro_file));
}

bool parse_layout(struct compiler *compiler)
{
    lex_more(compiler);
    const char *at = compiler->here.at;
    struct span quoted;
    struct buffer text = {0};
    struct error error;
    if (!lex_quoted(compiler, &quoted))
        return false;
    buffer_append(&text, quoted);
    const bool ok = check_memory(compiler, &text) &&
                    (compiler->options->layout ||
                     layout_parse(&compiler->project->layout, buffer_text(&text), &error) ||
                     reject(compiler, at, "%s", error.text));
    buffer_free(&text);
    return ok;
}

bool parse_memory(struct compiler *compiler)
{
    return parse_bounded(compiler, "the size in kB", 1, 65535, &compiler->project->memory_kb);
}
