/* The one door for output files. It knows every input and output of a run, lets no output replace
 * another of them under any name, and writes whole or not at all. Errors name the file. */
#ifndef EDIP_FORMATS_BASE_OUTPUTS_H
#define EDIP_FORMATS_BASE_OUTPUTS_H

#include "formats/base/map.h"

/* A zeroed one is empty. */
struct outputs {
    struct run_file *files;
    size_t count;
    struct map by_path;
    struct map by_inode;
};

/* What an output that a source has named may replace, besides an empty or an equal file. */
struct output_kind {
    const char *name; /* "an upload file" */
    /* `path` has its links followed. */
    bool (*matches)(const char *path, struct span bytes);
    bool comes_in_numbers; /* so that waiting for the disk after each would take too long */
};

/* Tells of a file that the run reads. Inputs come before outputs. */
bool outputs_note_input(struct outputs *outputs, const char *path, struct error *error);

/* Stages an output that the user has named. It takes its place in outputs_commit. */
bool outputs_stage(struct outputs *outputs, const char *path, const struct buffer *bytes,
                   struct error *error);
/* The same for one that a source has named, which is never a device. NULL means the user after all.
 */
bool outputs_stage_as(struct outputs *outputs, const char *path, const struct buffer *bytes,
                      const struct output_kind *kind, struct error *error);
bool outputs_commit(struct outputs *outputs, struct error *error);

/* Reserves a path, which may be NULL, for a purpose such as "screen". It may be claimed again for
 * that purpose alone. */
bool outputs_claim(struct outputs *outputs, const char *path, const char *purpose,
                   struct error *error);
/* Writes a path at once, and as often as need be. A run with other files claims it first. */
bool outputs_write_claimed(const char *path, struct span bytes, struct error *error);

/* Whether `path` is a plain file or would become one, unlike a device or /dev/stdout. One that
 * cannot be followed counts as a file, and staging it says what is wrong. */
bool output_is_file(const char *path);
/* Whether an output goes into this descriptor's stream, so that messages must keep out of it. */
bool outputs_use_descriptor(const struct outputs *outputs, int descriptor);

/* Also removes whatever was staged and not committed. */
void outputs_free(struct outputs *outputs);

#endif
