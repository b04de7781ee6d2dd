#include "formats/base/outputs.h"

#include "formats/base/file.h"
#include "formats/base/target.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct run_file {
    struct buffer name; /* as it was given */
    bool is_input;
    const char *purpose; /* of a claim, else NULL */
    bool staged;
    struct target target; /* of an output */
};

static bool cannot_write(const char *path, struct error *error)
{
    return fail(error, "cannot write %s: %s", path, strerror(errno));
}

/* No bytes unless `path` is a plain file. */
static struct span inode_key(const char *path, uint64_t key[2])
{
    const struct file_id id = file_identify(path);
    key[0] = id.device;
    key[1] = id.inode;
    return (struct span){(const uint8_t *)key, id.exists ? 2 * sizeof *key : 0};
}

/* The known file that an output would replace, or NULL. */
static const struct run_file *find_known(const struct outputs *outputs, const char *path,
                                         const struct target *target)
{
    uint64_t numbers[2];
    const struct span key = inode_key(path, numbers);
    size_t index = 0;
    /* A file that was rewritten since has given its inode up, perhaps to this one. */
    if (key.size > 0 && map_get(&outputs->by_inode, key, &index) &&
        file_same(path, buffer_text(&outputs->files[index].name)))
        return &outputs->files[index];
    return map_get(&outputs->by_path, buffer_span(&target->path), &index) ? &outputs->files[index]
                                                                          : NULL;
}

/* Takes `file` over if it succeeds. */
static bool remember(struct outputs *outputs, const char *path, struct run_file file,
                     struct error *error)
{
    uint64_t numbers[2];
    const struct span key = inode_key(path, numbers);
    const size_t index = outputs->count;
    const bool has_path = !file.is_input && file.target.kind == TARGET_FILE;
    struct run_file *files = array_grow(outputs->files, index, sizeof *files);
    if (!files)
        return fail_memory(error);
    outputs->files = files;
    buffer_print(&file.name, "%s", path);
    if (file.name.failed || (key.size > 0 && !map_put(&outputs->by_inode, key, index)) ||
        (has_path && !map_put(&outputs->by_path, buffer_span(&file.target.path), index))) {
        buffer_free(&file.name);
        return fail_memory(error);
    }
    files[outputs->count++] = file;
    return true;
}

bool outputs_note_input(struct outputs *outputs, const char *path, struct error *error)
{
    return remember(outputs, path, (struct run_file){.is_input = true}, error);
}

static bool may_share(const struct run_file *known, const char *path, const struct run_file *file,
                      struct error *error)
{
    const char *name = buffer_text(&known->name);
    if (known->is_input)
        return fail(error, "the output %s would overwrite the input %s", path, name);
    /* In a stream, one output simply follows the other. */
    if (known->target.kind == TARGET_DESCRIPTOR && file->target.kind == TARGET_DESCRIPTOR)
        return true;
    if (known->purpose && file->purpose && strcmp(known->purpose, file->purpose) == 0)
        return true;
    if (known->purpose)
        return fail(error, "the output %s would overwrite the %s in %s", path, known->purpose,
                    name);
    if (strcmp(name, path) == 0)
        return fail(error, "two outputs have the same name, %s", path);
    return fail(error, "two outputs are the same file, %s and %s", name, path);
}

/* Finds where `file` leads, and checks that nothing else of the run is there. */
static bool admit(const struct outputs *outputs, const char *path, struct run_file *file,
                  struct error *error)
{
    if (!target_find(path, &file->target))
        return cannot_write(path, error);
    const struct run_file *known = find_known(outputs, path, &file->target);
    return !known || may_share(known, path, file, error);
}

