#include "lib/watch/watch.h"

#include "formats/base/file.h"
#include "lib/watch/folder_events.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_ctim st_ctimespec
#endif

enum {
    QUIET_TIME = 15000, /* an editor's several steps of saving lie closer together */
    LOOK_PERIOD = 500000,
    CLOCK_SLACK = 10000, /* a file's time can lag the clock by this much */
};

struct watched {
    struct buffer path;
    bool is_folder;
};

struct watch watch_create(void)
{
    return (struct watch){.descriptor = folder_events_open()};
}

static void forget(struct watch *watch)
{
    for (size_t i = 0; i < watch->count; i++)
        buffer_free(&watch->entries[i].path);
    free(watch->entries);
    map_free(&watch->index);
    watch->entries = NULL;
    watch->count = 0;
}

void watch_free(struct watch *watch)
{
    forget(watch);
    if (watch->descriptor >= 0)
        close(watch->descriptor);
}

static void add(struct watch *watch, const char *path, bool is_folder)
{
    size_t known = 0;
    if (map_get(&watch->index, span_of_text(path), &known))
        return;
    struct watched *entries = array_grow(watch->entries, watch->count, sizeof *entries);
    if (!entries)
        return;
    watch->entries = entries;
    entries[watch->count].is_folder = is_folder;
    buffer_print(&entries[watch->count++].path, "%s", path);
    map_put(&watch->index, span_of_text(path), 0);
}

static void add_file(struct watch *watch, const char *path)
{
    struct buffer folder = {0};
    path_add_folder(&folder, path);
    buffer_print(&folder, ".");
    add(watch, path, false);
    add(watch, buffer_text(&folder), true);
    buffer_free(&folder);
}

/* As FNV-1a does, but a word at a time. */
static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x100000001B3U;
    return hash ^ hash >> 32;
}

static uint64_t name_stamp(const char *name)
{
    uint64_t hash = 1;
    for (; *name; name++)
        hash = mix(hash, (uint8_t)*name);
    return hash;
}

static uint64_t microseconds(struct timespec time)
{
    return (uint64_t)time.tv_sec * 1000000 + (uint64_t)time.tv_nsec / 1000;
}

static uint64_t file_stamp(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return 0;
    const uint64_t identity = mix(mix(1, status.st_ino), (uint64_t)status.st_size);
    return mix(mix(identity, (uint64_t)status.st_mtime), microseconds(status.st_ctim));
}

/* A new file may join a series, or be the one that was missing, which may also lie a folder further
 * down. Editors' scratch files do not count. */
static uint64_t folder_stamp(const char *path, bool with_subfolders)
{
    uint64_t stamp = 0;
    DIR *folder = opendir(path);
    for (const struct dirent *entry = NULL; folder && (entry = readdir(folder)) != NULL;) {
        const char *name = entry->d_name;
        struct buffer inner = {0};
        if (*name == '.' || strchr("~#", name[strlen(name) - 1]))
            continue;
        stamp += name_stamp(name);
        if (with_subfolders)
            buffer_print(&inner, "%s/%s", path, name);
        if (with_subfolders && file_is_folder(buffer_text(&inner)))
            stamp += folder_stamp(buffer_text(&inner), false);
        buffer_free(&inner);
    }
    if (folder)
        closedir(folder);
    return stamp;
}

static uint64_t look(const struct watch *watch)
{
    uint64_t hash = 1;
    for (size_t i = 0; i < watch->count; i++) {
        const char *path = buffer_text(&watch->entries[i].path);
        const uint64_t stamp =
            watch->entries[i].is_folder ? folder_stamp(path, watch->broken) : file_stamp(path);
        hash = mix(hash, stamp);
    }
    return hash;
}

void watch_follow(struct watch *watch, const char *path, const struct input *input)
{
    /* A failed build may not have got as far as all of its files. */
    if (!watch->broken)
        forget(watch);
    add_file(watch, path);
    for (size_t i = 0; i < input->project.input_count; i++)
        add_file(watch, buffer_text(&input->project.inputs[i]));
    for (size_t i = 0; i < watch->count; i++)
        if (watch->entries[i].is_folder)
            folder_events_add(watch->descriptor, buffer_text(&watch->entries[i].path));
    watch->built = look(watch);
    watch->seen = watch->built;
}

static uint64_t wall_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return microseconds(now);
}

static bool was_saved_since(const struct watch *watch, uint64_t time)
{
    const uint64_t now = wall_time();
    for (size_t i = 0; i < watch->count; i++) {
        struct stat status;
        if (!watch->entries[i].is_folder &&
            stat(buffer_text(&watch->entries[i].path), &status) == 0 &&
            microseconds(status.st_ctim) + CLOCK_SLACK >= time &&
            microseconds(status.st_ctim) <= now)
            return true;
    }
    return false;
}

bool watch_open_input(struct watch *watch, const char *path, const struct kmc_options *options,
                      struct input *input, struct error *error)
{
    const uint64_t start = wall_time();
    const bool ok = input_open(path, options, input, error);
    watch->broken = !ok;
    for (size_t i = 0; !ok && i < options->include_count; i++)
        add(watch, options->include_folders[i], true);
    watch_follow(watch, path, input);
    watch->stale = was_saved_since(watch, start);
    watch->due = 0;
    return ok;
}

bool watch_poll(struct watch *watch, uint64_t now)
{
    const bool woken = folder_events_drain(watch->descriptor);
    if (!woken && now < watch->due)
        return false;
    const uint64_t stamp = look(watch);
    const bool moving = stamp != watch->seen;
    const bool changed = watch->stale || stamp != watch->built;
    watch->seen = stamp;
    /* The event of some other file does not cut the quiet time short. */
    if (!moving && now < watch->due)
        return false;
    watch->due = now + (moving ? QUIET_TIME : LOOK_PERIOD);
    return changed && !moving;
}
