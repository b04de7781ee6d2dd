/* One build from start to end: definitions, sources, checks, and the memory image. */
#include "formats/base/file.h"
#include "lib/device/rebase.h"
#include "lib/kmc/check/check.h"
#include "lib/kmc/compiler.h"

#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_NAMED = 5
};

/* The largest object that comes after `previous` in order of size, or NULL. */
static const struct object *next_largest(const struct object_table *table,
                                         const struct object *previous)
{
    const struct object *best = NULL;
    for (size_t i = 0; i < table->count; i++) {
        const struct object *object = &table->objects[i];
        const size_t size = object->bytes.size;
        const bool follows = !previous || size < previous->bytes.size ||
                             (size == previous->bytes.size && object > previous);
        if (follows && size > (best ? best->bytes.size : 0))
            best = object;
    }
    return best;
}

static void report_overflow(struct compiler *compiler, size_t excess)
{
    const struct kmc_project *project = compiler->project;
    const struct object *largest = next_largest(&project->objects, NULL);
    const struct object *object = largest;
    struct buffer list = {0};
    for (int i = 0; object && i < LARGEST_NAMED;
         i++, object = next_largest(&project->objects, object)) {
        char name[OBJECT_NAME_SIZE];
        buffer_print(&list, "%s%s (%zu byte%s)", i ? ", " : "", object_name(object->id, name),
                     object->bytes.size, plural(object->bytes.size));
    }
    if (project->memory_kb < project->model->expanded_memory_kb)
        buffer_print(&list, "; for an expanded module, give --memory %d",
                     project->model->expanded_memory_kb);
    report_error(
        compiler,
        largest ? compiler->definitions[largest - project->objects.objects] : compiler->here,
        "the project overflows the %d kB of memory by %zu byte%s; the largest objects are %s",
        project->memory_kb, excess, plural(excess), buffer_text(&list));
    buffer_free(&list);
}

static void pack(struct compiler *compiler)
{
    struct kmc_project *project = compiler->project;
    const struct model *model = project->model;
    struct error error;
    if (compiler->options->memory_kb)
        project->memory_kb = compiler->options->memory_kb;
    if (!project->memory_kb)
        project->memory_kb = model->memory_kb;
    if (!model_check_memory(model, project->memory_kb, &error) ||
        !stored_pack(model, &project->layout, &project->objects, buffer_span(&project->name),
                     &project->image, &error)) {
        report_error(compiler, compiler->here, "%s", error.text);
        return;
    }
    const size_t end = image_end(&project->image);
    const size_t capacity = (size_t)project->memory_kb * 1024;
    if (end > capacity) {
        report_overflow(compiler, end - capacity);
        return;
    }
    const struct rebase rebase = {compiler->options->base, model, &project->layout,
                                  project->memory_kb};
    if (rebase.base)
        rebase_image(&rebase, &project->objects, &project->image, &project->base_remark);
    map_source_lines(compiler);
}

/* Whether an object is listed in a table whose place the user has not given. */
static bool uses_guessed_table(const struct kmc_project *project)
{
    const struct eep_move *moves = project->layout.moves;
    bool guessed = !moves[PART_OBJECTS].named;
    for (size_t i = 0; i < project->objects.count; i++) {
        const struct object *object = &project->objects.objects[i];
        const enum eep_part part = eep_part_of(project->model->eep_layout, object->id);
        guessed |= object->bytes.size > 0 && part < PART_COUNT && !moves[part].named;
    }
    return guessed;
}

static void warn_of_inferred_layout(struct compiler *compiler)
{
    const struct kmc_project *project = compiler->project;
    struct buffer kinds = {0};
    for (enum object_kind kind = 0; project->model->format == FORMAT_DF && kind < KIND_COUNT;
         kind++)
        if (project->layout.slots.kinds[kind].inferred &&
            objects_have_kind(&project->objects, kind))
            slots_add_text(&kinds, kind, project->layout.slots.kinds[kind].slot);
    if (kinds.size > 0)
        report_warning(compiler, WARNING_UNCONFIRMED_LAYOUT, compiler->here,
                       "the directory slots %s are inferred, not seen in a vendor file; edip-flash "
                       "--self-test checks them",
                       buffer_text(&kinds));
    if (project->model->layout_inferred && uses_guessed_table(project))
        report_warning(compiler, WARNING_UNCONFIRMED_LAYOUT, compiler->here,
                       "the memory layout of the %s is inferred, not seen in a vendor file; "
                       "edip-flash --self-test checks it",
                       project->model->name);
    buffer_free(&kinds);
}

static void pass_warning_on(void *compiler, enum kmc_warning warning, struct place place,
                            const char *text)
{
    report_warning(compiler, warning, place, "%s", text);
}

static void check(struct compiler *compiler)
{
    const struct checked_project project = {.model = compiler->project->model,
                                            .objects = &compiler->project->objects,
                                            .definitions = compiler->definitions,
                                            .characters = compiler->characters,
                                            .codes = compiler->project->codes,
                                            .code_count = compiler->project->code_count,
                                            .sites = compiler->calls,
                                            .site_count = compiler->call_count,
                                            .warn = pass_warning_on,
                                            .context = compiler};
    if (!check_project(&project, &compiler->project->turns_screen))
        report_memory(compiler);
}

static bool read_sources(struct compiler *compiler)
{
    const struct named_file *file = compiler->main_file;
    path_add_folder(&compiler->main_folder, buffer_text(&file->path));
    charset_load_windows(&compiler->windows_1252);
    definitions_compile(compiler);
    if (!check_memory(compiler, &file->path) || !check_memory(compiler, &compiler->main_folder) ||
        !note_input(compiler, buffer_text(&file->path)) || !compile_source(compiler, file))
        return false;
    definitions_settle_rest(compiler);
    return true;
}

