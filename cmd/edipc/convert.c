/* edipc convert */
#include "cmd/common/cli.h"
#include "cmd/common/picture_warnings.h"
#include "cmd/edipc/commands.h"
#include "formats/base/file.h"
#include "formats/base/limits.h"
#include "lib/font/choice.h"
#include "lib/picture/convert_file.h"
#include "lib/stock/stock.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct conversion {
    const char *input;
    const char *output;
    struct picture_options picture;
    struct font_choice font;
};

struct setting_option {
    const struct picture_setting *setting;
    struct picture_options *options;
};

static bool apply_setting(void *context, const char *value, struct error *error)
{
    const struct setting_option *option = context;
    int number = 0;
    return argument_number(value, 0, option->setting->max, &number, error) &&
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
        if (!argument_number(word, count < 2, count < 2 ? LIMIT_PICTURE_SIDE : 1, fields[count],
                             error))
            return false;
        value += length + (value[length] != '\0');
    }
    return (count >= 2 && !*value) ||
           fail(error, "expected WIDTH,HEIGHT or WIDTH,HEIGHT,PROPORTIONAL");
}

/* RRGGBB, which may follow $, # or 0x. */
static bool apply_background(void *context, const char *value, struct error *error)
{
    const char *digits = value + (strncmp(value, "0x", 2) == 0 ? 2 : strspn(value, "$#") == 1);
    if (strlen(digits) != 6 || strspn(digits, "0123456789abcdefABCDEF") != 6)
        return fail(error, "expected a colour as six hexadecimal digits, RRGGBB");
    picture_set_background(context, (uint32_t)strtoul(digits, NULL, 16));
    return true;
}

static bool apply_script(void *context, const char *value, struct error *error)
{
    struct font_choice *choice = context;
    choice->has_script = true;
    return argument_number(value, -255, 255, &choice->script, error);
}

static void add_font_options(struct cli *cli, struct font_choice *choice)
{
    cli_add(cli, (struct cli_option){0, "height", "N",
                                     "a face's height in dots (16, or a bitmap face's own)",
                                     .number = &choice->height, .min = 4, .max = 480});
    cli_add(cli, (struct cli_option){0, "style", "N", "1 bold, 2 italic, 3 both",
                                     .number = &choice->style, .max = FONT_BOLD | FONT_ITALIC});
    cli_add(cli,
            (struct cli_option){0, "script", "N", "codes as in WinFont, not as in the stock fonts",
                                .apply = apply_script, .context = choice});
    cli_add(cli,
            (struct cli_option){0, "characters", "RANGES", "the codes to take, such as 32-127+0xC4",
                                .text = &choice->ranges});
}

/* The extension may be left out. */
static bool read_stock_font(const char *name, struct buffer *bytes, struct error *error)
{
    struct buffer names = {0};
    for (size_t i = 0; i < stock_file_count && !bytes->size; i++) {
        const struct stock_file *file = &stock_files[i];
        const size_t stem = (size_t)(path_extension(file->name) - file->name);
        if (!path_has_extension(file->name, ".fxt"))
            continue;
        buffer_print(&names, " %.*s", (int)stem, file->name);
        if (strcasecmp(name, file->name) == 0 ||
            (strlen(name) == stem && strncasecmp(name, file->name, stem) == 0))
            buffer_append(bytes, file->bytes);
    }
    const bool ok = buffer_check(bytes, error) &&
                    (bytes->size > 0 || fail(error, STOCK_PREFIX "%s: no such font; there are%s",
                                             name, buffer_text(&names)));
    buffer_free(&names);
    return ok;
}

static bool read_input(const char *input, struct outputs *outputs, struct buffer *bytes,
                       struct error *error)
{
    if (span_starts(span_of_text(input), STOCK_PREFIX) && !file_identify(input).exists)
        return read_stock_font(input + strlen(STOCK_PREFIX), bytes, error);
    return outputs_note_input(outputs, input, error) && file_read(input, bytes, error);
}

static void warn_of_missing(const char *input, const struct font_request *request,
                            const struct frame_set *glyphs)
{
    int count = 0;
    uint32_t first = 0;
    for (int code = 0; code < 256; code++)
        if (font_is_printable(request->characters[code]) && !frames_get(glyphs, code) &&
            count++ == 0)
            first = request->characters[code];
    if (count > 0)
        cli_warn("edipc", "%s lacks %d of the characters, first U+%04X; they are left out", input,
                 count, (unsigned)first);
}

static bool convert_bytes(const struct conversion *job, const struct font_request *request,
                          struct span in, struct buffer *out, struct error *error)
{
    const char *from = path_extension(job->input);
    const char *to = path_extension(job->output);
    if (!convert_file_is_face(in, from))
        return (font_choice_is_default(&job->font) ||
                fail(error, "--height, --style, --script and --characters are for a face such as "
                            "TrueType or BDF, and this is none")) &&
               convert_file(in, from, to, &job->picture, out, error);
    struct frame_set glyphs = {0};
    const bool ok = convert_face(in, request, to, &job->picture, &glyphs, out, error);
    if (ok && job->font.ranges)
        warn_of_missing(job->input, request, &glyphs);
    frames_free(&glyphs);
    return ok;
}

static bool convert(const struct conversion *job, struct error *error)
{
    struct font_request request;
    struct buffer in = {0};
    struct buffer out = {0};
    struct outputs outputs = {0};
    const bool ok = font_choice_request(&job->font, &request, error) &&
                    read_input(job->input, &outputs, &in, error) &&
                    (convert_bytes(job, &request, buffer_span(&in), &out, error) ||
                     fail_in(error, "%s", job->input)) &&
                    outputs_stage(&outputs, job->output, &out, error) &&
                    outputs_commit(&outputs, error);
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
                          ".bmp .g16 .blh for pictures, and .fxt .g16 .fh .png .bmp for fonts.\nA "
                          "font may also be TrueType, OpenType, BDF, PCF, FON or stock:NAME."};
    struct conversion job = {.picture = picture_defaults(NULL)};
    struct setting_option settings[CLI_MAX_OPTIONS / 2];
    struct error error;
    cli_add(&cli,
            (struct cli_option){'o', "output", "OUT", "the file to write", .text = &job.output});
    cli_add(&cli, (struct cli_option){0, "max-size", "W,H[,P]",
                                      "shrink to fit; P is 0 to give up the proportions",
                                      .apply = apply_max_size, .context = &job.picture});
    cli_add(&cli, (struct cli_option){0, "background", "RRGGBB",
                                      "blend partly transparent dots onto this colour",
                                      .apply = apply_background, .context = &job.picture});
    for (size_t i = 0; picture_setting_at(i); i++) {
        settings[i] = (struct setting_option){picture_setting_at(i), &job.picture};
        cli_add(&cli, (struct cli_option){0, settings[i].setting->option, "N",
                                          settings[i].setting->summary, .apply = apply_setting,
                                          .context = &settings[i]});
    }
    add_font_options(&cli, &job.font);
    job.input = cli_parse_operands(&cli, argc, argv, 1)[0];
    if (!job.output)
        cli_usage_error(&cli, "name the output with -o");
    if (!convert_file_can_write(path_extension(job.output)))
        cli_usage_error(
            &cli, "cannot write '%s': the extension must be .png, .bmp, .g16, .blh, .fxt or .fh",
            job.output);
    struct picture_warnings warnings = {0};
    job.picture.warnings = &warnings;
    const bool ok = convert(&job, &error);
    print_picture_warnings("edipc", job.input, &warnings);
    return cli_finish("edipc", ok, &error);
}
