/* What the steps act on: a bus of virtual displays, and the project in the first of them. */
#ifndef EDIP_STEPS_STAGE_H
#define EDIP_STEPS_STAGE_H

#include "lib/kmc/input.h"
#include "lib/sim/bus.h"

/* The purpose under which pictures of the screen are claimed, so that several may name one file. */
#define STAGE_SCREEN "screen"

/* A program fills in the first part, and zeroes the rest. */
struct stage {
    const struct kmc_options *build;
    struct outputs *outputs;
    const struct model *model; /* NULL: that of each file */
    const char *folder;        /* of relative file names, with its slash; or NULL */
    bool hostless;             /* nothing fetches the replies, and nothing goes on for ever */
    bool update;               /* an expected picture is written, not compared */
    /* These may be NULL. */
    bool (*configure)(void *context, struct sim_config *config, struct error *error);
    bool (*prepare)(void *context, struct sim *sim, struct error *error); /* before the load */
    void (*say)(void *context, const char *text);
    /* For typed commands. Without it, a mistake is in the error's text, and a doubt is dropped. */
    void (*diagnose)(const struct typed_place *place, bool is_error, const char *text);
    void *context;

    struct input input;
    struct buffer path; /* of the input; empty without one */
    struct bus bus;
    struct sim *sim;     /* the one that the steps act on; NULL before the start */
    struct sim *touched; /* the one that the finger of a touch is still on, or NULL */
    unsigned starts;
    uint64_t replayed_time; /* by which replays have put the displays' clock forward */
    size_t earlier_complaints;
    struct buffer details; /* lines that say what a failed step found */
    bool may_retry;        /* an expectation that fails will be tried again */
    bool just_waited;
    bool quit;
};

/* Switches on a new first display, whose clock goes on from that of the old one. Its neighbours run
 * on, unless the model changes. On success it takes over `input`, which came from `path`; both may
 * be NULL. After a failure the old displays stay. */
bool stage_start(struct stage *stage, struct input *input, const char *path, struct error *error);
/* Takes over an input with the same bytes, and leaves the displays as they are. The caller frees
 * the old one, which `input` becomes. */
bool stage_exchange_input(struct stage *stage, struct input *input, struct error *error);
bool stage_load(struct stage *stage, const char *path, struct error *error);
void stage_free(struct stage *stage);

/* Lifts the finger of a touch, if that is still down. */
void stage_end_touch(struct stage *stage);
size_t stage_complaints(const struct stage *stage);
/* Appends the path of a file that a step names. */
void stage_add_path(const struct stage *stage, const char *name, struct buffer *path);
void stage_say(const struct stage *stage, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
