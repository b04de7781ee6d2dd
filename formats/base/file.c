#include "formats/base/file.h"

#include "formats/base/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

static bool too_large(struct error *error)
{
    return fail(error, "the file is larger than the limit of %d MB", LIMIT_FILE_BYTES >> 20);
}

bool file_read_descriptor(int descriptor, struct buffer *out, struct error *error)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return fail(error, "%s", strerror(errno));
    if (status.st_size > LIMIT_FILE_BYTES)
        return too_large(error);
    for (size_t chunk = (size_t)status.st_size + 1;; chunk = 4096) {
        const size_t start = out->size;
        uint8_t *space = buffer_extend(out, chunk);
        if (!space)
            return fail_memory(error);
        const ssize_t count = read(descriptor, space, chunk);
        buffer_truncate(out, start + (count > 0 ? (size_t)count : 0));
        if (count == 0)
            return true;
        if (count < 0 && errno != EINTR)
            return fail(error, "%s", strerror(errno));
        if (out->size > LIMIT_FILE_BYTES)
            return too_large(error);
    }
}

bool file_read(const char *path, struct buffer *out, struct error *error)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return fail(error, "%s: %s", path, strerror(errno));
    const bool ok = file_read_descriptor(descriptor, out, error);
    close(descriptor);
    return ok || fail_in(error, "%s", path);
}

struct file_id file_identify(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return (struct file_id){0};
    return (struct file_id){true, (uint64_t)status.st_dev, (uint64_t)status.st_ino};
}

bool file_id_equal(struct file_id a, struct file_id b)
{
    return a.exists && b.exists && a.device == b.device && a.inode == b.inode;
}

bool file_same(const char *a, const char *b)
{
    return file_id_equal(file_identify(a), file_identify(b));
}

bool file_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot : path + strlen(path);
}

bool path_has_extension(const char *path, const char *extension)
{
    return strcasecmp(path_extension(path), extension) == 0;
}

void path_add_folder(struct buffer *out, const char *path)
{
    buffer_add(out, path, (size_t)(path_name(path) - path));
}

void path_add_with_extension(struct buffer *out, const char *path, const char *extension)
{
    buffer_print(out, "%.*s%s", (int)(path_extension(path) - path), path, extension);
}

/* Leaves the cause in errno. */
static bool write_and_close(int descriptor, struct span bytes, bool sync)
{
    if (descriptor < 0)
        return false;
    bool ok = true;
    while (ok && bytes.size > 0) {
        const ssize_t count = write(descriptor, bytes.data, bytes.size);
        ok = count >= 0 || errno == EINTR;
        bytes = span_from(bytes, count > 0 ? (size_t)count : 0);
    }
    ok = ok && (!sync || fsync(descriptor) == 0 || errno == EINVAL);
    const int cause = errno;
    if (close(descriptor) != 0)
        return false;
    errno = cause;
    return ok;
}

static int create_temporary(struct staged_file *file)
{
    for (unsigned attempt = 0;; attempt++) {
        path_add_folder(&file->temporary, buffer_text(&file->path));
        buffer_print(&file->temporary, ".%.100s.%ld.%u.tmp", path_name(buffer_text(&file->path)),
                     (long)getpid(), attempt);
        const int descriptor =
            open(buffer_text(&file->temporary), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0)
            return descriptor;
        buffer_truncate(&file->temporary, 0);
        if (errno != EEXIST)
            return -1;
    }
}

static bool stage(struct staged_file *file, const char *path, struct span bytes)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return write_and_close(open(path, O_WRONLY | O_CLOEXEC), bytes, false);
    char *target = realpath(path, NULL); /* a symbolic link stays one */
    buffer_print(&file->path, "%s", target ? target : path);
    free(target);
    const int descriptor = create_temporary(file);
    if (descriptor >= 0 && exists)
        fchmod(descriptor, old.st_mode & 0777);
    return write_and_close(descriptor, bytes, true);
}

bool staged_add(struct staged_files *staged, const char *path, struct span bytes,
                struct error *error)
{
    struct staged_file *files = array_grow(staged->files, staged->count, sizeof *files);
    if (!files)
        return fail_memory(error);
    staged->files = files;
    return stage(&files[staged->count++], path, bytes) ||
           fail(error, "cannot write %s: %s", path, strerror(errno));
}

bool staged_commit(struct staged_files *staged, struct error *error)
{
    for (size_t i = 0; i < staged->count; i++) {
        struct staged_file *file = &staged->files[i];
        const char *path = buffer_text(&file->path);
        if (file->temporary.size > 0 && rename(buffer_text(&file->temporary), path) != 0)
            return fail(error, "cannot write %s: %s", path, strerror(errno));
        buffer_truncate(&file->temporary, 0);
    }
    return true;
}

void staged_free(struct staged_files *staged)
{
    for (size_t i = 0; i < staged->count; i++) {
        if (staged->files[i].temporary.size > 0)
            unlink(buffer_text(&staged->files[i].temporary));
        buffer_free(&staged->files[i].temporary);
        buffer_free(&staged->files[i].path);
    }
    free(staged->files);
    *staged = (struct staged_files){0};
}

bool file_write(const char *path, struct span bytes, struct error *error)
{
    struct staged_files staged = {0};
    const bool ok = staged_add(&staged, path, bytes, error) && staged_commit(&staged, error);
    staged_free(&staged);
    return ok;
}
