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
    void (*warn)(void *context, const char *text);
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
    struct identity after; /* the restart, if the display was asked then */
    enum flash_outcome outcome;
    size_t planned; /* bytes of the image */
    size_t sent;    /* bytes of commands, with all repeats */
};

/* What a job says when it has asked the display something, and does not restart it. */
#define FLASH_MACROS_ENDED                                                                         \
    "asking the display has ended its automatic macros (#MG, #ME, #MA, #MJ), if any ran; a reset " \
    "starts them again"

/* `upload` has been checked, and is for `model`. Unless it is refused or a dry run, the display's
 * project is running afterwards. */
bool flash_upload(struct link *link, const struct model *model, const struct upload *upload,
                  const struct flash_options *options, struct flash_report *report,
                  struct error *error);

/* The same for any display, and a file that passed only some checks or none. */
bool flash_as_is(struct link *link, const struct upload *upload,
                 const struct flash_options *options, struct flash_report *report,
                 struct error *error);

/* Sets the write-protect line, if the options name one. */
bool flash_protect(struct transport *transport, const struct flash_options *options, bool protect,
                   struct error *error);

#endif
