/* Files that hold a display's memory: upload files and state files. */
#include "formats/base/crc.h"
#include "formats/memory/state.h"
#include "lib/inspect/extract.h"
#include "lib/link/transport.h"
#include "tests/fuzz/support.h"
#include "tests/fuzz/targets.h"

static void inspect_upload(struct buffer *file)
{
    struct contents contents;
    struct extracted_files files = {0};
    struct buffer text = {0};
    struct error error;
    const struct layout layout = layout_default();
    if (contents_open(file, &layout, &contents, &error)) {
        struct sim *sim = small_sim(contents.model);
        describe_text(&contents, &text);
        describe_json(&contents, &text);
        REQUIRE(compare_contents(&contents, &contents, true, &text));
        if (contents.objects.count < 32)
            extract_project(&contents, &files, &error);
        if (sim_load(sim, contents.model, &contents.upload.image, &error))
            sim_advance(sim, SECOND / 5);
        sim_destroy(sim);
    }
    extracted_free(&files);
    buffer_free(&text);
    contents_free(&contents);
}

static void repair(const struct model *model, struct image *image)
{
    struct buffer *system = &image->system;
    if (model->format == FORMAT_EEP) {
        buffer_free(&image->data);
        buffer_patch(system, 0, system->size, 2);
        buffer_u16(system, crc16(0, buffer_span(system)));
        return;
    }
    buffer_patch(system, 2, system->size, 3);
    buffer_patch(system, 5, image->data.size, 3);
    buffer_patch(system, 0, df_check(buffer_span(system), buffer_span(&image->data)).actual, 2);
}

/* An upload file as it is; or a model, a length and an image, whose checksums are repaired. */
void fuzz_upload(struct span input)
{
    struct reader reader = reader_at(input, 0);
    struct image image = {0};
    struct buffer file = {0};
    struct error error;
    if (upload_detect(input)) {
        buffer_append(&file, input);
    } else {
        const struct model *model = pick_model(&reader);
        buffer_append(&image.system, read_span(&reader, read_u16(&reader)));
        buffer_append(&image.data, rest_of(&reader));
        repair(model, &image);
        stored_write_upload(model, span_of_text("fuzz"), &image, &file, &error);
    }
    inspect_upload(&file);
    image_free(&image);
}

void fuzz_state(struct span input)
{
    struct buffer repaired = {0};
    struct state_file state;
    struct error error;
    buffer_append(&repaired, input);
    buffer_u16(&repaired, crc16(0, input));
    state_read(input, &state, &error);
    if (state_read(buffer_span(&repaired), &state, &error) && model_find(state.model)) {
        struct sim *sim = small_sim(model_find(state.model));
        if (sim_load_state(sim, buffer_span(&repaired), &error))
            sim_feed(sim, span_of_text("\033SI\033SJ\033SV"));
        sim_destroy(sim);
    }
    buffer_free(&repaired);
}
