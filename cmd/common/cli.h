/* What the four programs share: options, help, messages and exit codes. */
#ifndef EDIP_CMD_COMMON_CLI_H
#define EDIP_CMD_COMMON_CLI_H

#include "formats/base/argument.h"
#include "formats/base/outputs.h"

#include <stdio.h>

enum {
    CLI_MAX_OPTIONS = 64
};

/* An option sets whichever of `flag`, `text` and `number` it has, or calls `apply`. */
struct cli_option {
    char letter;          /* or 0 */
    const char *name;     /* or NULL */
    const char *argument; /* NULL for none; in brackets if it is optional */
    const char *help;
    bool *flag;
    const char **text;
    int *number;
    int min;
    int max;
    bool (*apply)(void *context, const char *value, struct error *error);
    void *context;
};

struct cli {
    const char *program; /* "edipc build" */
    const char *synopsis;
    const char *summary;
    struct cli_option options[CLI_MAX_OPTIONS];
    size_t count;
};

/* Makes a closed pipe or a full quota an error that can be reported, not a fatal signal. */
void cli_start(void);
void cli_add(struct cli *cli, struct cli_option option);
/* Applies the options and returns the index of the first operand. Exits after --help, --version or
 * a mistake. */
int cli_parse(const struct cli *cli, int argc, char **argv);
/* The same for a command with exactly this many operands. */
char **cli_parse_operands(const struct cli *cli, int argc, char **argv, int count);
_Noreturn void cli_usage_error(const struct cli *cli, const char *format, ...) PRINTF_LIKE(2, 3);

/* Whether standard error is a terminal that wants colour. */
bool cli_color(void);
/* Prints one line, with any control character in it made harmless. A NULL stream takes nothing. */
void cli_say(FILE *stream, const char *format, ...) PRINTF_LIKE(2, 3);
/* The same for each of several lines, after a prefix. */
void cli_say_lines(FILE *stream, const char *prefix, const char *lines);
/* The standard stream that no output goes into: `usual` if it can be, and NULL if there is none. */
FILE *cli_free_stream(const struct outputs *outputs, FILE *usual);
/* Prints "PROGRAM: warning: TEXT". */
void cli_warn(const char *program, const char *format, ...) PRINTF_LIKE(2, 3);
/* Prints "PROGRAM: error: TEXT". */
void cli_error(const char *program, const char *text);
/* Writes to standard output, and makes sure that it arrived. */
bool cli_output(const struct buffer *text, struct error *error);
bool cli_flush(struct error *error);
/* The exit code for a result. Prints the error, unless it has been reported. */
int cli_finish(const char *program, bool ok, struct error *error);

#endif
