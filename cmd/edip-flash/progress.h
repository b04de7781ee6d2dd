/* Showing how far an upload is: a bar on a terminal, else a plain line for each tenth. */
#ifndef EDIP_CMD_EDIP_FLASH_PROGRESS_H
#define EDIP_CMD_EDIP_FLASH_PROGRESS_H

#include "lib/flash/writer.h"

struct progress_view {
    bool on_terminal;
    bool line_open;
    int last_percent;
};

/* These three fit flash_options; `view` is a progress_view. */
void progress_show(void *view, const struct flash_progress *progress);
void progress_note(void *view, const char *text);
void progress_warn(void *view, const char *text);
/* Ends the bar's line, so that a message can follow. */
void progress_finish(struct progress_view *view);

#endif
