#include "formats/base/target.h"

#include "formats/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
    DESCRIPTOR_DIGITS = 9,
};

static bool has_memory(const struct buffer *buffer)
{
    if (buffer->failed)
        errno = ENOMEM;
    return !buffer->failed;
}

/* Makes the folder of `path` absolute and free of links. */
static bool resolve_folder(struct buffer *path)
{
    char real[PATH_MAX];
    struct buffer resolved = {0};
    path_add_folder(&resolved, buffer_text(path));
    if (!realpath(resolved.size ? buffer_text(&resolved) : ".", real)) {
        buffer_free(&resolved);
        return false;
    }
    buffer_truncate(&resolved, 0);
    buffer_print(&resolved, "%s%s%s", real, real[1] ? "/" : "", path_name(buffer_text(path)));
    buffer_free(path);
    *path = resolved;
    return has_memory(path);
}

/* The descriptor that a path with a resolved folder stands for, or -1. */
static int descriptor_of(const char *path)
{
    char folder[PATH_MAX];
    const char *name = path_name(path);
    const size_t digits = strspn(name, "0123456789");
    if (digits == 0 || digits > DESCRIPTOR_DIGITS || name[digits] || !realpath("/dev/fd", folder))
        return -1;
    const size_t length = strlen(folder);
    const bool inside = path + length + 1 == name && strncmp(path, folder, length) == 0;
    return inside ? (int)strtol(name, NULL, 10) : -1;
}

static bool follow_links(struct target *target)
{
    struct buffer *path = &target->path;
    for (int i = 0; i < MOST_LINKS; i++) {
        char link[PATH_MAX];
        if (!has_memory(path) || !resolve_folder(path))
            return false;
        const char *text = buffer_text(path);
        target->descriptor = descriptor_of(text);
        const ssize_t length = target->descriptor < 0 ? readlink(text, link, sizeof link) : -1;
        if (length <= 0)
            return true;
        buffer_truncate(path, link[0] == '/' ? 0 : (size_t)(path_name(text) - text));
        buffer_add(path, link, (size_t)length);
    }
    errno = ELOOP;
    return false;
}

static bool is_null_device(const struct stat *status)
{
    struct stat null;
    return S_ISCHR(status->st_mode) && stat("/dev/null", &null) == 0 &&
           null.st_rdev == status->st_rdev;
}

bool target_find(const char *path, struct target *target)
{
    struct stat status;
    *target = (struct target){.kind = TARGET_FILE, .descriptor = -1};
    buffer_print(&target->path, "%s", path);
    if (!follow_links(target))
        return false;
    if (target->descriptor >= 0) {
        target->kind = TARGET_DESCRIPTOR;
        return fcntl(target->descriptor, F_GETFD) >= 0;
    }
    if (stat(buffer_text(&target->path), &status) != 0)
        return errno == ENOENT;
    if (S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        return false;
    }
    if (!S_ISREG(status.st_mode))
        target->kind = is_null_device(&status) ? TARGET_NULL : TARGET_DEVICE;
    return true;
}

static bool write_all(int descriptor, struct span bytes)
{
    while (bytes.size > 0) {
        const ssize_t count = write(descriptor, bytes.data, bytes.size);
        if (count < 0 && errno != EINTR)
            return false;
        bytes = span_from(bytes, count > 0 ? (size_t)count : 0);
    }
    return true;
}

static bool write_and_close(int descriptor, struct span bytes, bool sync)
{
    if (descriptor < 0)
        return false;
    const bool ok =
        write_all(descriptor, bytes) && (!sync || fsync(descriptor) == 0 || errno == EINVAL);
    const int cause = errno;
    if (close(descriptor) != 0)
        return false;
    errno = cause;
    return ok;
}

static int create_temporary(struct target *target)
{
    const char *path = buffer_text(&target->path);
    for (unsigned attempt = 0;; attempt++) {
        path_add_folder(&target->temporary, path);
        buffer_print(&target->temporary, ".%.100s.%ld.%u.tmp", path_name(path), (long)getpid(),
                     attempt);
        const int flags = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC;
        const int descriptor = has_memory(&target->temporary)
                                   ? open(buffer_text(&target->temporary), flags, 0666)
                                   : -1;
        if (descriptor >= 0)
            return descriptor;
        buffer_truncate(&target->temporary, 0);
        if (errno != EEXIST)
            return -1;
    }
}

bool target_stage(struct target *target, struct span bytes, bool sync)
{
    struct stat old;
    if (target->kind != TARGET_FILE) {
        buffer_append(&target->held, bytes);
        return has_memory(&target->held);
    }
    const int descriptor = create_temporary(target);
    if (descriptor >= 0 && stat(buffer_text(&target->path), &old) == 0)
        fchmod(descriptor, old.st_mode & 0777);
    return write_and_close(descriptor, bytes, sync);
}

bool target_commit(struct target *target)
{
    const char *path = buffer_text(&target->path);
    const struct span held = buffer_span(&target->held);
    if (target->kind == TARGET_DESCRIPTOR)
        return write_all(target->descriptor, held);
    if (target->kind != TARGET_FILE)
        return write_and_close(open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC), held, false);
    if (rename(buffer_text(&target->temporary), path) != 0)
        return false;
    buffer_truncate(&target->temporary, 0);
    return true;
}

void target_free(struct target *target)
{
    if (target->temporary.size > 0)
        unlink(buffer_text(&target->temporary));
    buffer_free(&target->temporary);
    buffer_free(&target->held);
    buffer_free(&target->path);
}
