#include "lib/flash/flash.h"

#include "lib/flash/ask.h"
#include "lib/flash/restart.h"
#include "lib/flash/verdict.h"

#include <stdarg.h>
#include <stdio.h>
#include <strings.h>

enum {
    FULL_ATTEMPTS = 2,
    STORING_TIME = 2 * SECOND, /* given to a display that cannot be asked whether it is through */
};

struct job {
    struct link *link;
    const struct upload *upload;
    const struct flash_options *options;
    struct flash_report *report;
    struct writer writer;
    bool macros_ended; /* a question was the last thing that the display got */
    struct error *error;
};

static void note(const struct job *job, const char *text)
{
    if (job->options->note)
        job->options->note(job->options->context, text);
}

static void warn(const struct job *job, const char *format, ...) PRINTF_LIKE(2, 3);

static void warn(const struct job *job, const char *format, ...)
{
    char text[1200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (job->options->warn)
        job->options->warn(job->options->context, text);
}

static void warn_of_old_firmware(const struct job *job)
{
    const struct identity *identity = &job->report->identity;
    struct buffer list = {0};
    verdict_list_too_new(identity, job->upload, &list);
    if (list.size > 0)
        warn(job, "the display's firmware V%d.%d is too old for these commands of the project: %s",
             identity->firmware / 10, identity->firmware % 10, buffer_text(&list));
    buffer_free(&list);
}

/* The datasheets do not say what counts as used. */
static void warn_of_length(const struct job *job, const struct identity *identity)
{
    const size_t size = image_size(&job->upload->image);
    if (identity->has_memory && identity->used != size)
        warn(job,
             "the checksums are right, but the display counts %u byte%s used, and the file has %zu",
             (unsigned)identity->used, plural(identity->used), size);
}

static bool half_written(const struct job *job)
{
    const struct error cause = *job->error;
    return job->writer.started &&
           fail_as(job->error, cause.kind, "%s. The display is half written: flash it again",
                   cause.text);
}

/* An acknowledgement means received, not stored; an answer to what follows the restart means both.
 */
static bool ask_after_restart(struct job *job, bool verify)
{
    struct link *link = job->link;
    if (!verify && job->options->protect_line == LINE_NONE) {
        restart_let_begin(link);
        return true;
    }
    job->macros_ended = restart_await(link, job->error);
    return (job->macros_ended && (verify ? identify_again(link, &job->report->after, job->error)
                                         : ask_for_attention(link, FILLER_NONE, job->error))) ||
           fail_in(job->error, "the upload was sent, but is not verified");
}

/* True if the link held, whether or not the contents are right. */
static bool write_once(struct job *job, enum grain grain)
{
    const bool verify = !job->options->no_verify;
    struct plan plan;
    bool ok = plan_make(job->upload, job->options->old, grain, &plan, job->error);
    job->report->planned = plan.bytes;
    job->report->outcome = job->options->dry_run ? FLASH_NOT_WRITTEN : FLASH_UNVERIFIED;
    job->writer.unchecked = !verify || !job->report->identity.has_checksum;
    if (ok && !job->options->dry_run) {
        job->macros_ended = false;
        ok = (writer_run(&job->writer, job->upload, &plan, job->error) || half_written(job)) &&
             ask_after_restart(job, verify);
    }
    plan_free(&plan);
    return ok;
}

/* Why a difference could not be trusted, or NULL. */
static const char *doubt_of_difference(const struct job *job)
{
    const struct identity *identity = &job->report->identity;
    if (job->options->no_verify)
        return "a difference is only safe if it is verified, so everything is sent";
    if (!identity_holds(identity, job->options->old))
        return "the display does not report the old file's checksum, so everything is sent";
    if (!identity_proves(identity, job->options->old) || !job->upload->stores_checksum)
        return "the checksum is too weak to verify a difference, so everything is sent";
    return NULL;
}

static enum grain first_grain(const struct job *job)
{
    if (!job->options->old)
        return GRAIN_ALL;
    const char *doubt = doubt_of_difference(job);
    if (doubt)
        note(job, doubt);
    return doubt ? GRAIN_ALL : plan_choose_grain(job->upload, job->options->old);
}

/* The display finds its memory sound, but by a checksum that could lie anywhere in the file, or
 * that cannot tell the file from what a write-protected memory has kept. */
static bool is_beyond_checking(const struct job *job)
{
    const struct identity *before = &job->report->identity;
    const struct identity *after = &job->report->after;
    if (identity_proves(after, job->upload))
        return false;
    if (identity_holds(after, job->upload))
        return verdict_unchanged(before, after) && (!before->model || before->model->write_protect);
    return job->upload->soundness != SOUND_IMAGE && after->has_checksum &&
           after->checksum == after->checksum_due;
}

static void warn_unverified(const struct job *job)
{
    const struct identity *after = &job->report->after;
    if (!after->has_checksum)
        warn(job, "the upload is not verified: this firmware cannot report a checksum");
    else if (upload_matches_prologue(job->upload) && identity_holds(after, job->upload))
        warn(job,
             "the upload is not verified: the display reports the same checksum as before, and of "
             "a kind that many files share; make sure that it is not write-protected");
    else
        warn(
            job,
            "the upload is not verified: the display reports the checksum %04X, with %04X due, and "
            "it is not known which this file should give",
            (unsigned)after->checksum, (unsigned)after->checksum_due);
}

static bool is_verified(const struct job *job)
{
    if (!upload_matches_prologue(job->upload) ||
        !identity_holds(&job->report->after, job->upload) || is_beyond_checking(job))
        return false;
    job->report->outcome = FLASH_VERIFIED;
    warn_of_length(job, &job->report->after);
    return true;
}

static bool write_and_verify(struct job *job)
{
    const struct identity *before = &job->report->identity;
    const struct identity *after = &job->report->after;
    enum grain grain = first_grain(job);
    for (int full_attempts = 0;; grain = grain == GRAIN_BYTES ? GRAIN_BLOCKS : GRAIN_ALL) {
        const bool is_full = grain == GRAIN_ALL;
        if (!write_once(job, grain))
            return false;
        if (job->options->no_verify || job->options->dry_run ||
            ((is_full || identity_proves(after, job->upload)) && is_verified(job)))
            return true;
        if (is_full &&
            ((!before->has_checksum && !after->has_checksum) || is_beyond_checking(job))) {
            warn_unverified(job);
            return true;
        }
        if (is_full && (++full_attempts == FULL_ATTEMPTS || verdict_unchanged(before, after)))
            return verdict_explain(before, after, job->upload, job->error);
        note(job, grain == GRAIN_BYTES
                      ? "that did not verify, so the difference is sent again in whole blocks"
                      : "that did not verify, so everything is sent again");
    }
}

static bool write_as_is(struct job *job)
{
    const struct span bytes = buffer_span(&job->upload->file);
    if (job->upload->soundness != SOUND_NOTHING) {
        const bool ok = write_once(job, GRAIN_ALL);
        if (ok && !job->options->no_verify && !job->options->dry_run && !is_verified(job))
            warn_unverified(job);
        return ok;
    }
    job->report->planned = bytes.size;
    job->report->outcome = job->options->dry_run ? FLASH_NOT_WRITTEN : FLASH_UNVERIFIED;
    if (job->options->dry_run)
        return true;
    job->macros_ended = false;
    if (!writer_stream(&job->writer, bytes, job->error))
        return half_written(job);
    link_sleep(job->link, job->options->protect_line == LINE_NONE ? 0 : STORING_TIME);
    restart_let_begin(job->link);
    return true;
}

/* The restart is waited for, so that the next program finds the display listening, and a display at
 * the default address does not turn up in the middle of its neighbour's upload. */
static void leave_running(const struct job *job, bool ok)
{
    struct error error;
    if (!job->macros_ended || (!ok && job->error->kind == FAILURE_LINK))
        return;
    if (!restart_send(job->link, job->upload, &error))
        warn(job, "the display could not be restarted, so reset it: %s", error.text);
    else if (!restart_await(job->link, &error) && error.kind != FAILURE_INTERRUPTED)
        warn(job, "after the last restart, %s", error.text);
}

bool flash_protect(struct transport *transport, const struct flash_options *options, bool protect,
                   struct error *error)
{
    if (options->protect_line == LINE_NONE)
        return true;
    if (!transport->methods->set_line)
        return fail_as(error, FAILURE_USAGE, "this port has no modem lines for --wp-line");
    return transport->methods->set_line(transport, options->protect_line,
                                        protect == options->protect_inverted, error);
}

static bool begin(struct job *job)
{
    const struct flash_options *options = job->options;
    job->writer = (struct writer){job->link, options->progress, options->context, .sent = 0};
    *job->report = (struct flash_report){.outcome = FLASH_ALREADY_THERE};
    job->macros_ended = identify(job->link, &job->report->identity, job->error);
    if (job->macros_ended)
        note(job, job->report->identity.version);
    return job->macros_ended;
}

static bool carry_out(struct job *job, bool (*write)(struct job *job))
{
    struct transport *transport = job->link->transport;
    struct error later;
    if (job->options->dry_run) {
        note(job, FLASH_MACROS_ENDED);
        return write(job);
    }
    const bool ok = flash_protect(transport, job->options, false, job->error) && write(job);
    job->report->sent = job->writer.sent;
    leave_running(job, ok);
    return flash_protect(transport, job->options, true, ok ? job->error : &later) && ok;
}

bool flash_upload(struct link *link, const struct model *model, const struct upload *upload,
                  const struct flash_options *options, struct flash_report *report,
                  struct error *error)
{
    struct job job = {link, upload, options, report, .error = error};
    if (!begin(&job))
        return false;
    if (!verdict_fits(&report->identity, model, upload, options->memory_kb, error)) {
        note(&job, FLASH_MACROS_ENDED);
        return false;
    }
    warn_of_old_firmware(&job);
    if (!options->if_changed || !identity_proves(&report->identity, upload))
        return carry_out(&job, write_and_verify);
    warn_of_length(&job, &report->identity);
    if (options->dry_run)
        note(&job, FLASH_MACROS_ENDED);
    else
        leave_running(&job, true);
    return true;
}

bool flash_as_is(struct link *link, const struct upload *upload,
                 const struct flash_options *options, struct flash_report *report,
                 struct error *error)
{
    struct job job = {link, upload, options, report, .error = error};
    if (!begin(&job))
        return false;
    const char *display = report->identity.model_name;
    const bool is_own = strcasecmp(upload->model, display) == 0;
    if (!is_own && *upload->model && *display)
        warn(&job, "the file is for an %s, but the display is an %s", upload->model, display);
    /* What a supported display reports of a sound file of its own is known, so it must verify. */
    const bool must_verify = is_own && report->identity.model && upload->soundness == SOUND_IMAGE;
    if (must_verify)
        warn_of_old_firmware(&job);
    return carry_out(&job, must_verify ? write_and_verify : write_as_is);
}
