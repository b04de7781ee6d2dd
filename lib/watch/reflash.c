#include "lib/watch/reflash.h"

#include "formats/base/numbers.h"
#include "lib/link/device_file.h"

#include <string.h>

#define NEVER UINT64_MAX

enum {
    RETRY_PAUSE = SECOND,
    /* Each upload wears the memory, so only so many in a row may be in vain. */
    MOST_UNVERIFIED = 2,
    MOST_BROKEN_OFF = 5,
};

void reflash_create(struct reflash *reflash, const char *path, const struct kmc_options *options,
                    const struct reflash_methods *methods)
{
    *reflash = (struct reflash){.path = path,
                                .options = *options,
                                .methods = *methods,
                                .watch = watch_create(),
                                .upload_due = NEVER};
}

void reflash_free(struct reflash *reflash)
{
    watch_free(&reflash->watch);
    input_free(&reflash->latest);
    upload_free(&reflash->held);
}

static uint64_t now(const struct reflash *reflash)
{
    return reflash->methods.now(reflash->methods.context);
}

static void note(const struct reflash *reflash, const char *text)
{
    reflash->methods.note(reflash->methods.context, text);
}

static const struct upload *held(const struct reflash *reflash)
{
    return reflash->held.file.size > 0 ? &reflash->held : NULL;
}

static void want_upload(struct reflash *reflash)
{
    reflash->is_current = false;
    reflash->upload_due = 0;
    reflash->failures = 0;
    reflash->wasted = 0;
}

static void note_remark(const struct reflash *reflash, const struct buffer *remark)
{
    struct buffer text = {0};
    if (remark->size == 0)
        return;
    buffer_print(&text, "the last upload as a base: %s", buffer_text(remark));
    note(reflash, buffer_text(&text));
    buffer_free(&text);
}

static void rebuild(struct reflash *reflash)
{
    struct input input;
    struct error error;
    reflash->options.base = held(reflash);
    if (!watch_open_input(&reflash->watch, reflash->path, &reflash->options, &input, &error)) {
        if (error.kind != FAILURE_REPORTED)
            reflash->methods.complain(reflash->methods.context, error.text);
        note(reflash, "the build failed, so it is not sent; waiting for the next save");
        input_free(&input);
        return;
    }
    const bool same = reflash->is_current && input.model == reflash->latest.model &&
                      image_equal(&input.upload.image, &reflash->latest.upload.image);
    note_remark(reflash, &input.project.base_remark);
    input_free(&reflash->latest);
    reflash->latest = input;
    if (same)
        reflash->methods.unchanged(reflash->methods.context);
    else
        want_upload(reflash);
}

/* Behind an adapter that has come back, there may be another display. */
static void follow_port(struct reflash *reflash)
{
    const uint64_t stamp = reflash->methods.port_stamp(reflash->methods.context);
    if (stamp != reflash->port_stamp && stamp != 0 && reflash->latest.model &&
        reflash->upload_due == NEVER) {
        reflash->if_changed |= reflash->is_current;
        want_upload(reflash);
    }
    reflash->port_stamp = stamp;
}

/* Without memory for the copy, the next upload is a full one. */
static void remember_upload(struct reflash *reflash)
{
    struct buffer copy = {0};
    struct error ignored;
    upload_free(&reflash->held);
    buffer_append(&copy, buffer_span(&reflash->latest.upload.file));
    if (!upload_parse(&copy, &reflash->held, &ignored))
        upload_free(&reflash->held);
    reflash->is_current = true;
    reflash->if_changed = false;
    reflash->upload_due = NEVER;
}

/* A wrong or write-protected display stays so, and each question would end its automatic macros. */
static bool is_worth_repeating(const struct reflash *reflash, enum failure kind)
{
    if (kind == FAILURE_VERIFY)
        return reflash->wasted < MOST_UNVERIFIED;
    return kind == FAILURE_LINK && reflash->wasted < MOST_BROKEN_OFF;
}

static void handle_failure(struct reflash *reflash, const struct flash_report *report,
                           const struct error *error)
{
    const bool is_news =
        reflash->failures++ == 0 || strcmp(error->text, reflash->last_failure.text) != 0;
    const bool only_busy = device_was_in_use(error);
    reflash->last_failure = *error;
    reflash->wasted += report->sent > 0;
    if (report->sent > 0 || (error->kind == FAILURE_LINK && !only_busy))
        upload_free(&reflash->held);
    const bool repeats = is_worth_repeating(reflash, error->kind);
    reflash->upload_due =
        repeats ? now(reflash) + ((uint64_t)RETRY_PAUSE << reflash->wasted) : NEVER;
    if (is_news)
        reflash->methods.complain(reflash->methods.context, error->text);
    if (!repeats)
        note(reflash, "the next save tries again");
    else if (reflash->failures == 1)
        note(reflash, only_busy ? "waiting for the port"
                                : "everything is sent as soon as the display answers");
}

static bool upload(struct reflash *reflash, struct error *error)
{
    const struct upload *old = held(reflash);
    const struct reflash_upload job = {
        .input = &reflash->latest,
        .old = old && model_find(old->model) == reflash->latest.model ? old : NULL,
        .if_changed = reflash->if_changed,
        .is_repeat = reflash->failures > 0};
    struct flash_report report = {0};
    const bool ok = reflash->methods.upload(reflash->methods.context, &job, &report, error);
    if (!ok && (error->kind == FAILURE_INTERRUPTED || error->kind == FAILURE_USAGE))
        return false;
    reflash->port_stamp = reflash->methods.port_stamp(reflash->methods.context);
    if (ok)
        remember_upload(reflash);
    else
        handle_failure(reflash, &report, error);
    return true;
}

bool reflash_attend(struct reflash *reflash, struct error *error)
{
    if (!reflash->started || watch_poll(&reflash->watch, now(reflash)))
        rebuild(reflash);
    reflash->started = true;
    follow_port(reflash);
    return now(reflash) < reflash->upload_due || upload(reflash, error);
}

uint64_t reflash_time_to_spare(const struct reflash *reflash)
{
    const uint64_t due = min_u64(reflash->watch.due, reflash->upload_due);
    return due - min_u64(due, now(reflash));
}
