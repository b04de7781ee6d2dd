#include "cmd/edip-flash/progress.h"

#include "cmd/common/cli.h"

enum {
    BAR_WIDTH = 30
};

void progress_finish(struct progress_view *view)
{
    if (view->line_open)
        fputc('\n', stderr);
    view->line_open = false;
    view->last_percent = -1;
}

void progress_note(void *view, const char *text)
{
    progress_finish(view);
    cli_say(stderr, "%s", text);
}

void progress_warn(void *view, const char *text)
{
    progress_finish(view);
    cli_warn("edip-flash", "%s", text);
}

void progress_show(void *view, const struct flash_progress *progress)
{
    struct progress_view *shown = view;
    const int percent = (int)(progress->done * 100 / progress->total);
    const int step = shown->on_terminal ? 1 : 10;
    if (shown->last_percent >= 0 && percent / step == shown->last_percent / step)
        return;
    const double rate = (double)progress->done * SECOND / (double)(progress->elapsed + 1);
    const long left = (long)((double)(progress->total - progress->done) / rate + 0.5);
    shown->last_percent = percent;
    shown->line_open = shown->on_terminal;
    for (int i = 0; shown->on_terminal && i <= BAR_WIDTH; i++)
        fputs(i == 0 ? "\r[" : i * 100 <= percent * BAR_WIDTH ? "#" : "-", stderr);
    fprintf(stderr, "%s%3d%%  %zu of %zu byte%s  %.1f kB/s  %ld:%02ld left%s",
            shown->on_terminal ? "] " : "", percent, progress->done, progress->total,
            plural(progress->total), rate / 1000, left / 60, left % 60,
            shown->on_terminal ? "\033[K" : "\n");
}
