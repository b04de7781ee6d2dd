/* How the library reports a failure: it fills in an error and returns false. */
#ifndef EDIP_FORMATS_BASE_ERROR_H
#define EDIP_FORMATS_BASE_ERROR_H

#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The values are the programs' exit codes. */
enum failure {
    FAILURE_REPORTED = -1, /* the user has been told why; exits like FAILURE_INPUT */
    FAILURE_INPUT = 1,
    FAILURE_USAGE = 2,
    FAILURE_LINK = 3,
    FAILURE_MISMATCH = 4,
    FAILURE_VERIFY = 5,
    FAILURE_PROTECTED = 6,
    FAILURE_INTERRUPTED = 130,
};

struct error {
    enum failure kind;
    char text[1024];
};

void error_set(struct error *error, enum failure kind, const char *format, ...) PRINTF_LIKE(3, 4);

/* Puts "CONTEXT: " in front of the text. */
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same as expressions that are false, for `return fail(...)`. */
#define fail_as(error, kind, ...) (error_set(error, kind, __VA_ARGS__), false)
#define fail(error, ...) fail_as(error, FAILURE_INPUT, __VA_ARGS__)
#define fail_in(error, ...) (error_prefix(error, __VA_ARGS__), false)
#define fail_reported(error) fail_as(error, FAILURE_REPORTED, "see the messages above")
#define OUT_OF_MEMORY "out of memory"
#define fail_memory(error) fail(error, OUT_OF_MEMORY)

/* Whether fail_memory() has set it, and nothing was put in front since. */
bool error_is_memory(const struct error *error);

/* The ending of a counted noun, for "%zu byte%s". */
static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

#endif
