#include "lib/flash/self_test.h"

#include "formats/memory/df.h"
#include "lib/flash/ask.h"
#include "lib/flash/restart.h"
#include "lib/flash/session.h"
#include "lib/flash/test_image.h"
#include "lib/flash/test_screen.h"

/* The short write lies this far inside the picture, or the project name. */
enum {
    SHORT_WRITE_OFFSET = 4,
    SHORT_WRITE_SIZE = 1, /* with its header, it fits the smallest packet */
};

static bool catch_mark(void *context, const struct reply *reply, struct error *error)
{
    (void)error;
    if (reply->type->kind == REPLY_DATA && reply->data.data[0] >= TEST_MARK &&
        reply->data.data[0] < TEST_MARK + KIND_COUNT)
        *(int *)context = reply->data.data[0] - TEST_MARK;
    return true;
}

/* The version's answer shows that the macro is through. */
static bool probe_macros(struct link *link, const struct model *model, struct self_test *test,
                         struct error *error)
{
    bool ok = true;
    for (int letter = 'A'; ok && letter <= 'Z'; letter++) {
        const struct command *command =
            command_find(model->bits, (struct span){(const uint8_t[]){'M', (uint8_t)letter}, 2});
        if (!command || command->operation != OP_CALL)
            continue;
        struct session session =
            session_on(link, (struct reply_sink){catch_mark, &test->found[command->variant]});
        struct buffer text = {0};
        test->tested[command->variant] = true;
        buffer_print(&text, "#%s%d,#SV", command->letters, TEST_PROBE);
        ok = session_send(&session, model, buffer_span(&text), error);
        buffer_free(&text);
    }
    return ok;
}

/* Writes what is there already, so that only the loss of its neighbours changes the checksum. */
static bool rewrite(struct link *link, const struct upload *upload, uint32_t address,
                    struct error *error)
{
    const uint8_t df_area = address < IMAGE_DATA_START ? 'D' : 'X';
    struct buffer record = {0};
    upload_add_record(&record, upload->format == FORMAT_EEP ? 'E' : df_area, address,
                      span_part(upload_bytes_at(upload, address), 0, SHORT_WRITE_SIZE));
    const bool ok = buffer_check(&record, error) && link_insist(link, buffer_span(&record), error);
    buffer_free(&record);
    return ok;
}

/* The checksum may only be worked out at a start, so this restarts, and times that. */
static bool probe_short_write(struct link *link, const struct test_image *image,
                              struct self_test *test, struct error *error)
{
    const struct upload *upload = &image->upload;
    const struct identity *before = &test->flash.after;
    struct identity after;
    if (!rewrite(link, upload, image->picture_address + SHORT_WRITE_OFFSET, error) ||
        (upload->format == FORMAT_DF &&
         !rewrite(link, upload, DF_NAME_OFFSET + SHORT_WRITE_OFFSET, error)) ||
        !restart_send(link, upload, error))
        return false;
    const uint64_t start = link_now(link) + RESTART_PAUSE;
    if (!restart_await(link, error) || !ask_for_attention(link, FILLER_NONE, error))
        return false;
    test->restart_time = link_now(link) - start;
    if (!identify_again(link, &after, error))
        return false;
    if (after.has_checksum && before->has_checksum && before->checksum == before->checksum_due)
        test->short_write_spares =
            after.checksum == before->checksum && after.checksum_due == before->checksum_due
                ? FINDING_YES
                : FINDING_NO;
    return true;
}

static bool probe_unprotected(struct link *link, const struct flash_options *options,
                              const struct test_image *image, struct self_test *test,
                              struct error *error)
{
    struct error later;
    const bool ok = flash_protect(link->transport, options, false, error) &&
                    probe_short_write(link, image, test, error);
    return flash_protect(link->transport, options, true, ok ? error : &later) && ok;
}

static bool flash_image(struct link *link, const struct model *model, const struct upload *upload,
                        struct flash_options options, struct self_test *test, struct error *error)
{
    options.if_changed = false;
    options.warn = NULL; /* the findings say the same */
    test->whole_checksum = upload->checksum;
    test->stored_checksum = upload->stored_checksum;
    test->size = image_size(&upload->image);
    test->data_size = upload->image.data.size;
    return flash_upload(link, model, upload, &options, &test->flash, error) ||
           error->kind == FAILURE_VERIFY;
}

bool self_test_run(struct link *link, const struct flash_options *options,
                   const struct layout *layout, struct self_test *test, struct error *error)
{
    struct test_image image;
    struct identity identity;
    *test = (struct self_test){0};
    for (int kind = 0; kind < KIND_COUNT; kind++)
        test->found[kind] = NO_SLOT;
    if (!identify(link, &identity, error) || !identity_require_model(&identity, error))
        return false;
    const struct model *model = identity.model;
    const bool ok = test_image_make(model, layout, &image, error) &&
                    flash_image(link, model, &image.upload, *options, test, error) &&
                    ask_for_attention(link, FILLER_NONE, error) &&
                    probe_macros(link, model, test, error) &&
                    test_screen_run(link, &image.upload, layout, test, error) &&
                    probe_unprotected(link, options, &image, test, error) &&
                    test_screen_show_nuls(link, test, error);
    upload_free(&image.upload);
    return ok;
}
