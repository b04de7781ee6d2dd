/* Reading whole files, and taking paths apart. Errors name the file. outputs.h does the writing. */
#ifndef EDIP_FORMATS_BASE_FILE_H
#define EDIP_FORMATS_BASE_FILE_H

#include "formats/base/buffer.h"

bool file_read(const char *path, struct buffer *out, struct error *error);
bool file_read_descriptor(int descriptor, struct buffer *out, struct error *error);

struct file_id {
    bool exists; /* as a regular file */
    uint64_t device;
    uint64_t inode;
};

struct file_id file_identify(const char *path);
/* Whether both paths lead to the same existing regular file. */
bool file_same(const char *a, const char *b);
bool file_is_folder(const char *path);

const char *path_name(const char *path);
/* The last dot of the name and what follows it, or the empty end of `path`. */
const char *path_extension(const char *path);
bool path_has_extension(const char *path, const char *extension);
/* Appends the folder of `path` with its closing slash: nothing for a bare name. */
void path_add_folder(struct buffer *out, const char *path);

/* Appends `path` with another extension. */
void path_add_with_extension(struct buffer *out, const char *path, const char *extension);

#endif
