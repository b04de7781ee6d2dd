/* Getting a plan's records into a display over a line that loses packets. */
#ifndef EDIP_FLASH_WRITER_H
#define EDIP_FLASH_WRITER_H

#include "lib/flash/plan.h"
#include "lib/link/link.h"

struct flash_progress {
    size_t done; /* bytes of the image */
    size_t total;
    uint64_t elapsed;
};

struct writer {
    struct link *link;
    void (*progress)(void *context, const struct flash_progress *progress);
    void *context;
    bool unchecked;      /* no checksum will show what a restart has lost */
    size_t sent;         /* bytes of commands, with all repeats */
    size_t record_limit; /* the most data in one record; it shrinks on a bad line */
    int failures;        /* in a row */
    int successes;
    bool started; /* the display's contents may have changed */
};

/* Sends the prologue, the records and the restart. */
bool writer_run(struct writer *writer, const struct upload *upload, const struct plan *plan,
                struct error *error);
/* Sends bytes whose records are not known, so that a lost acknowledgement cannot be mended. */
bool writer_stream(struct writer *writer, struct span bytes, struct error *error);

#endif
