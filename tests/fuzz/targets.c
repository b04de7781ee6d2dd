#include "tests/fuzz/targets.h"

#include "formats/base/crc.h"
#include "formats/base/numbers.h"
#include "formats/base/reader.h"
#include "formats/memory/state.h"
#include "formats/object/blh.h"
#include "formats/object/fh.h"
#include "formats/object/fxt.h"
#include "formats/object/g16.h"
#include "formats/object/i16.h"
#include "formats/picture/bmp.h"
#include "formats/picture/tga.h"
#include "lib/device/typed.h"
#include "lib/flash/hard_copy.h"
#include "lib/inspect/extract.h"
#include "lib/kmc/kmc.h"
#include "lib/picture/picture.h"
#include "lib/sim/sim.h"

#include <stdlib.h>
#include <string.h>

/* Larger pictures are decoded, but going on with them would only slow the search. */
enum {
    SMALL = 1 << 16
};

static const struct model *pick_model(struct reader *reader)
{
    return model_at(read_u8(reader) % model_count());
}

static struct span rest_of(struct reader *reader)
{
    return read_span(reader, reader_left(reader));
}

static void fuzz_kmc(struct span input)
{
    const struct kmc_options options = {.warnings = KMC_ALL_WARNINGS, .threads = 1};
    struct kmc_project project;
    kmc_build_text("tests/fuzz/inputs/kmc/main.kmc", input, &options, &project);
    kmc_project_free(&project);
}

/* What can be read must survive being stored and read again. */
static void fuzz_frames(struct span input,
                        bool (*read)(struct span, struct frame_set *, struct error *))
{
    struct frame_set set = {0};
    struct frame_set again = {0};
    struct buffer stored = {0};
    struct error error;
    if (read(input, &set, &error) && set.total_dots < SMALL &&
        g16_write(&set, RLE_ALWAYS, &stored, &error)) {
        if (!g16_read(buffer_span(&stored), &again, &error) || again.count != set.count)
            abort();
        for (int i = 0; i < set.count; i++) {
            const size_t size =
                (size_t)set.frames[i].width * (size_t)set.frames[i].height * sizeof(uint16_t);
            if (size > 0 && memcmp(set.frames[i].dots, again.frames[i].dots, size) != 0)
                abort();
        }
    }
    frames_free(&set);
    frames_free(&again);
    buffer_free(&stored);
}

static void fuzz_fxt(struct span input)
{
    fuzz_frames(input, fxt_read);
}

static void fuzz_fh(struct span input)
{
    fuzz_frames(input, fh_read);
}

static void fuzz_blh(struct span input)
{
    fuzz_frames(input, blh_read);
}

static void fuzz_g16(struct span input)
{
    size_t size = 0;
    g16_measure(input, &size);
    fuzz_frames(input, g16_read);
}

static void fuzz_i16(struct span input)
{
    struct span stored;
    struct error error;
    fuzz_frames(i16_file_open(input, &stored, &error) ? stored : input, i16_read);
}

/* The last bytes also choose the picture options. */
static void fuzz_raster(struct span input,
                        bool (*read)(struct span, struct raster *, struct error *))
{
    struct raster_list list = {0};
    struct buffer stored = {0};
    struct error error;
    struct raster *raster = rasters_add(&list, &error);
    struct reader choices = reader_at(input, input.size - 8);
    struct picture_options options = picture_defaults(NULL);
    for (size_t i = 0; picture_setting_at(i); i++)
        picture_set(&options, picture_setting_at(i),
                    read_u8(&choices) % (picture_setting_at(i)->max + 1), &error);
    options.max_width = 12;
    options.max_height = 12;
    if (raster && read(input, raster, &error) && raster_dots(raster) < SMALL)
        picture_store(&list, KIND_PICTURE, model_at((int)(input.size % (size_t)model_count())),
                      &options, &stored, &error);
    rasters_free(&list);
    buffer_free(&stored);
}

static void fuzz_bmp(struct span input)
{
    fuzz_raster(input, bmp_read);
}

static void fuzz_tga(struct span input)
{
    fuzz_raster(input, tga_read);
}

static struct sim *small_sim(const struct model *model)
{
    struct sim_config config = sim_default_config(model);
    struct error error;
    config.blank = true;
    config.memory_kb = model->color ? 64 : 32;
    config.dot_budget = 2000000;
    struct sim *sim = sim_create(&config, &error);
    if (!sim)
        abort();
    return sim;
}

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
        if (!compare_contents(&contents, &contents, true, &text))
            abort();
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
static void fuzz_upload(struct span input)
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

/* A display that says whatever the input holds. */
struct script {
    struct transport base;
    struct reader reader;
    uint64_t now;
};

static enum write_result script_write(struct transport *transport, struct span bytes,
                                      struct error *error)
{
    (void)bytes;
    error_set(error, FAILURE_LINK, "ended");
    return reader_left(&((struct script *)transport)->reader) > 0 ? WRITE_SENT : WRITE_BROKEN;
}

