/* The subcommands of edipc. Each gets its own name as argv[0], and returns the exit code. */
#ifndef EDIP_CMD_EDIPC_COMMANDS_H
#define EDIP_CMD_EDIPC_COMMANDS_H

int run_build(int argc, char **argv);
int run_test(int argc, char **argv);
int run_convert(int argc, char **argv);
int run_diff(int argc, char **argv);
int run_extract(int argc, char **argv);
int run_help(int argc, char **argv);
int run_info(int argc, char **argv);
int run_preview(int argc, char **argv);

/* Runs a subcommand's --help; returns only if there is none of this name. */
void show_subcommand_help(const char *name);
void show_overview(void);

#endif
