#include "lib/kmc/folders.h"

#include "formats/base/file.h"
#include "formats/base/names.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct entry {
    struct buffer name;
    struct buffer folded;
};

/* Sorted by folded name. */
struct listing {
    struct entry *entries;
    size_t count;
    int cause; /* the errno that cut it short, or 0 */
};

static int by_name(const void *left, const void *right)
{
    const struct entry *a = left;
    const struct entry *b = right;
    const int order = strcmp(buffer_text(&a->folded), buffer_text(&b->folded));
    return order ? order : strcmp(buffer_text(&a->name), buffer_text(&b->name));
}

/* Returns 0, or the cause of the failure. */
static int read_entries(DIR *stream, struct listing *listing)
{
    for (;;) {
        errno = 0;
        const struct dirent *found = readdir(stream);
        if (!found)
            return errno;
        struct entry *entries = array_grow(listing->entries, listing->count, sizeof *entries);
        if (!entries)
            return ENOMEM;
        listing->entries = entries;
        struct entry *entry = &entries[listing->count++];
        buffer_print(&entry->name, "%s", found->d_name);
        text_fold(&entry->folded, found->d_name);
        if (entry->name.failed || entry->folded.failed)
            return ENOMEM;
    }
}

static struct listing read_listing(const char *folder)
{
    struct listing listing = {0};
    DIR *stream = opendir(folder);
    if (!stream)
        return (struct listing){.cause = errno};
    listing.cause = read_entries(stream, &listing);
    closedir(stream);
    if (listing.count > 0)
        qsort(listing.entries, listing.count, sizeof *listing.entries, by_name);
    return listing;
}

static struct listing listing_of(struct folders *folders, const char *folder)
{
    const char *key = *folder ? folder : "./";
    size_t index = folders->count;
    if (map_get(&folders->index, span_of_text(key), &index))
        return folders->listings[index];
    struct listing *listings = array_grow(folders->listings, folders->count, sizeof *listings);
    if (!listings)
        return (struct listing){.cause = ENOMEM};
    folders->listings = listings;
    listings[folders->count++] = read_listing(key);
    map_put(&folders->index, span_of_text(key), index);
    return listings[index];
}

/* What a failed system call means for the search. */
static enum lookup failed_to(const char *action, const char *path, int cause, struct error *error)
{
    if (cause == ENOENT || cause == ENOTDIR)
        return LOOKUP_MISSING;
    error_set(error, FAILURE_INPUT, "cannot %s %s: %s", action, *path ? path : "./",
              strerror(cause));
    const bool barred =
        cause == EACCES || cause == EPERM || cause == ELOOP || cause == ENAMETOOLONG;
    return barred ? LOOKUP_BARRED : LOOKUP_FAILED;
}

