/* Where the file that a source names is looked for. kmc(5) gives the order under FILES. */
#include "formats/base/file.h"
#include "lib/kmc/compiler.h"
#include "lib/stock/stock.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    STAND_INS_NAMED = 3
};

struct search {
    struct compiler *compiler;
    const char *name;
    struct buffer joined; /* the Path and the name */
    struct buffer *found;
    enum lookup result;
    bool barred;        /* from some place on the way */
    struct error error; /* why it failed, or else why it was first barred */
};

bool is_windows_absolute(const char *path)
{
    return (isalpha((uint8_t)path[0]) && path[1] == ':') || (path[0] == '/' && path[1] == '/');
}

/* Does nothing once the search has an answer. */
static void try_at(struct search *search, const char *base, const char *name, bool ignore_case)
{
    if (search->result != LOOKUP_MISSING || is_windows_absolute(name))
        return;
    struct error error;
    const enum lookup result =
        folders_follow(&search->compiler->folders, base, name, ignore_case, search->found, &error);
    if (result == LOOKUP_FAILED || (result == LOOKUP_BARRED && !search->barred))
        search->error = error;
    if (result == LOOKUP_BARRED)
        search->barred = true;
    else
        search->result = result;
}

/* A path that memory was too short for may have led to the wrong file, or to none. */
static void release(struct search *search, struct buffer *path)
{
    if (!buffer_check(path, &search->error))
        search->result = LOOKUP_FAILED;
    buffer_free(path);
}

static void try_beside_sources(struct search *search)
{
    const struct compiler *compiler = search->compiler;
    struct buffer folder = {0};
    path_add_folder(&folder, buffer_text(&compiler->here.source->path));
    for (int ignore_case = 0; ignore_case < 2; ignore_case++) {
        if (compiler->path.size > 0)
            try_at(search, buffer_text(&compiler->path_base), buffer_text(&search->joined),
                   ignore_case);
        if (!compiler->here.source->stock)
            try_at(search, buffer_text(&folder), search->name, ignore_case);
        try_at(search, buffer_text(&compiler->main_folder), search->name, ignore_case);
    }
    release(search, &folder);
}

static int count_parents(const char *folder)
{
    char *real = realpath(*folder ? folder : ".", NULL);
    int count = 0;
    for (const char *c = real; c && *c; c++)
        count += *c == '/' && c[1];
    free(real);
    return count;
}

/* The longest tail of an absolute path, under the project's folder or its parents. */
static void try_tails(struct search *search)
{
    const struct buffer *project = &search->compiler->main_folder;
    const int parents = count_parents(buffer_text(project));
    struct buffer base = {0};
    for (const char *tail = strchr(buffer_text(&search->joined), '/'); tail;
         tail = strchr(tail + 1, '/')) {
        buffer_truncate(&base, 0);
        buffer_append(&base, buffer_span(project));
        for (int level = 0; tail[1] != '/' && level <= parents; level++) {
            try_at(search, buffer_text(&base), tail + 1, true);
            buffer_print(&base, "../");
        }
    }
    release(search, &base);
}

static void try_include_folders(struct search *search)
{
    const struct kmc_options *options = search->compiler->options;
    for (size_t i = 0; i < options->include_count; i++) {
        const char *folder = options->include_folders[i];
        struct buffer base = {0};
        buffer_print(&base, "%s%s", folder, *path_name(folder) ? "/" : "");
        try_at(search, buffer_text(&base), buffer_text(&search->joined), true);
        try_at(search, buffer_text(&base), search->name, true);
        try_at(search, buffer_text(&base), path_name(search->name), true);
        release(search, &base);
    }
}

static void search_disk(struct search *search)
{
    const struct buffer *path = &search->compiler->path;
    const bool absolute = is_windows_absolute(search->name) || search->name[0] == '/';
    buffer_print(&search->joined, "%s%s", absolute ? "" : buffer_text(path), search->name);
    try_beside_sources(search);
    if (is_windows_absolute(buffer_text(&search->joined)) || *buffer_text(&search->joined) == '/')
        try_tails(search);
    try_include_folders(search);
    release(search, &search->joined);
}

/* Include files are no stand-ins: they hold the same names and numbers as the maker's. */
static void note_stand_in(struct compiler *compiler, const struct named_file *file,
                          const char *name)
{
    if (file->stock_only || path_has_extension(name, ".kmi"))
        return;
    if (compiler->stand_in_count == 0)
        compiler->first_stand_in =
            compiler->here.source->stock ? compiler->user_place : place_at(compiler, file->at);
    if (compiler->stand_in_count++ < STAND_INS_NAMED)
        buffer_print(&compiler->stand_in_names, "%s%s", compiler->stand_in_names.size ? ", " : "",
                     name);
}

