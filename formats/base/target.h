/* Where an output's path leads, and the writing itself. Only outputs.c uses this. */
#ifndef EDIP_FORMATS_BASE_TARGET_H
#define EDIP_FORMATS_BASE_TARGET_H

#include "formats/base/buffer.h"

enum target_kind {
    TARGET_FILE,       /* a plain file, or nothing yet: replaced whole */
    TARGET_DESCRIPTOR, /* /dev/stdout or /dev/fd/N: written where the descriptor stands */
    TARGET_NULL,
    TARGET_DEVICE, /* or a named pipe */
};

struct target {
    enum target_kind kind;
    struct buffer path; /* absolute, with every link followed, even one that dangles */
    int descriptor;
    struct buffer temporary; /* the file that holds a TARGET_FILE's staged bytes */
    struct buffer held;      /* the staged bytes of the other kinds */
};

/* These leave the cause of a failure in errno. The caller frees `target` whatever the result. */
bool target_find(const char *path, struct target *target);
/* With `sync`, waits until the bytes are on the disk. */
bool target_stage(struct target *target, struct span bytes, bool sync);
bool target_commit(struct target *target);
/* Also removes what was staged and not committed. */
void target_free(struct target *target);

#endif
