#include "lib/kmc/input.h"

#include "formats/base/file.h"
#include "lib/device/stored.h"

bool input_build(const char *path, const struct kmc_options *options, struct input *input,
                 struct error *error)
{
    struct kmc_project *project = &input->project;
    struct buffer file = {0};
    *input = (struct input){.from_source = true};
    if (!kmc_build(path, options, project))
        return fail_reported(error);
    /* Each copy goes as soon as the next is made, since fresh memory is slow to get. */
    if (!options->keeps_objects)
        objects_free(&project->objects);
    bool ok = stored_write_upload(project->model, buffer_span(&project->name), &project->image,
                                  &file, error);
    image_free(&project->image);
    ok = ok && stored_open_upload(&file, &input->upload, &input->model, error);
    buffer_free(&file);
    return ok;
}

bool input_open(const char *path, const struct kmc_options *options, struct input *input,
                struct error *error)
{
    if (path_has_extension(path, ".kmc"))
        return input_build(path, options, input, error);
    struct buffer file = {0};
    *input = (struct input){.project.address = -1};
    const bool ok = file_read(path, &file, error) &&
                    (stored_open_upload(&file, &input->upload, &input->model, error) ||
                     fail_in(error, "%s", path));
    buffer_free(&file);
    return ok;
}

void input_free(struct input *input)
{
    kmc_project_free(&input->project);
    upload_free(&input->upload);
}

struct typed_options input_typed_options(const struct input *input, const struct charset *charset)
{
    return (struct typed_options){.model = input->model,
                                  .charset = charset,
                                  .find_constant = input->from_source ? kmc_find_number : NULL,
                                  .find_code = input->project.has_auto_codes ? kmc_code_of : NULL,
                                  .constants = &input->project};
}

bool input_note(const struct input *input, const char *path, struct outputs *outputs,
                struct error *error)
{
    for (size_t i = 0; i < input->project.input_count; i++)
        if (!outputs_note_input(outputs, buffer_text(&input->project.inputs[i]), error))
            return false;
    return !path || outputs_note_input(outputs, path, error);
}
