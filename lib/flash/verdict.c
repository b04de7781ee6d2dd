#include "lib/flash/verdict.h"

#include "lib/device/call.h"
#include "lib/device/stored.h"

#include <stdio.h>
#include <string.h>

bool verdict_fits(const struct identity *identity, const struct model *model,
                  const struct upload *upload, int memory_kb, struct error *error)
{
    if (identity->model != model)
        return fail_as(error, FAILURE_MISMATCH,
                       "wrong model: the file is for an %s, but the display is an %s; check the "
                       "port, or the model line of the source",
                       model->name, identity->model_name);
    const size_t assumed = (size_t)(memory_kb ? memory_kb : model->memory_kb);
    const size_t size_kb = identity->has_memory ? identity->memory_kb : assumed;
    const size_t needed = image_end(&upload->image) + upload->origin;
    if (needed <= size_kb * 1024)
        return true;
    if (!identity->has_memory && model->expanded_memory_kb)
        return fail_as(error, FAILURE_MISMATCH,
                       "the file is too large for %zu kB, and this firmware cannot tell its "
                       "memory; if the module is expanded, give --memory %d",
                       size_kb, model->expanded_memory_kb);
    return fail_as(
        error, FAILURE_MISMATCH,
        "the file is too large for this display: it needs %zu bytes, and the memory has %zu kB",
        needed, size_kb);
}

static void list_in_macro(const struct identity *identity, struct span macro, struct buffer *out)
{
    struct call call;
    while (call_next(identity->model, &macro, &call)) {
        const int needed = call.command ? call_needs_firmware(identity->model, &call) : 0;
        char entry[48];
        if (needed <= identity->firmware)
            continue;
        snprintf(entry, sizeof entry, "#%s (V%d.%d)", call.command->letters, needed / 10,
                 needed % 10);
        if (!strstr(buffer_text(out), entry))
            buffer_print(out, "%s%s", out->size ? ", " : "", entry);
    }
}

void verdict_list_too_new(const struct identity *identity, const struct upload *upload,
                          struct buffer *out)
{
    struct object_table table = {0};
    struct layout layout = layout_default();
    struct error ignored;
    if (identity->firmware > 0 && identity->firmware < identity->model->firmware)
        stored_unpack(identity->model, &upload->image, &layout, &table, &ignored);
    for (size_t i = 0; i < table.count; i++)
        if (kind_is_macro(table.objects[i].id.kind))
            list_in_macro(identity, buffer_span(&table.objects[i].bytes), out);
    objects_free(&table);
}

bool verdict_unchanged(const struct identity *before, const struct identity *after)
{
    return after->has_checksum && before->checksum == after->checksum &&
           before->checksum_due == after->checksum_due && before->used == after->used;
}

static const char *advice(const struct model *model, const struct upload *upload)
{
    if (!model->layout_inferred)
        return "check the cable and the supply, and flash again";
    if (upload->soundness != SOUND_IMAGE)
        return "this model's memory layout is only guessed, and the file has another, so what the "
               "display should report is not known; look at its screen";
    return "this model's memory layout is only guessed, and the display may expect another; "
           "edip-flash --self-test, or edipc diff against a file of the maker's, tells more";
}

bool verdict_explain(const struct identity *before, const struct identity *after,
                     const struct upload *upload, struct error *error)
{
    const struct model *model = before->model;
    if (verdict_unchanged(before, after) && model->write_protect)
        return fail_as(
            error, FAILURE_PROTECTED,
            "the display took the upload but kept its old contents: its memory is write-protected. "
            "On the %s that is %s; release the pin, or drive it with --wp-line",
            model->name, model->write_protect);
    if (!after->has_checksum)
        return fail_as(
            error, FAILURE_VERIFY,
            "the upload did not verify: the display no longer reports a checksum; flash it again");
    return fail_as(
        error, FAILURE_VERIFY,
        "the upload did not verify: the display reports the checksum %04X, with %04X due, "
        "where the file has %04X (%04X inside); %s",
        (unsigned)after->checksum, (unsigned)after->checksum_due, upload->checksum,
        upload->stored_checksum, advice(model, upload));
}
