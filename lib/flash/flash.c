#include "lib/flash/flash.h"

enum {
    FULL_ATTEMPTS = 2
};

struct job {
    struct link *link;
    const struct model *model;
    const struct upload *upload;
    const struct flash_options *options;
    struct flash_report *report;
    struct writer writer;
    struct identity after;
    struct error *error;
};

static void note(const struct job *job, const char *text)
{
    if (job->options->note)
        job->options->note(job->options->context, text);
}

static bool check_display(const struct job *job)
{
    const struct identity *identity = &job->report->identity;
    const struct model *model = job->model;
    if (identity->model != model)
        return fail_as(job->error, FAILURE_MISMATCH,
                       "wrong model: the file is for an %s, but the display is an %s; check the "
                       "port, or the model line of the source",
                       model->name, identity->model_name);
    const size_t assumed =
        (size_t)(job->options->memory_kb ? job->options->memory_kb : model->memory_kb);
    const size_t memory_kb = identity->has_memory ? identity->memory_kb : assumed;
    const size_t needed = image_end(&job->upload->image);
    if (needed <= memory_kb * 1024)
        return true;
    if (!identity->has_memory && model->expanded_memory_kb)
        return fail_as(job->error, FAILURE_MISMATCH,
                       "the file is too large for %zu kB, and this firmware cannot tell its "
                       "memory; if the module is expanded, give --memory %d",
                       memory_kb, model->expanded_memory_kb);
    return fail_as(
        job->error, FAILURE_MISMATCH,
        "the file is too large for this display: it needs %zu bytes, and the memory has %zu kB",
        needed, memory_kb);
}

static bool explain_mismatch(const struct job *job, bool unchanged)
{
    const struct identity *after = &job->after;
    const char *pin = job->model->write_protect;
    if (unchanged && pin)
        return fail_as(
            job->error, FAILURE_PROTECTED,
            "the display took the upload but kept its old contents: its memory is write-protected. "
            "On the %s that is %s; release the pin, or drive it with --wp-line",
            job->model->name, pin);
    if (!after->has_checksum)
        return fail_as(
            job->error, FAILURE_VERIFY,
            "the upload did not verify: the display no longer reports a checksum; flash it again");
    return fail_as(
        job->error, FAILURE_VERIFY,
        "the upload did not verify: the display reports the checksum %04X, with %04X due, where "
        "the file has %04X (%04X inside); check the cable and the supply, and flash again",
        (unsigned)after->checksum, (unsigned)after->checksum_due, job->upload->checksum,
        job->upload->stored_checksum);
}

static bool is_unchanged(const struct identity *before, const struct identity *after)
{
    return after->has_checksum && before->checksum == after->checksum &&
           before->checksum_due == after->checksum_due && before->used == after->used;
}

/* True if the link held, whether or not the contents are right. */
static bool write_once(struct job *job, const struct upload *old, bool verify)
{
    struct plan plan;
    bool ok = plan_make(job->upload, old, &plan, job->error);
    job->report->planned = plan.bytes;
    ok = ok && (job->options->dry_run || writer_run(&job->writer, job->upload, &plan, job->error));
    job->report->sent = job->writer.sent;
    plan_free(&plan);
    if (!ok && job->writer.started) {
        const struct error cause = *job->error;
        error_set(job->error, cause.kind, "%s. The display is half written: flash it again",
                  cause.text);
    }
    return ok && (!verify || identify(job->link, RESTART_PATIENCE, &job->after, job->error) ||
                  fail_in(job->error, "the upload was sent, but is not verified"));
}

static const struct upload *usable_old(const struct job *job)
{
    const struct upload *old = job->options->old;
    if (!old || identity_holds(&job->report->identity, old))
        return old;
    note(job, "the display does not report the old file's checksum, so everything is sent");
    return NULL;
}

static bool write_and_verify(struct job *job)
{
    const struct identity *before = &job->report->identity;
    const struct upload *old = usable_old(job);
    const bool verify = !job->options->no_verify && !job->options->dry_run;
    for (int attempt = old ? 0 : 1;; attempt++, old = NULL) {
        if (!write_once(job, old, verify))
            return false;
        job->report->outcome = job->options->dry_run ? FLASH_NOT_WRITTEN : FLASH_UNVERIFIED;
        if (!verify || (!before->has_checksum && !job->after.has_checksum))
            return true;
        job->report->outcome = FLASH_VERIFIED;
        if (identity_holds(&job->after, job->upload))
            return true;
        const bool unchanged = is_unchanged(before, &job->after);
        if (attempt == FULL_ATTEMPTS || (unchanged && !old))
            return explain_mismatch(job, unchanged);
        note(job, "that did not verify, so everything is sent again");
    }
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

bool flash_upload(struct link *link, const struct model *model, const struct upload *upload,
                  const struct flash_options *options, struct flash_report *report,
                  struct error *error)
{
    struct job job = {
        link,
        model,
        upload,
        options,
        report,
        .writer = {.link = link, .progress = options->progress, .context = options->context},
        .error = error};
    *report = (struct flash_report){.outcome = FLASH_ALREADY_THERE};
    if (!identify(link, IDENTIFY_PATIENCE, &report->identity, error))
        return false;
    note(&job, report->identity.version);
    if (!check_display(&job))
        return false;
    if (options->if_changed && identity_holds(&report->identity, upload))
        return true;
    if (options->dry_run)
        return write_and_verify(&job);
    struct error later;
    const bool ok = flash_protect(link->transport, options, false, error) && write_and_verify(&job);
    return flash_protect(link->transport, options, true, ok ? error : &later) && ok;
}
