#include "lib/flash/test_image.h"

#include "lib/device/stored.h"
#include "lib/kmc/kmc.h"

#include <string.h>

enum {
    PICTURE_WIDTH = 27, /* no whole number of bytes */
    PICTURE_HEIGHT = 20,
};

static int slot_of(const struct model *model, enum object_kind kind)
{
    return model->format == FORMAT_DF ? slots_default().kinds[kind].slot : (int)kind;
}

static bool add_frames(const struct model *model, struct object_table *table, struct object_id id,
                       const struct frame_set *set, struct error *error)
{
    struct object *object = objects_add(table, id);
    return object ? stored_write(model, id.kind, set, RLE_IF_SMALLER, &object->bytes, error)
                  : fail_memory(error);
}

static uint16_t swatch_dot(const struct model *model, int frame, int color, int dot)
{
    const int half = TEST_SWATCH_SIZE / 2;
    if (model->color)
        return (uint16_t)(TEST_COLOR + color);
    return dot / TEST_SWATCH_SIZE < half && dot % TEST_SWATCH_SIZE / half == frame;
}

/* A font has a glyph for each slot; anything else has two frames for its own. */
static bool add_swatches(const struct model *model, struct object_table *table, struct object_id id,
                         struct error *error)
{
    const bool is_font = id.kind == KIND_FONT;
    struct frame_set set = {.bits = model->color ? 16 : 1, .first = is_font ? 'A' : 1};
    bool ok = true;
    for (int i = 0; ok && i < (is_font ? SLOT_COUNT : 2); i++) {
        const int color = is_font ? i : slot_of(model, id.kind) + i * SLOT_COUNT;
        ok = frames_allocate(&set, i, TEST_SWATCH_SIZE, TEST_SWATCH_SIZE, error);
        for (int dot = 0; ok && dot < TEST_SWATCH_SIZE * TEST_SWATCH_SIZE; dot++)
            set.frames[i].dots[dot] = swatch_dot(model, i, color, dot);
    }
    ok = ok && add_frames(model, table, id, &set, error);
    frames_free(&set);
    return ok;
}

/* Slanted stripes, which show any shift, turn or mirroring. */
static bool add_picture(const struct model *model, struct object_table *table, struct error *error)
{
    struct frame_set set = {.bits = model->color ? 16 : 1, .first = 1};
    bool ok = frames_allocate(&set, 0, PICTURE_WIDTH, PICTURE_HEIGHT, error);
    for (int dot = 0; ok && dot < PICTURE_WIDTH * PICTURE_HEIGHT; dot++) {
        const int x = dot % PICTURE_WIDTH;
        const int y = dot / PICTURE_WIDTH;
        set.frames[0].dots[dot] =
            (uint16_t)(model->color ? x << 11 | (x + 2 * y) % 8 << 8 | y : (x + 2 * y) % 7 < 3);
    }
    ok = ok &&
         add_frames(model, table, (struct object_id){KIND_PICTURE, TEST_PICTURE, 0}, &set, error);
    frames_free(&set);
    return ok;
}

static bool add_marks(const struct model *model, struct object_table *table, enum object_kind kind,
                      struct error *error)
{
    const int slot = slot_of(model, kind);
    struct object *macro = objects_add(table, (struct object_id){kind, TEST_PROBE, 0});
    if (!macro)
        return fail_memory(error);
    buffer_print(&macro->bytes, "\033SB\001%c", TEST_MARK + slot);
    if (!model->color)
        return true;
    struct object *string = objects_add(table, (struct object_id){kind, TEST_STRING, 0});
    if (string)
        buffer_u8(&string->bytes, (size_t)'A' + (size_t)slot);
    return string || fail_memory(error);
}

static bool add_probes(const struct model *model, struct object_table *table, enum object_kind kind,
                       struct error *error)
{
    if (kind == KIND_FONT && model->color)
        return add_swatches(model, table, (struct object_id){kind, TEST_SWATCH_FONT, 0}, error);
    if (kind == KIND_BUTTON || kind == KIND_ANIMATION || (kind == KIND_PICTURE && !model->color))
        return add_swatches(model, table, (struct object_id){kind, TEST_PROBE, 0}, error);
    return kind_has_frames(kind) || kind == KIND_SYSTEM || add_marks(model, table, kind, error);
}

static bool build_stock_part(const struct model *model, struct kmc_project *project,
                             struct error *error)
{
    struct buffer source = {0};
    buffer_print(
        &source, "%s \"self-test\"\nFont: %d <stock:GENEVA10.FXT>\n%s", model->name, TEST_FONT,
        model->color ? "Pattern: 4 <stock:pattern04.bmp>\nBorder: 13 <stock:border13.bmp>\n" : "");
    const bool ok =
        kmc_build_text("self-test.kmc", buffer_span(&source), &(struct kmc_options){0}, project) ||
        fail(error, "the stock library does not build");
    buffer_free(&source);
    image_free(&project->image);
    return ok;
}

bool test_image_make(const struct model *model, const struct layout *layout,
                     struct test_image *image, struct error *error)
{
    struct kmc_project project;
    struct object_table *table = &project.objects;
    struct buffer file = {0};
    *image = (struct test_image){0};
    bool ok = build_stock_part(model, &project, error) && add_picture(model, table, error);
    for (enum object_kind kind = 0; ok && kind < KIND_COUNT; kind++)
        ok = !model_has_kind(model, kind) || add_probes(model, table, kind, error);
    memcpy(project.layout.moves, layout->moves, sizeof layout->moves);
    ok = ok &&
         stored_pack(model, &project.layout, table, buffer_span(&project.name), &project.image,
                     error) &&
         stored_write_upload(model, buffer_span(&project.name), &project.image, &file, error) &&
         upload_parse(&file, &image->upload, error);
    if (ok)
        image->picture_address =
            objects_find(table, (struct object_id){KIND_PICTURE, TEST_PICTURE, 0})->address;
    buffer_free(&file);
    kmc_project_free(&project);
    return ok;
}
