#include "formats/base/file.h"

#include "formats/base/limits.h"

#include <errno.h>
#include <fcntl.h>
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

bool file_same(const char *a, const char *b)
{
    const struct file_id first = file_identify(a);
    const struct file_id second = file_identify(b);
    return first.exists && second.exists && first.device == second.device &&
           first.inode == second.inode;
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
