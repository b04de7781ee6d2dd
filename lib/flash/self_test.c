/* Each candidate slot gets something of its own: a macro that sends the slot's number, a picture of
 * one colour, a string of one glyph. Using one object of each kind then shows its slot. */
#include "lib/flash/self_test.h"

#include "lib/device/stored.h"
#include "lib/flash/session.h"

/* No input or key starts a macro with this number. */
enum {
    PROBE = 200,
    STRING_PROBE = 201,
    MARK = 0xA0, /* plus a slot, in what a macro sends */
    SWATCH = 16,
    BUTTON_X = 0,
    ANIMATION_X = 32,
    STRING_X = 64,
};

static uint16_t slot_color(int slot)
{
    return (uint16_t)(0x8410 + slot);
}

static int slot_of(const struct model *model, enum object_kind kind)
{
    return model->format == FORMAT_DF ? slots_default().kinds[kind].slot : (int)kind;
}

/* Squares in the colours of `count` slots, numbered from `first`. */
static bool add_swatches(const struct model *model, struct object_table *table, struct object_id id,
                         int first, int first_slot, int count, struct error *error)
{
    struct frame_set set = {.bits = 16, .first = first};
    struct object *object = objects_add(table, id);
    bool ok = object || fail_memory(error);
    for (int i = 0; ok && i < count; i++) {
        ok = frames_allocate(&set, i, SWATCH, SWATCH, error);
        for (int dot = 0; ok && dot < SWATCH * SWATCH; dot++)
            set.frames[i].dots[dot] = slot_color(first_slot + i);
    }
    ok = ok && stored_write(model, id.kind, &set, RLE_IF_SMALLER, &object->bytes, error);
    frames_free(&set);
    return ok;
}

static bool add_probes(const struct model *model, struct object_table *table, enum object_kind kind,
                       struct error *error)
{
    const int slot = slot_of(model, kind);
    if (kind == KIND_FONT)
        return add_swatches(model, table, (struct object_id){kind, 1, 0}, 'A', 0, SLOT_COUNT,
                            error);
    if (kind == KIND_BUTTON || kind == KIND_ANIMATION)
        return add_swatches(model, table, (struct object_id){kind, PROBE, 0}, 1, slot, 1, error);
    if (kind < KIND_STRING || kind == KIND_SYSTEM)
        return true;
    struct object *macro = objects_add(table, (struct object_id){kind, PROBE, 0});
    if (macro)
        buffer_print(&macro->bytes, "\033SB\001%c", MARK + slot);
    struct object *string = macro && model->color
                                ? objects_add(table, (struct object_id){kind, STRING_PROBE, 0})
                                : NULL;
    if (string)
        buffer_u8(&string->bytes, (size_t)'A' + (size_t)slot);
    return (macro && (string || !model->color)) || fail_memory(error);
}

static bool make_upload(const struct model *model, struct upload *upload, struct error *error)
{
    const struct slot_layout layout = slots_default();
    const struct span name = span_of_text("layout self-test");
    struct object_table table = {0};
    struct image image = {0};
    struct buffer file = {0};
    bool ok = true;
    for (enum object_kind kind = model->color ? KIND_FONT : KIND_MACRO; ok && kind < KIND_COUNT;
         kind++)
        ok = !model_has_kind(model, kind) || add_probes(model, &table, kind, error);
    ok = ok && stored_pack(model, &layout, &table, name, &image, error) &&
         stored_write_upload(model, name, &image, &file, error) &&
         upload_parse(&file, upload, error);
    buffer_free(&file);
    image_free(&image);
    objects_free(&table);
    return ok;
}

static bool catch_mark(void *context, const struct reply *reply, struct error *error)
{
    (void)error;
    if (reply->type->kind == REPLY_DATA && reply->data.data[0] >= MARK &&
        reply->data.data[0] < MARK + KIND_COUNT)
        *(int *)context = reply->data.data[0] - MARK;
    return true;
}

static bool send_text(struct link *link, struct buffer *text, struct error *error)
{
    const bool ok = link_send(link, buffer_span(text), error);
    buffer_free(text);
    return ok;
}

static bool probe_macros(struct link *link, const struct model *model, struct self_test *test,
                         struct error *error)
{
    for (int letter = 'A'; letter <= 'Z'; letter++) {
        const struct command *command =
            command_find(model->bit, (struct span){(const uint8_t[]){'M', (uint8_t)letter}, 2});
        struct buffer text = {0};
        if (!command || command->operation != OP_CALL)
            continue;
        test->tested[command->variant] = true;
        buffer_print(&text, "#%s%d,", command->letters, PROBE);
        if (!send_text(link, &text, error) ||
            !session_collect(link, 1, SECOND,
                             &(struct reply_sink){catch_mark, &test->found[command->variant]},
                             error))
            return false;
    }
    return true;
}

static bool probe_pictures(struct link *link, struct self_test *test, struct error *error)
{
    static const struct {
        enum object_kind kind;
        int x;
    } places[] = {{KIND_BUTTON, BUTTON_X}, {KIND_ANIMATION, ANIMATION_X}, {KIND_STRING, STRING_X}};
    struct buffer text = {0};
    struct raster screen = {0};
    buffer_print(&text, "#TA#DL#AC%d,0,1,1,#AU%d,0,0,0,\r#WI%d,0,%d,1,#ZF1,#ST1,#ZL%d,0,%c%c\r",
                 PROBE, BUTTON_X, ANIMATION_X, PROBE, STRING_X, 1, STRING_PROBE);
    const bool ok = send_text(link, &text, error) &&
                    session_hard_copy(link, &test->flash.identity, NULL, &screen, error);
    for (size_t i = 0;
         ok && i < COUNT_OF(places) && screen.width > STRING_X + SWATCH && screen.height > SWATCH;
         i++) {
        const int slot =
            rgb565(screen.pixels[SWATCH / 2 * screen.width + places[i].x + SWATCH / 2]) -
            slot_color(0);
        test->tested[places[i].kind] = true;
        test->found[places[i].kind] = slot >= 0 && slot < SLOT_COUNT ? slot : NO_SLOT;
    }
    raster_free(&screen);
    return ok;
}

bool self_test_run(struct link *link, const struct flash_options *options, struct self_test *test,
                   struct error *error)
{
    struct upload upload = {0};
    struct identity identity;
    *test = (struct self_test){0};
    for (int kind = 0; kind < KIND_COUNT; kind++)
        test->found[kind] = NO_SLOT;
    if (!identify(link, IDENTIFY_PATIENCE, &identity, error) ||
        !identity_require_model(&identity, error))
        return false;
    const struct model *model = identity.model;
    bool ok = make_upload(model, &upload, error) &&
              flash_upload(link, model, &upload, options, &test->flash, error);
    buffer_truncate(&link->received, 0);
    ok = ok && probe_macros(link, model, test, error) &&
         (!model->color || probe_pictures(link, test, error));
    upload_free(&upload);
    return ok;
}
