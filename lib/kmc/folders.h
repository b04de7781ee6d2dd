/* Finding files by Windows' rules on a file system that minds letter case. */
#ifndef EDIP_KMC_FOLDERS_H
#define EDIP_KMC_FOLDERS_H

#include "formats/base/map.h"

/* The listings that have been read, so that each folder is read once. */
struct folders {
    struct map index;
    struct listing *listings;
    size_t count;
};

enum lookup {
    LOOKUP_MISSING,
    LOOKUP_FOUND,
    LOOKUP_BARRED, /* this place cannot be looked into, but another may have the file */
    LOOKUP_FAILED, /* two entries differ only in case, or the system failed */
};

/* Follows `name` (with '/') from `base` (empty, or ending in '/') to a regular file, and leaves its
 * path in `found`. Where the last part holds '?', any file with digits there will do, and `found`
 * ends in that pattern. `error` explains a lookup that is barred or has failed. */
enum lookup folders_follow(struct folders *folders, const char *base, const char *name,
                           bool ignore_case, struct buffer *found, struct error *error);

/* Appends the path of each file of a found series in the order of their numbers, each ended by a
 * NUL, and returns how many. */
size_t folders_list_series(struct folders *folders, const char *pattern_path, struct buffer *paths);
/* The same for the files that the series leaves out only for their number of digits. */
size_t folders_list_skipped(struct folders *folders, const char *pattern_path,
                            struct buffer *paths);
void folders_free(struct folders *folders);

#endif
