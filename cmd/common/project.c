#include "cmd/common/project.h"

#include "cmd/common/diagnostic.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool word_list_add(void *list, const char *word, struct error *error)
{
    struct word_list *words = list;
    const char **grown = array_grow(words->words, words->count, sizeof *grown);
    if (!grown)
        return fail_memory(error);
    words->words = grown;
    grown[words->count++] = word;
    return true;
}

static bool apply_warning(void *context, const char *value, struct error *error)
{
    struct build_settings *settings = context;
    const bool off = strncmp(value, "no-", 3) == 0;
    const char *name = value + (off ? 3 : 0);
    unsigned bits = strcmp(name, "all") == 0 ? KMC_ALL_WARNINGS : 0;
    if (strcmp(name, "error") == 0) {
        settings->options.warnings_are_errors = !off;
        return true;
    }
    for (enum kmc_warning warning = 0; warning < WARNING_COUNT; warning++)
        bits |= strcmp(name, kmc_warning_name(warning)) == 0 ? 1U << warning : 0;
    *(off ? &settings->silenced : &settings->options.warnings) |= bits;
    return bits || fail(error, "there is no warning named '%s'; edipc(1) lists them", name);
}

static bool apply_dependency(void *context, const char *value, struct error *error)
{
    struct build_settings *settings = context;
    struct buffer *word = *value == 'F' ? &settings->dependency_file : &settings->dependency_target;
    settings->dependencies |= *value == 'D' || *value == 'F';
    settings->phony |= *value == 'P';
    if (*value != 'F' && *value != 'T')
        return strcmp(value, "D") == 0 || strcmp(value, "P") == 0 ||
               fail(error, "expected -MD, -MF FILE, -MT TARGET or -MP");
    buffer_truncate(word, 0);
    buffer_print(word, "%s", value + 1);
    return buffer_check(word, error);
}

static bool apply_layout(void *context, const char *value, struct error *error)
{
    struct layout *layout = context;
    *layout = layout_default();
    return layout_parse(layout, value, error);
}

void layout_option_add(struct cli *cli, struct layout *layout, const char **text)
{
    *layout = layout_default();
    cli_add(cli, (struct cli_option){0, "layout", "KIND=PLACE,...",
                                     "choose the slots or table addresses that are inferred",
                                     .text = text, .apply = apply_layout, .context = layout});
}

void build_settings_init(struct build_settings *settings)
{
    *settings = (struct build_settings){.options = {.warnings = KMC_DEFAULT_WARNINGS,
                                                    .threads = (int)sysconf(_SC_NPROCESSORS_ONLN),
                                                    .report = diagnostic_print},
                                        .layout = layout_default()};
}

void constant_options_add(struct cli *cli, struct build_settings *settings)
{
    build_settings_init(settings);
    cli_add(cli, (struct cli_option){'I', NULL, "DIR", "also look for files in DIR",
                                     .apply = word_list_add, .context = &settings->folders});
    cli_add(cli, (struct cli_option){'D', NULL, "NAME=VALUE",
                                     "set a constant, in place of the source's first value",
                                     .apply = word_list_add, .context = &settings->definitions});
}

void source_options_add(struct cli *cli, struct build_settings *settings)
{
    constant_options_add(cli, settings);
    cli_add(cli, (struct cli_option){
                     0, "memory", "KB", "the display's memory, if it is not the usual size",
                     .number = &settings->options.memory_kb, .min = 1, .max = 65535});
}

void build_options_add(struct cli *cli, struct build_settings *settings, bool outputs)
{
    struct kmc_options *options = &settings->options;
    source_options_add(cli, settings);
    cli_add(cli, (struct cli_option){'W', NULL, "all, -Werror, -Wno-NAME",
                                     "add all warnings, make them errors, or drop one",
                                     .apply = apply_warning, .context = settings});
    layout_option_add(cli, &settings->layout, &options->layout);
    if (!outputs)
        return;
    cli_add(cli, (struct cli_option){'M', NULL, "D, -MF FILE, -MT TARGET, -MP",
                                     "write the dependencies for Make", .apply = apply_dependency,
                                     .context = settings});
    cli_add(cli, (struct cli_option){0, "header", "FILE",
                                     "write the constants and checksums as a C header",
                                     .text = &settings->header});
    cli_add(cli, (struct cli_option){0, "map", "FILE", "list what uses the memory",
                                     .text = &settings->map});
    cli_add(cli, (struct cli_option){'j', "jobs", "N", "use N threads (default: one for each core)",
                                     .number = &options->threads, .min = 1, .max = 1024});
}

const struct kmc_options *build_settings_options(struct build_settings *settings)
{
    struct kmc_options *options = &settings->options;
    options->include_folders = settings->folders.words;
    options->include_count = settings->folders.count;
    options->definitions = settings->definitions.words;
    options->definition_count = settings->definitions.count;
    options->warnings &= ~settings->silenced;
    options->keeps_objects = settings->map;
    return options;
}

void build_settings_free(struct build_settings *settings)
{
    free(settings->folders.words);
    free(settings->definitions.words);
    buffer_free(&settings->dependency_file);
    buffer_free(&settings->dependency_target);
}

static bool stage_dependencies(const struct input *input, const struct build_settings *settings,
                               const char *output, struct outputs *outputs, struct error *error)
{
    const struct buffer *target = &settings->dependency_target;
    struct buffer text = {0};
    struct buffer path = {0};
    if (settings->dependency_file.size > 0)
        buffer_append(&path, buffer_span(&settings->dependency_file));
    else
        path_add_with_extension(&path, output, ".d");
    const bool ok =
        buffer_check(&path, error) &&
        kmc_write_dependencies(&input->project, target->size ? buffer_text(target) : output,
                               settings->phony, &text, error) &&
        outputs_stage(outputs, buffer_text(&path), &text, error);
    buffer_free(&text);
    buffer_free(&path);
    return ok;
}

static bool stage_map(const struct input *input, const char *path, struct outputs *outputs,
                      struct error *error)
{
    /* Borrowed from the build, which knows each object's kind for certain. */
    struct contents contents = {.upload = input->upload,
                                .model = input->model,
                                .objects = input->project.objects,
                                .listed = true,
                                .memory_kb = input->project.memory_kb};
    struct buffer text = {0};
    charset_load_windows(&contents.windows_1252);
    describe_text(&contents, &text);
    const bool ok = outputs_stage(outputs, path, &text, error);
    buffer_free(&text);
    return ok;
}

bool input_stage_extras(const struct input *input, const struct build_settings *settings,
                        const char *output, struct outputs *outputs, struct error *error)
{
    if (!input->from_source)
        return true;
    struct buffer header = {0};
    if (settings->header)
        kmc_write_header(&input->project, &input->upload, settings->header, &header);
    const bool ok =
        (!settings->header || outputs_stage(outputs, settings->header, &header, error)) &&
        (!settings->map || stage_map(input, settings->map, outputs, error)) &&
        (!settings->dependencies || stage_dependencies(input, settings, output, outputs, error));
    buffer_free(&header);
    return ok;
}
