/* Noticing that a project's files have been saved, in place or by renaming. Events only say when to
 * look: what counts is how the files stand, so a shared folder that sends none works too. */
#ifndef EDIP_WATCH_WATCH_H
#define EDIP_WATCH_WATCH_H

#include "formats/base/map.h"
#include "lib/kmc/input.h"

struct watch {
    int descriptor; /* worth waiting on, or -1 */
    struct watched *entries;
    size_t count;
    struct map index;
    bool broken;   /* the last build failed, perhaps for want of a file */
    bool stale;    /* a file was saved during the last build */
    uint64_t due;  /* the next look, in the caller's microseconds */
    uint64_t seen; /* how the files stood at the last look */
    uint64_t built;
};

struct watch watch_create(void);
/* Opens the input as input_open() does, and from then on watches what it was made of. */
bool watch_open_input(struct watch *watch, const char *path, const struct kmc_options *options,
                      struct input *input, struct error *error);
/* Watches what an input was made of, from now on. */
void watch_follow(struct watch *watch, const char *path, const struct input *input);
/* Whether the files have changed, and come to rest. Call it at `due`, and when the descriptor can
 * be read. */
bool watch_poll(struct watch *watch, uint64_t now);
void watch_free(struct watch *watch);

#endif
