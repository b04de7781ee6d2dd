/* edipc diff */
#include "cmd/common/project.h"
#include "cmd/edipc/commands.h"
#include "lib/inspect/contents.h"

int run_diff(int argc, char **argv)
{
    struct cli cli = {
        .program = "edipc diff",
        .synopsis = "[--all] A B",
        .summary =
            "Show which objects differ between two upload files. Exits with 0 only if they are the "
            "same.\nTo confirm a layout, give edipc's file first and the maker's second."};
    bool all = false;
    cli_add(&cli, (struct cli_option){'a', "all", NULL, "also list the objects that are the same",
                                      .flag = &all});
    struct layout layout;
    layout_option_add(&cli, &layout, NULL);
    char **paths = cli_parse_operands(&cli, argc, argv, 2);
    struct contents first = {0};
    struct contents second = {0};
    struct buffer text = {0};
    struct error error;
    bool ok = contents_load(paths[0], &layout, &first, &error) &&
              contents_load(paths[1], &layout, &second, &error);
    const bool same = ok && compare_contents(&first, &second, all, &text);
    ok = ok && cli_output(&text, &error) && (same || fail_reported(&error));
    buffer_free(&text);
    contents_free(&first);
    contents_free(&second);
    return cli_finish("edipc", ok, &error);
}
