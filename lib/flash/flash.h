/* An upload from start to end: identify, refuse or plan, write, verify. */
#ifndef EDIP_FLASH_FLASH_H
#define EDIP_FLASH_FLASH_H

#include "lib/flash/identify.h"
#include "lib/flash/writer.h"

struct flash_options {
    bool no_verify;
    bool if_changed;
    bool dry_run;
    const struct upload *old; /* what the display is thought to hold, or NULL */
    int memory_kb;            /* for a display that cannot say; 0 is the model's usual size */
    enum modem_line protect_line;
    bool protect_inverted; /* writing needs the line dropped, not asserted */
    void (*progress)(void *context, const struct flash_progress *progress);
    void (*note)(void *context, const char *text); /* what happens, for the user */
    void *context;
};

enum flash_outcome {
    FLASH_VERIFIED,
    FLASH_UNVERIFIED,
    FLASH_ALREADY_THERE,
    FLASH_NOT_WRITTEN, /* a dry run */
};

struct flash_report {
    struct identity identity;
    enum flash_outcome outcome;
    size_t planned; /* bytes of the image */
    size_t sent;    /* bytes of commands, with all repeats */
};

/* `upload` has been checked, and is for `model`. */
bool flash_upload(struct link *link, const struct model *model, const struct upload *upload,
                  const struct flash_options *options, struct flash_report *report,
                  struct error *error);

/* Sets the write-protect line, if the options name one. */
bool flash_protect(struct transport *transport, const struct flash_options *options, bool protect,
                   struct error *error);

#endif
