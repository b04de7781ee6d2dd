#include "cmd/edip-send/inputs.h"

#include "cmd/common/console.h"
#include "cmd/common/picture_warnings.h"
#include "formats/base/numbers.h"
#include "formats/base/text.h"
#include "lib/picture/picture.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool read_text(const char *path, struct buffer *text, struct error *error)
{
    struct buffer file = {0};
    const bool ok = (strcmp(path, "-") == 0 ? file_read_descriptor(STDIN_FILENO, &file, error)
                                            : file_read(path, &file, error)) &&
                    (text_decode(buffer_span(&file), text, error) || fail_in(error, "%s", path));
    buffer_free(&file);
    return ok;
}

/* The picture is read before the display has said what it is, and which way up. */
static struct picture_options options_for_any_screen(void)
{
    struct picture_options options = picture_defaults(NULL);
    for (int i = 0; i < model_count(); i++)
        options.max_width =
            max_int(options.max_width, max_int(model_at(i)->width, model_at(i)->height));
    options.max_height = options.max_width;
    return options;
}

static bool read_picture(struct inputs *inputs, struct error *error)
{
    const char *at =
        access(inputs->image, F_OK) == 0 ? NULL : strrchr(path_name(inputs->image), '@');
    struct buffer file = {0};
    if (at && !argument_point(at + 1, &inputs->x, &inputs->y, error))
        return fail_in(error, "--image");
    buffer_add(&inputs->image_path, inputs->image,
               at ? (size_t)(at - inputs->image) : strlen(inputs->image));
    const char *path = buffer_text(&inputs->image_path);
    const struct picture_options options = options_for_any_screen();
    const bool ok =
        file_read(path, &file, error) &&
        (picture_read_for(buffer_span(&file), true, &options, &inputs->picture, error) ||
         fail_in(error, "%s", path));
    buffer_free(&file);
    return ok;
}

/* Its warnings are for whoever builds it. */
static bool read_project(struct inputs *inputs, struct error *error)
{
    inputs->settings.options.warnings = 0;
    return input_open(inputs->project_path, build_settings_options(&inputs->settings),
                      &inputs->project, error);
}

bool inputs_read(struct inputs *inputs, struct error *error)
{
    if (inputs->project_path && !read_project(inputs, error))
        return false;
    inputs->texts = calloc(inputs->files.count + 1, sizeof *inputs->texts);
    if (!inputs->texts)
        return fail_memory(error);
    for (size_t i = 0; i < inputs->files.count; i++)
        if (!read_text(inputs->files.words[i], &inputs->texts[i], error))
            return false;
    return !inputs->image || read_picture(inputs, error);
}

static bool is_on_screen(const struct inputs *inputs, const struct model *model, bool turned)
{
    return inputs->x < (turned ? model->height : model->width) &&
           inputs->y < (turned ? model->width : model->height);
}

bool model_can_turn(const struct model *model)
{
    return command_find(model->bits, span_of_text("DO")) != NULL;
}

/* A picture that is larger than the screen is shrunk to it. */
bool inputs_draw(struct inputs *inputs, const struct model *model, bool turned, struct error *error)
{
    struct picture_options options = picture_defaults(model);
    struct picture_warnings warnings = {0};
    struct buffer stored = {0};
    options.warnings = inputs->warned ? NULL : &warnings;
    options.max_width = turned ? model->height : model->width;
    options.max_height = turned ? model->width : model->height;
    if (!is_on_screen(inputs, model, turned))
        return fail(error, "--image: %d,%d is outside the screen of %d x %d dots", inputs->x,
                    inputs->y, options.max_width, options.max_height);
    buffer_truncate(&inputs->drawing, 0);
    const bool ok =
        picture_store(&inputs->picture, KIND_PICTURE, model, &options, &stored, error) ||
        fail_in(error, "%s", buffer_text(&inputs->image_path));
    inputs->warned |=
        print_picture_warnings("edip-send", buffer_text(&inputs->image_path), &warnings);
    call_add_picture(model, inputs->x, inputs->y, buffer_span(&stored), &inputs->drawing);
    buffer_free(&stored);
    return ok && buffer_check(&inputs->drawing, error);
}

bool inputs_translate(struct inputs *inputs, const struct model *model, bool checked,
                      enum typed_screen screen, struct error *error)
{
    struct buffer *out = &inputs->translated;
    struct charset charset;
    charset_load_display(&charset);
    struct typed_options options = input_typed_options(&inputs->project, &charset);
    options.model = checked ? model : NULL;
    options.screen = &screen;
    bool ok = true;
    /* Every input is looked at, so that all the mistakes show at once. */
    for (size_t i = 0; i < inputs->files.count; i++)
        ok &= console_translate(options, inputs->files.words[i], buffer_text(&inputs->texts[i]),
                                out, error);
    for (int i = 0; i < inputs->command_count; i++) {
        char origin[32];
        snprintf(origin, sizeof origin, "<argument %d>", i + 1);
        ok &= console_translate(options, origin, inputs->commands[i], out, error);
    }
    /* Until the display tells, a place that only a turned screen has is taken to mean one. */
    const bool turned = inputs->image && model_can_turn(model) &&
                        !is_on_screen(inputs, model, false) && is_on_screen(inputs, model, true);
    return ok && (!inputs->image || inputs_draw(inputs, model, turned, error)) &&
           buffer_check(out, error);
}

bool inputs_note(const struct inputs *inputs, struct outputs *outputs, struct error *error)
{
    for (size_t i = 0; i < inputs->files.count; i++) {
        const char *path = inputs->files.words[i];
        if (!outputs_note_input(outputs, strcmp(path, "-") == 0 ? "/dev/stdin" : path, error))
            return false;
    }
    return input_note(&inputs->project, inputs->project_path, outputs, error) &&
           (!inputs->image || outputs_note_input(outputs, buffer_text(&inputs->image_path), error));
}

void inputs_free(struct inputs *inputs)
{
    for (size_t i = 0; inputs->texts && i < inputs->files.count; i++)
        buffer_free(&inputs->texts[i]);
    free(inputs->texts);
    input_free(&inputs->project);
    build_settings_free(&inputs->settings);
    free(inputs->files.words);
    buffer_free(&inputs->image_path);
    buffer_free(&inputs->translated);
    buffer_free(&inputs->drawing);
    rasters_free(&inputs->picture);
}
