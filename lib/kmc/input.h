/* What a user names to be shown or flashed: a source, or an upload file. */
#ifndef EDIP_KMC_INPUT_H
#define EDIP_KMC_INPUT_H

#include "formats/base/outputs.h"
#include "lib/device/typed.h"
#include "lib/kmc/kmc.h"

/* An upload file, and the project that it was built from if it came as a source. */
struct input {
    bool from_source;
    struct kmc_project project;
    struct upload upload;
    const struct model *model;
};

/* Builds a source, reporting its diagnostics. The caller frees `input` whatever the result. */
bool input_build(const char *path, const struct kmc_options *options, struct input *input,
                 struct error *error);
/* Builds a source, or reads and checks an upload file. */
bool input_open(const char *path, const struct kmc_options *options, struct input *input,
                struct error *error);
void input_free(struct input *input);
/* For commands that are typed to its display: its model, and a source's constants. */
struct typed_options input_typed_options(const struct input *input, const struct charset *charset);

/* Tells `outputs` of every file that `input` came from. `path` is NULL if it was never opened. */
bool input_note(const struct input *input, const char *path, struct outputs *outputs,
                struct error *error);

#endif