void report_stand_ins(struct compiler *compiler)
{
    if (compiler->stand_in_count == 0)
        return;
    if (compiler->stand_in_count > STAND_INS_NAMED)
        buffer_print(&compiler->stand_in_names, " and %d more",
                     compiler->stand_in_count - STAND_INS_NAMED);
    report_warning(compiler, WARNING_STAND_IN, compiler->first_stand_in,
                   "using free stand-ins for the maker's %s, which look different; to use the "
                   "originals, name their folder with -I",
                   buffer_text(&compiler->stand_in_names));
}

static const struct stock_file *find_in_stock(const struct compiler *compiler, const char *name)
{
    const struct model *model = compiler->project->model;
    return model ? stock_find(model, path_name(name)) : NULL;
}

static bool reject_missing(struct compiler *compiler, const char *name,
                           const struct named_file *file)
{
    const struct model *model = compiler->project->model;
    if (file->stock_only && !require_model(compiler, file->at))
        return false;
    /* A picture of the user's own is often one letter from a stock one. */
    const bool may_be_stock =
        file->stock_only || path_has_extension(name, ".kmi") || path_has_extension(name, ".fxt");
    const char *nearest = model && may_be_stock ? nearest_stock_file(model, path_name(name)) : NULL;
    if (file->stock_only && nearest)
        return reject(compiler, file->at, "there is no stock file <%s>; did you mean <stock:%s>?",
                      name, nearest);
    if (file->stock_only)
        return reject(compiler, file->at,
                      "there is no stock file <%s> for the %s; kmc(5) lists them under FILES", name,
                      model->name);
    if (nearest)
        return reject(
            compiler, file->at,
            "cannot find the file <%s>; did you mean <stock:%s>? If not, -I adds a folder", name,
            nearest);
    return reject(compiler, file->at, "cannot find the file <%s>%s%s%s", name,
                  compiler->path.size ? " under the Path <" : "", buffer_text(&compiler->path),
                  compiler->path.size ? "> or beside the source; -I adds a folder"
                                      : "; -I adds a folder to look in");
}

static bool take_from_stock(struct compiler *compiler, const char *name, struct named_file *file)
{
    const struct stock_file *stock = find_in_stock(compiler, name);
    if (!stock)
        return reject_missing(compiler, name, file);
    file->stock = stock;
    buffer_truncate(&file->path, 0);
    buffer_print(&file->path, STOCK_PREFIX "%s", stock->name);
    buffer_append(&file->bytes, stock->bytes);
    note_stand_in(compiler, file, stock->name);
    return check_memory(compiler, &file->bytes);
}

static bool locate(struct compiler *compiler, const char *name, struct named_file *file)
{
    const bool prefixed = span_starts(span_of_text(name), STOCK_PREFIX);
    struct search search = {.compiler = compiler, .name = name, .found = &file->path};
    file->stock_only = prefixed || compiler->here.source->stock_only;
    if (!file->stock_only)
        search_disk(&search);
    if (!check_memory(compiler, &file->path))
        return false;
    if (search.result == LOOKUP_FAILED)
        return reject(compiler, file->at, "%s", search.error.text);
    if (search.result == LOOKUP_MISSING && search.barred && !find_in_stock(compiler, name))
        return reject(compiler, file->at, "looking for <%s>: %s", name, search.error.text);
    return search.result == LOOKUP_FOUND ||
           take_from_stock(compiler, name + (prefixed ? strlen(STOCK_PREFIX) : 0), file);
}

bool file_locate(struct compiler *compiler, struct named_file *file)
{
    struct buffer name = {0};
    lex_more(compiler);
    *file = (struct named_file){.at = compiler->here.at};
    const bool ok = lex_file_name(compiler, &name) && locate(compiler, buffer_text(&name), file);
    buffer_free(&name);
    return ok;
}

bool file_load(struct compiler *compiler, struct named_file *file)
{
    struct error error;
    if (!check_memory(compiler, &file->path))
        return false;
    if (file->stock)
        return true;
    if (!file_read(buffer_text(&file->path), &file->bytes, &error))
        return reject(compiler, file->at, "%s", error.text);
    return note_input(compiler, buffer_text(&file->path));
}

bool file_open(struct compiler *compiler, struct named_file *file)
{
    return file_locate(compiler, file) && file_load(compiler, file);
}

void file_close(struct named_file *file)
{
    buffer_free(&file->path);
    buffer_free(&file->bytes);
}

bool note_input(struct compiler *compiler, const char *path)
{
    struct kmc_project *project = compiler->project;
    size_t known = 0;
    if (map_get(&compiler->inputs, span_of_text(path), &known))
        return true;
    struct buffer *inputs = array_grow(project->inputs, project->input_count, sizeof *inputs);
    if (!inputs)
        return reject_memory(compiler);
    project->inputs = inputs;
    struct buffer *input = &inputs[project->input_count++];
    buffer_append(input, span_of_text(path));
    return (!input->failed && map_put(&compiler->inputs, span_of_text(path), 0)) ||
           reject_memory(compiler);
}