static bool check_kind(const char *path, const struct target *target, struct span bytes,
                       const struct output_kind *kind, struct error *error)
{
    if (target->kind == TARGET_DEVICE)
        return fail(error, "the source would write to %s, which is not a plain file", path);
    if (target->kind != TARGET_FILE || !file_identify(path).exists)
        return true;
    struct buffer old = {0};
    const bool ok = file_read(path, &old, error) &&
                    (old.size == 0 || span_equal(buffer_span(&old), bytes) ||
                     kind->matches(buffer_text(&target->path), buffer_span(&old)) ||
                     fail(error,
                          "the source would replace %s, which is not %s; move that file away, or "
                          "choose another name",
                          path, kind->name));
    buffer_free(&old);
    return ok;
}

bool outputs_stage_as(struct outputs *outputs, const char *path, const struct buffer *bytes,
                      const struct output_kind *kind, struct error *error)
{
    struct run_file file = {.staged = true};
    const bool sync = !kind || !kind->comes_in_numbers;
    const bool ok =
        buffer_check(bytes, error) && admit(outputs, path, &file, error) &&
        (!kind || check_kind(path, &file.target, buffer_span(bytes), kind, error)) &&
        (target_stage(&file.target, buffer_span(bytes), sync) || cannot_write(path, error)) &&
        remember(outputs, path, file, error);
    if (!ok)
        target_free(&file.target);
    return ok;
}

bool outputs_stage(struct outputs *outputs, const char *path, const struct buffer *bytes,
                   struct error *error)
{
    return outputs_stage_as(outputs, path, bytes, NULL, error);
}

static bool commit_some(struct outputs *outputs, bool plain_files, struct error *error)
{
    for (size_t i = 0; i < outputs->count; i++) {
        struct run_file *file = &outputs->files[i];
        if (!file->staged || (file->target.kind == TARGET_FILE) != plain_files)
            continue;
        if (!target_commit(&file->target))
            return cannot_write(buffer_text(&file->name), error);
        file->staged = false;
    }
    return true;
}

/* Streams go first: they can still fail, and the old files then stand. */
bool outputs_commit(struct outputs *outputs, struct error *error)
{
    return commit_some(outputs, false, error) && commit_some(outputs, true, error);
}

bool outputs_claim(struct outputs *outputs, const char *path, const char *purpose,
                   struct error *error)
{
    struct run_file file = {.purpose = purpose};
    const bool ok =
        !path || (admit(outputs, path, &file, error) && remember(outputs, path, file, error));
    if (!ok)
        target_free(&file.target);
    return ok;
}

bool outputs_write_claimed(const char *path, struct span bytes, struct error *error)
{
    struct target target;
    const bool ok = (target_find(path, &target) && target_stage(&target, bytes, true) &&
                     target_commit(&target)) ||
                    cannot_write(path, error);
    target_free(&target);
    return ok;
}

bool output_is_file(const char *path)
{
    struct target target;
    const bool is_file = !target_find(path, &target) || target.kind == TARGET_FILE;
    target_free(&target);
    return is_file;
}

static bool uses_descriptor(const struct run_file *file, int descriptor)
{
    struct stat ours;
    struct stat theirs;
    if (file->is_input || file->target.kind == TARGET_FILE)
        return false;
    /* A terminal or /dev/null keeps nothing that a message could spoil. */
    return file->target.descriptor == descriptor ||
           (stat(buffer_text(&file->name), &ours) == 0 && fstat(descriptor, &theirs) == 0 &&
            !S_ISCHR(ours.st_mode) && ours.st_dev == theirs.st_dev && ours.st_ino == theirs.st_ino);
}

bool outputs_use_descriptor(const struct outputs *outputs, int descriptor)
{
    for (size_t i = 0; i < outputs->count; i++)
        if (uses_descriptor(&outputs->files[i], descriptor))
            return true;
    return false;
}

void outputs_free(struct outputs *outputs)
{
    for (size_t i = 0; i < outputs->count; i++) {
        target_free(&outputs->files[i].target);
        buffer_free(&outputs->files[i].name);
    }
    free(outputs->files);
    map_free(&outputs->by_path);
    map_free(&outputs->by_inode);
    *outputs = (struct outputs){0};
}