static bool script_read(struct transport *transport, uint8_t *bytes, size_t *count,
                        uint64_t timeout, struct error *error)
{
    struct script *script = (struct script *)transport;
    (void)error;
    const struct span part =
        read_span(&script->reader, timeout ? min_size(*count, reader_left(&script->reader)) : 0);
    memcpy(bytes, part.data, part.size);
    *count = part.size;
    script->now += part.size ? 100 : timeout;
    return true;
}

static uint64_t script_now(struct transport *transport)
{
    return ((struct script *)transport)->now;
}

static void script_sleep(struct transport *transport, uint64_t time)
{
    ((struct script *)transport)->now += time;
}

static bool describe_reply(void *context, const struct reply *reply, struct error *error)
{
    static const struct charset charset = {{0}};
    struct buffer text = {0};
    (void)context;
    (void)error;
    reply_describe(reply, &charset, reply->size % 2, &text);
    buffer_free(&text);
    return true;
}

static void converse(struct span bytes, bool raw)
{
    static const struct transport_methods methods = {script_write, script_read,  NULL, NULL,
                                                     script_now,   script_sleep, NULL};
    struct script script = {{.methods = &methods}, reader_at(bytes, 0), 0};
    struct link link;
    struct identity identity;
    struct raster screen = {0};
    struct error error;
    if (link_open(&link, &script.base, &(struct link_options){.address = NO_ADDRESS, .raw = raw},
                  &error) &&
        identify(&link, &identity, &error) && identity.model) {
        const struct session session = session_on(&link, (struct reply_sink){describe_reply, NULL});
        hard_copy_screen(&session, &identity, &screen, &error);
    }
    link_close(&link);
    raster_free(&screen);
}

static void fuzz_replies(struct span input)
{
    struct reader reader = reader_at(input, 0);
    struct reply reply;
    struct error error;
    const struct model *model = pick_model(&reader);
    const struct span bytes = rest_of(&reader);
    for (struct span rest = bytes; reply_next(model, rest, true, &reply);
         rest = span_from(rest, reply.size))
        describe_reply(NULL, &reply, &error);
    converse(bytes, false);
    converse(bytes, true);
}

static void fuzz_state(struct span input)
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

static void act(struct sim *sim, struct reader *reader)
{
    const int choice = read_u8(reader) % 8;
    const int a = read_u8(reader);
    const int b = read_u8(reader);
    switch (choice) {
    case 0:
        sim_receive(sim, read_span(reader, min_size((size_t)a, reader_left(reader))));
        break;
    case 1:
        sim_press(sim, a, b);
        break;
    case 2:
        sim_release(sim);
        break;
    case 3:
        sim_advance(sim, sim_now(sim) + (uint64_t)a * MILLISECOND);
        break;
    case 4:
        sim_set_inputs(sim, (uint8_t)a);
        sim_set_analog(sim, a % 3, b * 20);
        sim_press_matrix_key(sim, b);
        break;
    default:
        sim_feed(sim, read_span(reader, min_size((size_t)(a | b << 8), reader_left(reader))));
    }
}

/* A model, then steps: commands, packets, touches, inputs and time. */
static void fuzz_display(struct span input)
{
    struct reader reader = reader_at(input, 0);
    struct raster screen = {0};
    struct error error;
    const struct model *model = pick_model(&reader);
    struct sim *sim = small_sim(model);
    for (int steps = 0; steps < 64 && reader_left(&reader) > 0; steps++)
        act(sim, &reader);
    if (!model->color)
        sim_screen(sim, &screen, &error);
    raster_free(&screen);
    sim_destroy(sim);
}

/* What edip-send lets through, a display must understand to the last byte. */
static void fuzz_typed(struct span input)
{
    struct reader reader = reader_at(input, 0);
    struct buffer text = {0};
    struct buffer typed = {0};
    struct charset charset = {{0}};
    struct error error;
    struct typed_place where;
    const struct model *model = pick_model(&reader);
    buffer_append(&text, rest_of(&reader));
    const struct typed_options options = {.model = model, .charset = &charset};
    const bool ok = typed_translate(&options, buffer_text(&text), &typed, &where, &error);
    for (struct span rest = buffer_span(&typed); ok && rest.size > 0;) {
        struct buffer binary = {0};
        size_t used = span_starts(rest, "##") ? 2 : 1;
        if (used == 1 && rest.data[0] == '#' &&
            call_from_ascii(model, rest, &binary, &used) != CALL_WHOLE)
            abort();
        rest = span_from(rest, used);
        buffer_free(&binary);
    }
    buffer_free(&text);
    buffer_free(&typed);
}

const struct fuzz_target *fuzz_target_at(size_t index)
{
    static const struct fuzz_target targets[] = {
        {"kmc", fuzz_kmc},         {"fxt", fuzz_fxt},     {"bmp", fuzz_bmp},
        {"tga", fuzz_tga},         {"g16", fuzz_g16},     {"blh", fuzz_blh},
        {"fh", fuzz_fh},           {"i16", fuzz_i16},     {"upload", fuzz_upload},
        {"replies", fuzz_replies}, {"state", fuzz_state}, {"display", fuzz_display},
        {"typed", fuzz_typed},
    };
    return index < COUNT_OF(targets) ? &targets[index] : NULL;
}
