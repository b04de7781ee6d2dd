/* The directives by name, and those that only change a setting. */
#include "formats/base/file.h"
#include "formats/base/text.h"
#include "lib/kmc/compiler.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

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
    if (name->failed)
        return reject_memory(compiler);
    return ok && ((strlen(buffer_text(name)) == name->size && !strchr(buffer_text(name), ESCAPE)) ||
                  reject(compiler, at, "the project name cannot hold NUL or ESC"));
}

/* model-line := model text */
static bool parse_model(struct compiler *compiler, const char *at)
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

static bool parse_path(struct compiler *compiler)
{
    buffer_truncate(&compiler->path, 0);
    buffer_truncate(&compiler->path_base, 0);
    path_add_folder(&compiler->path_base, buffer_text(&compiler->here.source->path));
    if (!lex_file_name(compiler, &compiler->path))
        return false;
    if (*path_name(buffer_text(&compiler->path)))
        buffer_u8(&compiler->path, '/');
    return true;
}

/* A drive of the author's computer means nothing here, so only the name counts then. */
static bool parse_destination(struct compiler *compiler)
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
    return ok;
}

static bool parse_code_table(struct compiler *compiler)
{
    return parse_bounded(compiler, "the table's number", 0, 255, &compiler->code_table);
}

/* port := baud? device-name? */
static bool parse_port(struct compiler *compiler)
{
    struct span device;
    if (lex_more(compiler) && !lex_at_quote(compiler) &&
        !parse_bounded(compiler, "the baud rate", 0, 4000000, &compiler->project->baud))
        return false;
    return !lex_more(compiler) || lex_quoted(compiler, &device);
}

static bool parse_address(struct compiler *compiler)
{
    return parse_bounded(compiler, "the address", 0, 255, &compiler->project->address);
}

/* For what only steers the maker's own programs. */
static bool parse_ignored(struct compiler *compiler)
{
    int64_t value = 0;
    return !lex_more(compiler) || parse_expression(compiler, &value);
}

static bool parse_max_size(struct compiler *compiler)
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

static bool parse_picture_setting(struct compiler *compiler, const struct picture_setting *setting)
{
    lex_more(compiler);
    const char *at = compiler->here.at;
    int64_t value = 0;
    struct error error;
    return parse_expression(compiler, &value) &&
           (picture_set(&compiler->picture, setting, value, &error) ||
            reject(compiler, at, "%s", error.text));
}

static bool parse_log_width(struct compiler *compiler)
{
    return parse_bounded(compiler, "the number of columns", 0, 255, &compiler->exports.log_columns);
}

static bool parse_export_overview(struct compiler *compiler)
{
    return parse_bounded(compiler, "the choice", 0, 3, &compiler->exports.overview);
}

static bool parse_export_winfont(struct compiler *compiler)
{
    return parse_bounded(compiler, "the choice", 0, 1, &compiler->exports.winfont);
}

/* export-macro := choice quoted? file-name? */
static bool parse_export_macro(struct compiler *compiler)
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
    return !lex_more(compiler) || lex_file_name(compiler, &exports->macro_file);
}

static bool parse_layout(struct compiler *compiler)
{
    lex_more(compiler);
    const char *at = compiler->here.at;
    struct span quoted;
    struct buffer text = {0};
    struct error error;
    if (!lex_quoted(compiler, &quoted))
        return false;
    buffer_append(&text, quoted);
    const bool ok = compiler->options->layout ||
                    layout_parse(&compiler->project->layout, buffer_text(&text), &error) ||
                    reject(compiler, at, "%s", error.text);
    buffer_free(&text);
    return ok;
}

static bool parse_memory(struct compiler *compiler)
{
    return parse_bounded(compiler, "the size in kB", 1, 65535, &compiler->project->memory_kb);
}

static const struct {
    const char *name;
    bool (*parse)(struct compiler *compiler);
} settings[] = {
    {"Include", parse_include},
    {"Path", parse_path},
    {"Destination", parse_destination},
    {"CodeTable", parse_code_table},
    {"AutoCodeTable", parse_auto_code_table},
    {"COM", parse_port},
    {"USB", parse_port},
    {"RS485ADR", parse_address},
    {"AutoScan", parse_ignored},
    {"Verify", parse_ignored},
    {"Simulation", parse_ignored},
    {"MaxSize", parse_max_size},
    {"LogFontWidth", parse_log_width},
    {"ExportOverview", parse_export_overview},
    {"ExportWinFont", parse_export_winfont},
    {"ExportMacro", parse_export_macro},
    {"Layout", parse_layout},
    {"Memory", parse_memory},
};

