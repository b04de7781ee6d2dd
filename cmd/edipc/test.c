/* edipc test */
#include "cmd/common/project.h"
#include "cmd/edipc/commands.h"
#include "lib/steps/screen_test.h"

/* In TAP, a '#' would begin a directive such as SKIP. */
static void print_result(bool passed, int number, const char *path)
{
    struct buffer name = {0};
    for (; *path; path++)
        buffer_print(&name, "%s%c", *path == '#' || *path == '\\' ? "\\" : "", *path);
    cli_say(stdout, "%s %d - %s", passed ? "ok" : "not ok", number, buffer_text(&name));
    buffer_free(&name);
}

int run_test(int argc, char **argv)
{
    struct cli cli = {.program = "edipc test",
                      .synopsis = "[--update] [OPTION]... FILE...",
                      .summary = "Run screen tests in virtual time, and report in TAP. "
                                 "edip-steps(5) has their language."};
    struct build_settings settings;
    struct screen_test test = {0};
    struct error error;
    bool all_passed = true;
    cli_add(&cli, (struct cli_option){'u', "update", NULL,
                                      "write the expected pictures that are missing or differ",
                                      .flag = &test.update});
    build_options_add(&cli, &settings, false);
    const int first = cli_parse(&cli, argc, argv);
    if (first == argc)
        cli_usage_error(&cli, "a file is missing");
    test.build = build_settings_options(&settings);
    printf("1..%d\n", argc - first);
    for (int i = first; i < argc; i++) {
        const bool passed = screen_test_run(&test, argv[i]);
        print_result(passed, i - first + 1, argv[i]);
        cli_say_lines(stdout, "# ", buffer_text(&test.remarks));
        fflush(stdout);
        buffer_free(&test.remarks);
        all_passed &= passed;
    }
    build_settings_free(&settings);
    return cli_finish("edipc", all_passed || fail_reported(&error), &error);
}
