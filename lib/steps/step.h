/* The one language that drives a virtual display: the options of edipc preview, the lines of
 * edip-sim and of a screen test, and what the live page sends. */
#ifndef EDIP_STEPS_STEP_H
#define EDIP_STEPS_STEP_H

#include "lib/steps/stage.h"

enum {
    FINGER_TIME = 100000 /* in microseconds */
};

enum step_kind {
    STEP_ACTS,    /* on the display, at once */
    STEP_TOUCHES, /* and the finger is lifted after FINGER_TIME */
    STEP_WAITS,
    STEP_EXPECTS, /* FAILURE_VERIFY says that it may yet come true */
    STEP_MANAGES, /* files, or the run itself */
};

typedef bool step_action(struct stage *stage, const char *argument, struct error *error);

struct step_type {
    const char *name;
    const char *argument; /* or NULL */
    const char *help;
    enum step_kind kind;
    step_action *run;
};

struct step {
    const struct step_type *type; /* NULL for an empty line */
    const char *argument;
};

/* NULL past the last. */
const struct step_type *step_type_at(size_t index);
const struct step_type *step_type_named(const char *name);
/* Whether it is something that a person or a host could do to a real display. */
bool step_is_physical(const struct step_type *type);
/* Cuts the line up. The step points into it. */
bool step_parse(char *line, struct step *step, struct error *error);

/* Carries it out up to where time has to pass. `time` becomes how long, in microseconds; after
 * that, a touch needs stage_end_touch(). A step that is refused does nothing to the display. */
bool step_begin(struct stage *stage, const struct step *step, uint64_t *time, struct error *error);

/* Carries it out in virtual time. Before it, a running macro gets through its pauses, except where
 * a wait has taken charge of the time. */
bool step_play(struct stage *stage, const struct step *step, struct error *error);
/* The same for a look at the display from outside. */
void step_come_to_rest(struct stage *stage);

#endif
