/* Keeping a display up to date with a source: when to build, what to send, and when to try again.
 * The caller brings the time, and reaches the display. */
#ifndef EDIP_WATCH_REFLASH_H
#define EDIP_WATCH_REFLASH_H

#include "lib/flash/flash.h"
#include "lib/watch/watch.h"

struct reflash_upload {
    const struct input *input;
    const struct upload *old; /* these two are for flash_options */
    bool if_changed;
    bool is_repeat; /* of one that has failed, so the user has heard what there is to say */
};

struct reflash_methods {
    /* Opens the port, flashes, and closes it. `report` starts out zeroed. */
    bool (*upload)(void *context, const struct reflash_upload *upload, struct flash_report *report,
                   struct error *error);
    /* As port_stamp() of lib/flash/port.h. */
    uint64_t (*port_stamp)(void *context);
    uint64_t (*now)(void *context);
    void (*note)(void *context, const char *text);
    /* A build's diagnostics go through its options instead. */
    void (*complain)(void *context, const char *text);
    /* A save has changed no byte. */
    void (*unchanged)(void *context);
    void *context;
};

struct reflash {
    const char *path;
    struct kmc_options options;
    struct reflash_methods methods;
    struct watch watch;
    bool started;
    bool if_changed;     /* for the next upload */
    struct input latest; /* the last good build; without a model before the first */
    struct upload held;  /* what the display is thought to hold; empty if that is not known */
    bool is_current;     /* it has been sent `latest` */
    uint64_t port_stamp;
    uint64_t upload_due;
    int failures; /* since the last save or success */
    int wasted;   /* those of them that wrote to the display */
    struct error last_failure;
};

/* Borrows `path` and what `options` points at. `held` and `if_changed` may be set afterwards. */
void reflash_create(struct reflash *reflash, const char *path, const struct kmc_options *options,
                    const struct reflash_methods *methods);
/* Does what is due. Call it after reflash_time_to_spare(), and when the watch's descriptor can be
 * read. False after a signal, or a mistake that only another command line can mend. */
bool reflash_attend(struct reflash *reflash, struct error *error);
uint64_t reflash_time_to_spare(const struct reflash *reflash);
void reflash_free(struct reflash *reflash);

#endif
