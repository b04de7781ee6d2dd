#include "cmd/edip-flash/watching.h"

#include "lib/flash/port.h"
#include "lib/watch/descriptors.h"
#include "lib/watch/reflash.h"

struct watcher {
    const struct flasher *flasher;
    struct buffer port; /* the last one that was opened */
    int baud;           /* at which the display last answered, or 0 */
};

/* Each visit starts from the command line's settings, and borrows the build. */
static bool upload(void *context, const struct reflash_upload *job, struct flash_report *report,
                   struct error *error)
{
    struct watcher *watcher = context;
    struct flasher visit = *watcher->flasher;
    visit.input = *job->input;
    flasher_adopt_input(&visit);
    visit.options.old = job->old;
    visit.options.if_changed = job->if_changed;
    visit.connection.is_repeat = job->is_repeat;
    visit.connection.opened_port = &watcher->port;
    if (watcher->baud)
        visit.connection.options.first_baud = watcher->baud;
    const bool ok = flasher_visit(&visit, report, error);
    if (visit.connection.link.found)
        watcher->baud = visit.connection.link.baud;
    return ok;
}

static uint64_t stamp(void *context)
{
    const struct watcher *watcher = context;
    return port_stamp(buffer_text(&watcher->port));
}

static uint64_t now(void *context)
{
    (void)context;
    return system_now(NULL);
}

static void note(void *context, const char *text)
{
    const struct watcher *watcher = context;
    cli_say(watcher->flasher->quiet ? NULL : stderr, "%s", text);
}

static void complain(void *context, const char *text)
{
    (void)context;
    cli_error("edip-flash", text);
}

static void unchanged(void *context)
{
    const struct flasher *flasher = ((const struct watcher *)context)->flasher;
    cli_say(flasher->quiet ? NULL : stdout, "%s: unchanged; nothing to send", flasher->path);
}

bool watch_and_flash(struct flasher *flasher, struct error *error)
{
    const struct kmc_options *options = build_settings_options(&flasher->build);
    struct watcher watcher = {.flasher = flasher};
    struct reflash reflash;
    if (flasher->old_path && !input_open(flasher->old_path, options, &flasher->old, error))
        return false;
    setvbuf(stdout, NULL, _IOLBF, 0);
    reflash_create(
        &reflash, flasher->path, options,
        &(struct reflash_methods){upload, stamp, now, note, complain, unchanged, &watcher});
    reflash.if_changed = flasher->options.if_changed;
    reflash.held = flasher->old.upload;
    flasher->old.upload = (struct upload){0};
    const volatile sig_atomic_t *stop = signals_catch();
    bool ok = true;
    while (ok && !*stop) {
        struct descriptors set = descriptors_none();
        ok = reflash_attend(&reflash, error) && cli_flush(error);
        descriptors_await_reading(&set, reflash.watch.descriptor);
        descriptors_wait(&set, ok && !*stop ? reflash_time_to_spare(&reflash) : 0);
    }
    reflash_free(&reflash);
    buffer_free(&watcher.port);
    return ok;
}
