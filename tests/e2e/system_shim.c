/* Preloaded, this makes a poorer system. With SHIM_NO_CODE_PAGES, iconv knows only Unicode.
 * SHIM_OPENDIR_ERRNO and SHIM_READDIR_ERRNO make those calls fail with that number.
 * SHIM_ALLOCATION=N refuses the program's own Nth calloc or realloc, and makes the file `refused`.
 * With SHIM_INTERRUPT every other read and write meets a signal, and a write takes one byte. */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

#define NEXT(function) ((__typeof__(&(function)))dlsym(RTLD_NEXT, #function))

static bool fails(const char *variable)
{
    const char *number = getenv(variable);
    if (number)
        errno = (int)strtol(number, NULL, 10);
    return number != NULL;
}

iconv_t iconv_open(const char *to, const char *from)
{
    /* No system knows this set, so the refusal is the real one. */
    const bool refused = getenv("SHIM_NO_CODE_PAGES") && strncmp(from, "UTF", 3) != 0;
    return NEXT(iconv_open)(to, refused ? "no-such-set" : from);
}

DIR *opendir(const char *path)
{
    return fails("SHIM_OPENDIR_ERRNO") ? NULL : NEXT(opendir)(path);
}

/* The name that readdir has with large-file support. */
struct dirent64 *readdir64(DIR *stream)
{
    return fails("SHIM_READDIR_ERRNO") ? NULL : NEXT(readdir64)(stream);
}

/* The libraries' own allocations pass. */
static bool is_refused(const void *caller)
{
    static long count;
    const char *number = getenv("SHIM_ALLOCATION");
    Dl_info place;
    Dl_info program;
    if (!number || !dladdr(caller, &place) ||
        !dladdr((const void *)getauxval(AT_ENTRY), &program) ||
        place.dli_fbase != program.dli_fbase || ++count != strtol(number, NULL, 10))
        return false;
    close(creat("refused", 0666));
    errno = ENOMEM;
    return true;
}

void *calloc(size_t count, size_t size)
{
    return is_refused(__builtin_return_address(0)) ? NULL : NEXT(calloc)(count, size);
}

void *realloc(void *old, size_t size)
{
    return is_refused(__builtin_return_address(0)) ? NULL : NEXT(realloc)(old, size);
}

static bool is_interrupted(unsigned *calls)
{
    const bool interrupted = getenv("SHIM_INTERRUPT") && ++*calls % 2 == 1;
    if (interrupted)
        errno = EINTR;
    return interrupted;
}

ssize_t read(int descriptor, void *bytes, size_t size)
{
    static unsigned calls;
    return is_interrupted(&calls) ? -1 : NEXT(read)(descriptor, bytes, size);
}

ssize_t write(int descriptor, const void *bytes, size_t size)
{
    static unsigned calls;
    const size_t taken = size > 0 && getenv("SHIM_INTERRUPT") ? 1 : size;
    return is_interrupted(&calls) ? -1 : NEXT(write)(descriptor, bytes, taken);
}
