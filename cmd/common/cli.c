#include "cmd/common/cli.h"

#include "cmd/common/abbreviation.h"
#include "formats/base/harmless.h"
#include "formats/base/names.h"

#include <assert.h>
#include <errno.h>
#include <getopt.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    LONG_BASE = 256,
    HELP = LONG_BASE + CLI_MAX_OPTIONS,
    VERSION,
    HELP_COLUMN = 26,
    LONGEST_LINE = 8192,
};

void cli_start(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
    /* Handing each picture's memory back to the kernel costs a fifth of an instrument's build. */
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
#endif
}

void cli_add(struct cli *cli, struct cli_option option)
{
    assert(cli->count < CLI_MAX_OPTIONS);
    cli->options[cli->count++] = option;
}

static void print_line(FILE *stream, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

static void print_line(FILE *stream, const char *format, va_list arguments)
{
    char text[LONGEST_LINE];
    struct buffer line = {0};
    vsnprintf(text, sizeof text, format, arguments);
    harmless_add(&line, span_of_text(text));
    fprintf(stream, "%s\n", buffer_text(&line));
    buffer_free(&line);
}

void cli_say(FILE *stream, const char *format, ...)
{
    if (!stream)
        return;
    va_list arguments;
    va_start(arguments, format);
    print_line(stream, format, arguments);
    va_end(arguments);
}

void cli_say_lines(FILE *stream, const char *prefix, const char *lines)
{
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        cli_say(stream, "%s%.*s", prefix, (int)length, lines);
        lines += length + (lines[length] != '\0');
    }
}

FILE *cli_free_stream(const struct outputs *outputs, FILE *usual)
{
    FILE *other = usual == stdout ? stderr : stdout;
    if (!outputs_use_descriptor(outputs, fileno(usual)))
        return usual;
    return outputs_use_descriptor(outputs, fileno(other)) ? NULL : other;
}

void cli_usage_error(const struct cli *cli, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: ", cli->program);
    print_line(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, "Usage: %s %s\nTry '%s --help'.\n", cli->program, cli->synopsis, cli->program);
    exit(FAILURE_USAGE);
}

static void print_option(const struct cli_option *option)
{
    int width = option->letter ? printf("  -%c%s", option->letter, option->name ? ", " : "")
                               : printf("      ");
    if (option->name)
        width += printf("--%s", option->name);
    /* -Wall and -MD have their value joined on. */
    const bool joined = option->letter == 'W' || option->letter == 'M';
    if (option->argument)
        width += printf("%s%s", joined || option->argument[0] == '[' ? "" : " ", option->argument);
    if (width >= HELP_COLUMN - 1) {
        putchar('\n');
        width = 0;
    }
    printf("%*s%s\n", HELP_COLUMN - width, "", option->help);
}

static _Noreturn void print_and_exit(const struct cli *cli, bool help)
{
    struct error error;
    if (help) {
        printf("Usage: %s %s\n\n%s\n\nOptions:\n", cli->program, cli->synopsis, cli->summary);
        for (size_t i = 0; i < cli->count; i++)
            print_option(&cli->options[i]);
        print_option(&(struct cli_option){'h', "help", .help = "show this help"});
        print_option(&(struct cli_option){.name = "version", .help = "show the version"});
    } else {
        printf("%.*s %s\n", (int)strcspn(cli->program, " "), cli->program, EDIP_VERSION);
    }
    exit(cli_finish(cli->program, true, &error));
}

static void describe_for_getopt(const struct cli *cli, char *letters, struct option *names)
{
    letters += sprintf(letters, ":h");
    *names++ = (struct option){"help", no_argument, NULL, HELP};
    *names++ = (struct option){"version", no_argument, NULL, VERSION};
    for (size_t i = 0; i < cli->count; i++) {
        const struct cli_option *option = &cli->options[i];
        const int takes = option->argument && option->argument[0] == '[' ? optional_argument
                                                                         : option->argument != NULL;
        if (option->letter)
            letters += sprintf(letters, "%c%s", option->letter, takes ? ":" : "");
        if (option->name)
            *names++ = (struct option){option->name, takes, NULL, LONG_BASE + (int)i};
    }
}

static void apply_option(const struct cli *cli, const struct cli_option *option, const char *value)
{
    struct error error;
    if (option->flag)
        *option->flag = true;
    if (option->text)
        *option->text = value;
    if ((!option->number ||
         argument_number(value, option->min, option->max, option->number, &error)) &&
        (!option->apply || option->apply(option->context, value, &error)))
        return;
    if (option->name)
        cli_usage_error(cli, "--%s: %s", option->name, error.text);
    cli_usage_error(cli, "-%c: %s", option->letter, error.text);
}

