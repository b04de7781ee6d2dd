/* Building a source from a command line: the options, the diagnostics and the files it gives. */
#ifndef EDIP_CMD_COMMON_PROJECT_H
#define EDIP_CMD_COMMON_PROJECT_H

#include "cmd/common/cli.h"
#include "formats/base/file.h"
#include "lib/device/typed.h"
#include "lib/inspect/contents.h"
#include "lib/kmc/input.h"

struct word_list {
    const char **words;
    size_t count;
};

struct build_settings {
    struct kmc_options options;
    struct layout layout; /* options.layout, parsed */
    struct word_list folders;
    struct word_list definitions;
    unsigned silenced; /* by -Wno-NAME, wherever -Wall stands */
    bool dependencies;
    bool phony;
    struct buffer dependency_file;
    struct buffer dependency_target;
    const char *header;
    const char *map;
};

bool word_list_add(void *list, const char *word, struct error *error);

/* `text` may be NULL. */
void layout_option_add(struct cli *cli, struct layout *layout, const char **text);

void build_settings_init(struct build_settings *settings);
/* Adds -I and -D. */
void constant_options_add(struct cli *cli, struct build_settings *settings);
/* Adds the options without which a source may not build. */
void source_options_add(struct cli *cli, struct build_settings *settings);
/* Adds all the options that say how to compile, and with `outputs` those that ask for more files.
 */
void build_options_add(struct cli *cli, struct build_settings *settings, bool outputs);
/* The options for the compiler, once the command line is parsed. */
const struct kmc_options *build_settings_options(struct build_settings *settings);
void build_settings_free(struct build_settings *settings);

/* Stages the header, map and dependencies that the options ask for, for this main output. */
bool input_stage_extras(const struct input *input, const struct build_settings *settings,
                        const char *output, struct outputs *outputs, struct error *error);

#endif
