/* The compiler: from KMC source text to a memory image. */
#ifndef EDIP_KMC_KMC_H
#define EDIP_KMC_KMC_H

#include "formats/base/map.h"
#include "formats/base/outputs.h"
#include "formats/memory/layout.h"
#include "lib/device/model.h"
#include "lib/device/source_map.h"
#include "lib/kmc/check/typed_text.h"
#include "lib/kmc/check/warning.h"

struct kmc_diagnostic {
    bool is_error;
    const char *option; /* the warning's name, or NULL */
    const char *file;
    size_t line;   /* 0: about the file as a whole */
    size_t column; /* in characters, from 1 */
    const char *text;
    struct span source_line; /* UTF-8; empty where it would add nothing */
    size_t offset;           /* of the column in `source_line` */
};

struct kmc_options {
    const char *const *include_folders;
    size_t include_count;
    const char *const *definitions; /* NAME=VALUE */
    size_t definition_count;
    unsigned warnings; /* one bit for each that is reported */
    bool warnings_are_errors;
    int memory_kb;             /* 0: the model's own */
    const char *layout;        /* as for --layout, or NULL */
    const struct upload *base; /* whose unchanged objects keep their addresses, or NULL */
    int threads;
    bool keeps_objects; /* of an input, after they are packed */
    void (*report)(void *context, const struct kmc_diagnostic *diagnostic);
    void *context;
};

struct kmc_constant {
    struct buffer name; /* as first written, without a string's marks */
    bool is_string;
    int64_t value;
    struct typed_text text;
    bool from_stock;
    bool pinned; /* given by -D and not yet used: the source's own first value is skipped */
};

/* A file that an export directive asks for. */
struct kmc_export {
    struct buffer name; /* a bare name, which no other export has; empty for the log */
    const struct output_kind *kind;
    struct buffer bytes;
};

struct kmc_project {
    const struct model *model;
    struct buffer name;
    struct object_table objects;
    struct layout layout;
    struct image image;
    struct buffer base_remark; /* why the base was not followed; empty if it was */
    struct source_map sources;
    int memory_kb;
    struct buffer destination; /* empty if the source names none */
    int baud;                  /* from the transfer directives; 0 and -1 if they give none */
    int address;
    struct buffer *inputs; /* every file that was opened, the main source first */
    size_t input_count;
    struct kmc_constant *constants;
    size_t constant_count;
    bool has_auto_codes;
    struct kmc_code *codes; /* that AutoCodeTable has chosen beyond ASCII, by character */
    size_t code_count;
    struct map constant_places; /* in `constants`, by name */
    bool turns_screen;          /* some macro turns it by a quarter */
    struct kmc_export *exports;
    size_t export_count;
};

/* A directive, as `edipc help` explains it. */
struct kmc_directive {
    const char *name;
    const char *arguments;
    const char *summary;
};

void kmc_each_directive(void (*visit)(void *context, struct kmc_directive directive),
                        void *context);

/* Reports every problem through `options`. The caller frees `project` whatever the result. */
bool kmc_build(const char *path, const struct kmc_options *options, struct kmc_project *project);
/* The same for a main source that is in memory, as if it lay at `path`. */
bool kmc_build_text(const char *path, struct span text, const struct kmc_options *options,
                    struct kmc_project *project);
void kmc_project_free(struct kmc_project *project);
/* The last value of a numeric constant of a kmc_project. Fits typed_options.find_constant. */
bool kmc_find_number(const void *project, const char *name, int64_t *value, struct error *error);

/* The code for a character that a host sends: AutoCodeTable's, else the stock fonts'; or -1. Fits
 * typed_options.find_code. */
int kmc_code_of(const void *project, uint32_t character);

/* Appends the project's constants, codes, checksums and length as a C and C++ header. */
void kmc_write_header(const struct kmc_project *project, const struct upload *upload,
                      const char *path, struct buffer *out);
/* Appends a Make rule by which `target` depends on every input; with `phony`, a rule for each. */
bool kmc_write_dependencies(const struct kmc_project *project, const char *target, bool phony,
                            struct buffer *out, struct error *error);

#endif
