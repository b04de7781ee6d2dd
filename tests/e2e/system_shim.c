/* Preloaded, this makes a poorer system. With SHIM_NO_CODE_PAGES, iconv knows only Unicode.
 * SHIM_OPENDIR_ERRNO and SHIM_READDIR_ERRNO make those calls fail with that number. */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <iconv.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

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