/* The first entry that is not below `folded`. */
static size_t lower_bound(struct listing listing, const char *folded)
{
    size_t low = 0;
    size_t high = listing.count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (strcmp(buffer_text(&listing.entries[middle].folded), folded) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Rewrites the last part of `path`, from `start` on, as its folder spells it. */
static enum lookup respell(struct folders *folders, struct buffer *path, size_t start,
                           struct error *error)
{
    struct buffer folded = {0};
    text_fold(&folded, buffer_text(path) + start);
    buffer_truncate(path, start);
    const struct listing listing = listing_of(folders, buffer_text(path));
    const size_t first = lower_bound(listing, buffer_text(&folded));
    size_t end = first;
    while (end < listing.count &&
           span_equal(buffer_span(&listing.entries[end].folded), buffer_span(&folded)))
        end++;
    const int cause = folded.failed ? ENOMEM : listing.cause;
    buffer_free(&folded);
    if (cause)
        return failed_to("list the folder", buffer_text(path), cause, error);
    if (end == first)
        return LOOKUP_MISSING;
    if (end > first + 1) {
        error_set(error, FAILURE_INPUT, "the name is ambiguous: both %s%s and %s%s match it",
                  buffer_text(path), buffer_text(&listing.entries[first].name), buffer_text(path),
                  buffer_text(&listing.entries[first + 1].name));
        return LOOKUP_FAILED;
    }
    buffer_append(path, buffer_span(&listing.entries[first].name));
    return LOOKUP_FOUND;
}

static bool matches(const char *pattern, const char *name)
{
    for (; *pattern; pattern++, name++)
        if (*pattern == '?' ? !isdigit((uint8_t)*name) : *pattern != *name)
            return false;
    return *name == '\0';
}

/* Whether the name would match if its numbers had another length. */
static bool matches_but_for_length(const char *pattern, const char *name)
{
    if (matches(pattern, name))
        return false;
    while (*pattern) {
        const size_t marks = strspn(pattern, "?");
        const size_t digits = strspn(name, "0123456789");
        if (marks > 0 ? digits == 0 : *pattern != *name)
            return false;
        pattern += marks > 0 ? marks : 1;
        name += marks > 0 ? digits : 1;
    }
    return *name == '\0';
}

static size_t list_matching(struct folders *folders, const char *pattern_path,
                            bool (*wanted)(const char *pattern, const char *name),
                            struct buffer *paths)
{
    struct buffer folder = {0};
    struct buffer pattern = {0};
    size_t count = 0;
    path_add_folder(&folder, pattern_path);
    text_fold(&pattern, path_name(pattern_path));
    const struct listing listing = listing_of(folders, buffer_text(&folder));
    for (size_t i = 0; i < listing.count; i++) {
        if (!wanted(buffer_text(&pattern), buffer_text(&listing.entries[i].folded)))
            continue;
        buffer_print(paths, "%s%s%c", buffer_text(&folder), buffer_text(&listing.entries[i].name),
                     '\0');
        count++;
    }
    paths->failed |= folder.failed || pattern.failed;
    buffer_free(&folder);
    buffer_free(&pattern);
    return count;
}

size_t folders_list_series(struct folders *folders, const char *pattern_path, struct buffer *paths)
{
    return list_matching(folders, pattern_path, matches, paths);
}

size_t folders_list_skipped(struct folders *folders, const char *pattern_path, struct buffer *paths)
{
    return list_matching(folders, pattern_path, matches_but_for_length, paths);
}

static enum lookup look_for_series(struct folders *folders, const char *path, struct error *error)
{
    struct buffer folder = {0};
    struct buffer paths = {0};
    enum lookup result = LOOKUP_MISSING;
    path_add_folder(&folder, path);
    const int cause = listing_of(folders, buffer_text(&folder)).cause;
    if (cause)
        result = failed_to("list the folder", buffer_text(&folder), cause, error);
    else if (folders_list_series(folders, path, &paths) > 0)
        result = LOOKUP_FOUND;
    if (!buffer_check(&folder, error) || !buffer_check(&paths, error))
        result = LOOKUP_FAILED;
    buffer_free(&folder);
    buffer_free(&paths);
    return result;
}

static enum lookup look_for(struct folders *folders, const char *path, struct error *error)
{
    struct stat status;
    if (strchr(path_name(path), '?'))
        return look_for_series(folders, path, error);
    if (stat(path, &status) != 0)
        return failed_to("reach", path, errno, error);
    return S_ISREG(status.st_mode) ? LOOKUP_FOUND : LOOKUP_MISSING;
}

enum lookup folders_follow(struct folders *folders, const char *base, const char *name,
                           bool ignore_case, struct buffer *found, struct error *error)
{
    buffer_truncate(found, 0);
    buffer_print(found, "%s", *name == '/' ? "/" : base);
    for (name += strspn(name, "/"); *name; name += strspn(name, "/")) {
        const size_t start = found->size;
        const size_t length = strcspn(name, "/");
        struct stat status;
        if (length == 1 && *name == '.') {
            name++;
            continue;
        }
        buffer_add(found, name, length);
        if (ignore_case && !memchr(name, '?', length) && stat(buffer_text(found), &status) != 0) {
            const enum lookup result = respell(folders, found, start, error);
            if (result != LOOKUP_FOUND)
                return result;
        }
        name += length;
        if (*name)
            buffer_u8(found, '/');
    }
    return look_for(folders, buffer_text(found), error);
}

void folders_free(struct folders *folders)
{
    for (size_t i = 0; i < folders->count; i++) {
        for (size_t n = 0; n < folders->listings[i].count; n++) {
            buffer_free(&folders->listings[i].entries[n].name);
            buffer_free(&folders->listings[i].entries[n].folded);
        }
        free(folders->listings[i].entries);
    }
    free(folders->listings);
    map_free(&folders->index);
}
