/* What the command line asks for, and one visit to the display. */
#ifndef EDIP_CMD_EDIP_FLASH_FLASHER_H
#define EDIP_CMD_EDIP_FLASH_FLASHER_H

#include "cmd/common/connection.h"
#include "cmd/common/project.h"
#include "cmd/edip-flash/progress.h"
#include "lib/flash/flash.h"

struct flasher {
    struct connection connection;
    struct build_settings build;
    struct flash_options options;
    struct progress_view view;
    const char *path;
    const char *old_path;
    bool quiet;
    bool info;
    bool list_ports;
    bool self_test;
    bool yes;
    bool as_is;
    bool watch;
    struct input input;
    struct input old;
};

/* Takes the defaults of the link from the input: a source's transfer directives. */
void flasher_adopt_input(struct flasher *flasher);
/* Opens the port, does the job, and closes it. `report` is only filled in by an upload. */
bool flasher_visit(struct flasher *flasher, struct flash_report *report, struct error *error);

#endif
