#include "lib/kmc/folders.h"

#include "formats/base/file.h"
#include "formats/base/names.h"

#include <ctype.h>
#include <dirent.h>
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
};

static int by_name(const void *left, const void *right)
{
    const struct entry *a = left;
    const struct entry *b = right;
    const int order = strcmp(buffer_text(&a->folded), buffer_text(&b->folded));
    return order ? order : strcmp(buffer_text(&a->name), buffer_text(&b->name));
}

static struct listing read_listing(const char *folder)
{
    struct listing listing = {0};
    DIR *stream = opendir(folder);
    if (!stream)
        return listing;
    for (const struct dirent *found = readdir(stream); found; found = readdir(stream)) {
        struct entry *entries = array_grow(listing.entries, listing.count, sizeof *entries);
        if (!entries)
            break;
        listing.entries = entries;
        buffer_print(&entries[listing.count].name, "%s", found->d_name);
        text_fold(&entries[listing.count++].folded, found->d_name);
    }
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
        return (struct listing){0};
    folders->listings = listings;
    listings[folders->count++] = read_listing(key);
    map_put(&folders->index, span_of_text(key), index);
    return listings[index];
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
    buffer_free(&folded);
    if (end == first)
        return LOOKUP_MISSING;
    if (end > first + 1) {
        error_set(error, FAILURE_INPUT, "the name is ambiguous: both %s%s and %s%s match it",
                  buffer_text(path), buffer_text(&listing.entries[first].name), buffer_text(path),
                  buffer_text(&listing.entries[first + 1].name));
        return LOOKUP_AMBIGUOUS;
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

size_t folders_list_series(struct folders *folders, const char *pattern_path, struct buffer *paths)
{
    struct buffer folder = {0};
    struct buffer pattern = {0};
    size_t count = 0;
    path_add_folder(&folder, pattern_path);
    text_fold(&pattern, path_name(pattern_path));
    const struct listing listing = listing_of(folders, buffer_text(&folder));
    for (size_t i = 0; i < listing.count; i++) {
        if (!matches(buffer_text(&pattern), buffer_text(&listing.entries[i].folded)))
            continue;
        buffer_print(paths, "%s%s%c", buffer_text(&folder), buffer_text(&listing.entries[i].name),
                     '\0');
        count++;
    }
    buffer_free(&folder);
    buffer_free(&pattern);
    return count;
}

static bool is_there(struct folders *folders, const char *path)
{
    struct stat status;
    if (!strchr(path_name(path), '?'))
        return stat(path, &status) == 0 && S_ISREG(status.st_mode);
    struct buffer paths = {0};
    const size_t count = folders_list_series(folders, path, &paths);
    buffer_free(&paths);
    return count > 0;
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
    return is_there(folders, buffer_text(found)) ? LOOKUP_FOUND : LOOKUP_MISSING;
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
