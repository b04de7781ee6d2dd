/* edipc info */
#include "cmd/common/project.h"
#include "cmd/edipc/commands.h"
#include "lib/inspect/contents.h"

int run_info(int argc, char **argv)
{
    struct cli cli = {.program = "edipc info",
                      .synopsis = "[--json] FILE",
                      .summary =
                          "List the model, checksums, memory use and objects of an upload file."};
    bool json = false;
    cli_add(&cli, (struct cli_option){0, "json", NULL, "print one JSON object", .flag = &json});
    struct layout layout;
    layout_option_add(&cli, &layout, NULL);
    const char *path = cli_parse_operands(&cli, argc, argv, 1)[0];
    struct contents contents;
    struct buffer text = {0};
    struct error error;
    bool ok = contents_load(path, &layout, &contents, &error);
    if (ok) {
        (json ? describe_json : describe_text)(&contents, &text);
        ok = cli_output(&text, &error);
    }
    buffer_free(&text);
    contents_free(&contents);
    return cli_finish("edipc", ok, &error);
}
