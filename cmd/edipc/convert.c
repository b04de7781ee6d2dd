/* edipc convert */
#include "cmd/common/cli.h"
#include "cmd/edipc/commands.h"
#include "formats/base/file.h"
#include "formats/base/limits.h"
#include "lib/picture/convert_file.h"

#include <string.h>

struct setting_option {
    const struct picture_setting *setting;
    struct picture_options *options;
};

static bool apply_setting(void *context, const char *value, struct error *error)
{
    const struct setting_option *option = context;
    int number = 0;
    return cli_number(value, 0, option->setting->max, &number, error) &&
           picture_set(option->options, option->setting, number, error);
}

/* W,H or WxH, then optionally ",0" to stretch. */
static bool apply_max_size(void *context, const char *value, struct error *error)
{
    struct picture_options *options = context;
    int *const fields[] = {&options->max_width, &options->max_height, &options->proportional};
    size_t count = 0;
    for (; *value && count < COUNT_OF(fields); count++) {
        const size_t length = strcspn(value, ",x");
        char word[16];
        snprintf(word, sizeof word, "%.*s", (int)length, value);
        if (!cli_number(word, count < 2, count < 2 ? LIMIT_PICTURE_SIDE : 1, fields[count], error))
            return false;
        value += length + (value[length] != '\0');
    }
    return (count >= 2 && !*value) ||
           fail(error, "expected WIDTH,HEIGHT or WIDTH,HEIGHT,PROPORTIONAL");
}

static bool convert(const char *input, const char *output, const struct picture_options *options,
                    struct error *error)
{
    struct buffer in = {0};
    struct buffer out = {0};
    struct outputs outputs = {0};
    const bool ok = outputs_note_input(&outputs, input, error) && file_read(input, &in, error) &&
                    (convert_file(buffer_span(&in), path_extension(input), path_extension(output),
                                  options, &out, error) ||
                     fail_in(error, "%s", input)) &&
                    outputs_stage(&outputs, output, &out, error) && outputs_commit(&outputs, error);
    outputs_free(&outputs);
    buffer_free(&in);
    buffer_free(&out);
    return ok;
}

int run_convert(int argc, char **argv)
{
    struct cli cli = {.program = "edipc convert",
                      .synopsis = "[OPTION]... IN -o OUT",
                      .summary =
                          "Convert a picture or a font. OUT's extension chooses the format:\n.png "
                          ".bmp .g16 .blh for pictures, and .fxt .g16 .fh .png .bmp for fonts."};
    struct picture_options options = picture_defaults(NULL);
    struct setting_option settings[CLI_MAX_OPTIONS / 2];
    const char *output = NULL;
    struct error error;
    cli_add(&cli, (struct cli_option){'o', "output", "OUT", "the file to write", .text = &output});
    cli_add(&cli, (struct cli_option){0, "max-size", "W,H[,P]",
                                      "shrink to fit; P is 0 to give up the proportions",
                                      .apply = apply_max_size, .context = &options});
    for (size_t i = 0; picture_setting_at(i); i++) {
        settings[i] = (struct setting_option){picture_setting_at(i), &options};
        cli_add(&cli, (struct cli_option){0, settings[i].setting->option, "N",
                                          settings[i].setting->summary, .apply = apply_setting,
                                          .context = &settings[i]});
    }
    const char *input = cli_parse_operands(&cli, argc, argv, 1)[0];
    if (!output)
        cli_usage_error(&cli, "name the output with -o");
    if (!convert_file_can_write(path_extension(output)))
        cli_usage_error(
            &cli, "cannot write '%s': the extension must be .png, .bmp, .g16, .blh, .fxt or .fh",
            output);
    return cli_finish("edipc", convert(input, output, &options, &error), &error);
}