static _Noreturn void report_unknown(const struct cli *cli, const char *typed)
{
    if (optopt > 0 && optopt < LONG_BASE)
        cli_usage_error(cli, "unknown option -%c", optopt);
    if (optopt >= LONG_BASE)
        cli_usage_error(cli, "the option %.*s takes no value", (int)strcspn(typed, "="), typed);
    for (size_t i = 0; i < cli->count; i++)
        if (cli->options[i].name &&
            text_distance(typed + strspn(typed, "-"), cli->options[i].name) <= 2)
            cli_usage_error(cli, "unknown option %s; did you mean --%s?", typed,
                            cli->options[i].name);
    cli_usage_error(cli, "unknown option %s", typed);
}

/* For a long option that getopt finds unknown or ambiguous. */
static void apply_abbreviated(const struct cli *cli, int argc, char **argv)
{
    const char *typed = argv[optind - 1];
    const size_t length = strcspn(typed, "=");
    const struct span letters = span_part(span_of_text(typed), 2, length - 2);
    const char *value = typed[length] ? typed + length + 1 : NULL;
    const struct cli_option *option = abbreviation_find(cli, letters);
    const bool asks_help = strncmp(typed, "--help", length) == 0;
    if (!option && !value && (asks_help || strncmp(typed, "--version", length) == 0))
        print_and_exit(cli, asks_help);
    if (!option || (value && !option->argument))
        report_unknown(cli, typed);
    if (!value && option->argument && option->argument[0] != '[') {
        if (optind >= argc)
            cli_usage_error(cli, "the option %s needs a value", typed);
        value = argv[optind++];
    }
    apply_option(cli, option, value);
}

/* -MF and -MT take the next word, as they do with a C compiler. */
static const char *value_of(const struct cli *cli, int code, int argc, char **argv,
                            struct buffer *joined)
{
    if (code != 'M' || (strcmp(optarg, "F") != 0 && strcmp(optarg, "T") != 0))
        return optarg;
    if (optind >= argc)
        cli_usage_error(cli, "the option -M%s needs a value", optarg);
    buffer_print(joined, "%s%s", optarg, argv[optind++]);
    return buffer_text(joined);
}

int cli_parse(const struct cli *cli, int argc, char **argv)
{
    char letters[2 * CLI_MAX_OPTIONS + 3];
    struct option names[CLI_MAX_OPTIONS + 3] = {{0}};
    describe_for_getopt(cli, letters, names);
    for (int code = 0; (code = getopt_long(argc, argv, letters, names, NULL)) != -1;) {
        if (code == 'h' || code == HELP || code == VERSION)
            print_and_exit(cli, code != VERSION);
        if (code == ':')
            cli_usage_error(cli, "the option %s needs a value", argv[optind - 1]);
        if (code == '?' && optopt != 0)
            report_unknown(cli, argv[optind - 1]);
        if (code == '?')
            apply_abbreviated(cli, argc, argv);
        for (size_t i = 0; i < cli->count; i++) {
            struct buffer joined = {0};
            if (code == cli->options[i].letter || code == LONG_BASE + (int)i)
                apply_option(cli, &cli->options[i], value_of(cli, code, argc, argv, &joined));
            buffer_free(&joined);
        }
    }
    return optind;
}

char **cli_parse_operands(const struct cli *cli, int argc, char **argv, int count)
{
    const int first = cli_parse(cli, argc, argv);
    if (argc - first < count)
        cli_usage_error(cli, "a file is missing");
    if (argc - first > count)
        cli_usage_error(cli, "unexpected argument '%s'", argv[first + count]);
    return argv + first;
}

bool cli_color(void)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(refusal && *refusal) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

void cli_warn(const char *program, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, cli_color() ? "%s: \033[1;35mwarning:\033[m " : "%s: warning: ", program);
    print_line(stderr, format, arguments);
    va_end(arguments);
}

bool cli_flush(struct error *error)
{
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           fail(error, "cannot write to standard output: %s", strerror(errno));
}

bool cli_output(const struct buffer *text, struct error *error)
{
    fwrite(buffer_text(text), 1, text->size, stdout);
    return buffer_check(text, error) && cli_flush(error);
}

void cli_error(const char *program, const char *text)
{
    fprintf(stderr, cli_color() ? "%s: \033[1;31merror:\033[m " : "%s: error: ", program);
    cli_say(stderr, "%s", text);
}

int cli_finish(const char *program, bool ok, struct error *error)
{
    if (ok && cli_flush(error))
        return EXIT_SUCCESS;
    if (error->kind == FAILURE_REPORTED)
        return FAILURE_INPUT;
    cli_error(program, error->text);
    return (int)error->kind;
}
