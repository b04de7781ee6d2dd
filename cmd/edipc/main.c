/* edipc: the compiler, and the tools around its files. */
#include "cmd/common/cli.h"
#include "cmd/edipc/commands.h"
#include "formats/base/names.h"

#include <getopt.h>
#include <string.h>

#define SYNOPSIS "COMMAND [OPTION]... [FILE]..."

static const struct subcommand {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} subcommands[] = {
    {"build", run_build, "compile a .kmc source into an upload file"},
    {"preview", run_preview, "save the screen that a project shows, without a display"},
    {"test", run_test, "run screen tests"},
    {"convert", run_convert, "convert a picture or a font"},
    {"info", run_info, "list what an upload file holds"},
    {"diff", run_diff, "compare two upload files, object by object"},
    {"extract", run_extract, "turn an upload file back into a project"},
    {"help", run_help, "explain a command or a directive, as in: edipc help '#ZL'"},
};

static const struct subcommand *find_subcommand(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(subcommands); i++)
        if (strcmp(name, subcommands[i].name) == 0)
            return &subcommands[i];
    return NULL;
}

void show_overview(void)
{
    printf("Usage: edipc " SYNOPSIS
           "\n\nThe compiler for ELECTRONIC ASSEMBLY's eDIP displays.\n\nCommands:\n");
    for (size_t i = 0; i < COUNT_OF(subcommands); i++)
        printf("  %-9s %s\n", subcommands[i].name, subcommands[i].summary);
    printf("\n'edipc COMMAND --help' lists a command's options, and 'edipc --version' shows the "
           "version.\n");
}

void show_subcommand_help(const char *name)
{
    const struct subcommand *subcommand = find_subcommand(name);
    char option[] = "--help";
    char *arguments[] = {option, option, NULL};
    optind = 1;
    if (subcommand)
        subcommand->run(2, arguments);
}

int main(int argc, char **argv)
{
    const struct cli cli = {.program = "edipc", .synopsis = SYNOPSIS};
    struct error error;
    cli_start();
    if (argc < 2)
        cli_usage_error(&cli, "a command is missing");
    const struct subcommand *subcommand = find_subcommand(argv[1]);
    if (subcommand)
        return subcommand->run(argc - 1, argv + 1);
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0) {
        show_overview();
        return cli_finish(cli.program, true, &error);
    }
    if (argv[1][0] == '-')
        cli_parse(&cli, 2, argv);
    for (size_t i = 0; i < COUNT_OF(subcommands); i++)
        if (text_distance(argv[1], subcommands[i].name) <= 2)
            cli_usage_error(&cli, "unknown command '%s'; did you mean '%s'?", argv[1],
                            subcommands[i].name);
    cli_usage_error(&cli, "unknown command '%s'; to compile a source, use 'edipc build'", argv[1]);
}