static int by_character(const void *first, const void *second)
{
    return (int)((const struct kmc_code *)first)->character -
           (int)((const struct kmc_code *)second)->character;
}

static void list_codes(struct code_plan *plan, struct kmc_project *project)
{
    project->has_auto_codes = true;
    project->codes = calloc(plan->count + 1, sizeof *project->codes);
    plan->failed |= !project->codes;
    if (plan->failed)
        return;
    for (size_t i = 0; i < plan->count; i++) {
        const struct planned_character *planned = &plan->characters[i];
        if (planned->character >= 0x80 && planned->code != NO_CODE)
            project->codes[project->code_count++] =
                (struct kmc_code){planned->character, (uint8_t)planned->code};
    }
    qsort(project->codes, project->code_count, sizeof *project->codes, by_character);
}

void survey_project(struct compiler *compiler)
{
    struct kmc_project project = {.layout = layout_default()};
    struct compiler surveyor = {.options = compiler->options,
                                .project = &project,
                                .here.source = compiler->here.source,
                                .coding = compiler->coding,
                                .surveying = true,
                                .main_file = compiler->main_file,
                                .macro = NO_MACRO};
    read_sources(&surveyor);
    compiler_free(&surveyor);
    kmc_project_free(&project);
    code_plan_settle(&compiler->coding->plan);
    list_codes(&compiler->coding->plan, compiler->project);
    compiler->coding->planned = true;
}

static void compile(struct compiler *compiler)
{
    const char *layout = compiler->options->layout;
    struct error error;
    if (layout && !layout_parse(&compiler->project->layout, layout, &error)) {
        report_error(compiler, compiler->here, "%s", error.text);
        return;
    }
    if (!read_sources(compiler))
        return;
    export_open_macro(compiler);
    export_log(compiler);
    if (compiler->errors > 0 || !require_model(compiler, compiler->here.at))
        return;
    report_stand_ins(compiler);
    check(compiler);
    warn_of_inferred_layout(compiler);
    pack(compiler);
}

void compiler_free(struct compiler *compiler)
{
    while (compiler->sources) {
        struct source *source = compiler->sources;
        compiler->sources = source->next;
        buffer_free(&source->path);
        buffer_free(&source->text);
        free(source);
    }
    struct buffer *const buffers[] = {
        &compiler->main_folder,        &compiler->path, &compiler->path_base,
        &compiler->stand_in_names,     &compiler->log,  &compiler->exports.macro_type,
        &compiler->exports.macro_file,
    };
    for (size_t i = 0; i < COUNT_OF(buffers); i++)
        buffer_free(buffers[i]);
    folders_free(&compiler->folders);
    font_catalogue_free(&compiler->installed_fonts);
    map_free(&compiler->inputs);
    map_free(&compiler->export_names);
    map_free(&compiler->code_tables);
    for (size_t i = 0; i < compiler->project->objects.count; i++)
        buffer_free(&compiler->characters[i]);
    for (size_t i = 0; i < compiler->call_count; i++)
        buffer_free(&compiler->calls[i].characters);
    free(compiler->characters);
    free(compiler->definitions);
    free(compiler->calls);
}

/* Without `text`, reads the file. */
static bool build(const char *path, const struct span *text, const struct kmc_options *options,
                  struct kmc_project *project)
{
    struct named_file file = {0};
    struct error error;
    buffer_print(&file.path, "%s", path);
    const struct source whole = {.path = file.path}; /* for what concerns no single line */
    struct coding coding = {0};
    struct compiler compiler = {.options = options,
                                .project = project,
                                .here.source = &whole,
                                .coding = &coding,
                                .main_file = &file,
                                .picture = picture_defaults(NULL),
                                .macro = NO_MACRO};
    *project = (struct kmc_project){.layout = layout_default(), .address = -1};
    if (text)
        buffer_append(&file.bytes, *text);
    if (text || file_read(path, &file.bytes, &error))
        compile(&compiler);
    else
        report_error(&compiler, compiler.here, "%s",
                     strrchr(error.text, ':') ? strrchr(error.text, ':') + 2 : error.text);
    compiler_free(&compiler);
    code_plan_free(&coding.plan);
    file_close(&file);
    return compiler.errors == 0;
}

bool kmc_build(const char *path, const struct kmc_options *options, struct kmc_project *project)
{
    return build(path, NULL, options, project);
}

bool kmc_build_text(const char *path, struct span text, const struct kmc_options *options,
                    struct kmc_project *project)
{
    return build(path, &text, options, project);
}

void kmc_project_free(struct kmc_project *project)
{
    for (size_t i = 0; i < project->input_count; i++)
        buffer_free(&project->inputs[i]);
    for (size_t i = 0; i < project->constant_count; i++) {
        buffer_free(&project->constants[i].name);
        typed_text_free(&project->constants[i].text);
    }
    for (size_t i = 0; i < project->export_count; i++) {
        buffer_free(&project->exports[i].name);
        buffer_free(&project->exports[i].bytes);
    }
    free(project->inputs);
    free(project->constants);
    free(project->codes);
    map_free(&project->constant_places);
    free(project->exports);
    buffer_free(&project->name);
    buffer_free(&project->destination);
    buffer_free(&project->base_remark);
    objects_free(&project->objects);
    image_free(&project->image);
    source_map_free(&project->sources);
    *project = (struct kmc_project){0};
}
