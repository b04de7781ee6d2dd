/* From an upload file back to a project. */
#ifndef EDIP_INSPECT_EXTRACT_H
#define EDIP_INSPECT_EXTRACT_H

#include "lib/inspect/contents.h"

/* Names are made from kinds and numbers alone, never from the file's own text. */
struct extracted_file {
    char name[OBJECT_NAME_SIZE];
    struct buffer bytes;
};

struct extracted_files {
    const char *folder; /* set by the caller: where the files will go, or NULL */
    struct extracted_file *files;
    size_t count;
};

/* The last file is main.kmc. The caller frees `list` whatever the result. */
bool extract_project(const struct contents *contents, struct extracted_files *list,
                     struct error *error);
void extracted_free(struct extracted_files *list);

#endif