static const struct {
    const char *name;
    enum object_kind kind;
    bool (*parse)(struct compiler *compiler, const char *at, struct object_id id);
} objects[] = {
    {"String", KIND_STRING, parse_string_object},
    {"Font", KIND_FONT, parse_font},
    {"WinFont", KIND_FONT, parse_winfont},
    {"Pattern", KIND_PATTERN, parse_picture_object},
    {"Border", KIND_BORDER, parse_picture_object},
    {"Button", KIND_BUTTON, parse_picture_object},
    {"Picture", KIND_PICTURE, parse_picture_object},
    {"Animation", KIND_ANIMATION, parse_picture_object},
    {"Instrument", KIND_INSTRUMENT, parse_instrument},
};

/* Rewrites the German and other spellings that real sources use. */
static void respell(struct compiler *compiler, const char *at, char name[NAME_SIZE])
{
    static const char *const stems[][2] = {
        {"Menue", "Menu"},      {"Menü", "Menu"},       {"Analoge", "Analog"},
        {"Analogue", "Analog"}, {"Prozess", "Process"},
    };
    const size_t length = strlen(name);
    if (strncasecmp(name, "COM", 3) == 0 && strspn(name + 3, "0123456789") == length - 3)
        name[3] = '\0';
    char *ending = name + (length < 5 ? length : length - 5);
    if (strcasecmp(ending, "Marco") == 0)
        report_warning(compiler, WARNING_SPELLING, place_at(compiler, at),
                       "taking '%s' as '%.*sMacro', as the maker's compiler does", name,
                       (int)(ending - name), name);
    else if (strcasecmp(ending, "Makro") != 0 && strcasecmp(ending, "Macro") != 0)
        return;
    *ending = '\0';
    const char *stem = name;
    for (size_t i = 0; i < COUNT_OF(stems); i++)
        stem = strcasecmp(name, stems[i][0]) == 0 ? stems[i][1] : stem;
    const size_t stem_length = strlen(stem);
    memmove(name, stem, stem_length);
    memcpy(name + stem_length, "Macro", sizeof "Macro");
}

/* Whether the typed name is `known`; if not, it may still be the nearest. */
static bool is_named(struct suggestion *name, const char *known)
{
    if (strcasecmp(name->typed, known) == 0)
        return true;
    if (name->distance >= 0)
        suggestion_offer(name, known);
    return false;
}

/* Parses the directive if there is one of this name, and says so in `found`. */
static bool dispatch(struct compiler *compiler, const char *at, struct suggestion *name,
                     bool *found)
{
    struct object_id id;
    *found = true;
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++)
        if (kind_is_macro(kind) && kind != KIND_SYSTEM && is_named(name, kind_directive(kind)))
            return parse_macro_heading(compiler, at, kind, 0);
    for (int number = 0; number < SYSTEM_MACRO_COUNT; number++)
        if (is_named(name, system_macro_name(number)))
            return parse_macro_heading(compiler, at, KIND_SYSTEM, number);
    for (size_t i = 0; i < COUNT_OF(objects); i++)
        if (is_named(name, objects[i].name))
            return parse_object_id(compiler, at, objects[i].kind, &id) &&
                   objects[i].parse(compiler, at, id);
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        if (is_named(name, settings[i].name))
            return settings[i].parse(compiler);
    for (size_t i = 0; picture_setting_at(i); i++)
        if (is_named(name, picture_setting_at(i)->directive))
            return parse_picture_setting(compiler, picture_setting_at(i));
    if (is_named(name, "Raw"))
        return parse_raw_object(compiler, at);
    if (is_named(name, "Bytes"))
        return parse_macro_bytes(compiler, at);
    *found = false;
    return false;
}

/* directive := name ':'? arguments ':'? */
bool parse_directive(struct compiler *compiler)
{
    const char *at = lex_cursor(compiler);
    char name[NAME_SIZE];
    bool found = false;
    if (strncasecmp(at, "eDIP", 4) == 0 ||
        (strncasecmp(at, "KIT", 3) == 0 && isdigit((uint8_t)at[3])))
        return parse_model(compiler, at);
    if (!lex_name(compiler, name))
        return false;
    respell(compiler, at, name);
    /* The first round skips the search for near names, which only an error needs. */
    struct suggestion suggestion = {.typed = name, .distance = -1};
    const bool ok = dispatch(compiler, at, &suggestion, &found);
    if (found)
        return ok;
    suggestion.distance = 0;
    dispatch(compiler, at, &suggestion, &found);
    report_unknown(compiler, at, "directive", &suggestion);
    if (compiler->macro == NO_MACRO)
        compiler->macro = DISCARDED_MACRO;
    return false;
}
