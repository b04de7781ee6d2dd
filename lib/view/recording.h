/* The steps so far, and doing them again after an edit. */
#ifndef EDIP_VIEW_RECORDING_H
#define EDIP_VIEW_RECORDING_H

#include "lib/steps/step.h"

enum {
    RECORDING_MOST_STEPS = 1000,
    RECORDING_LONGEST_PAUSE = 30000000, /* a longer one is cut to this */
};

struct recorded_step {
    const struct step_type *type;
    struct buffer argument;
    struct buffer label; /* of the key that a finger came down on, if that names it */
    uint64_t pause;      /* since the step before began */
};

struct recording {
    struct recorded_step *steps;
    size_t count;
    uint64_t last_time;
    bool finger_down;
    bool full; /* steps have been left out */
};

/* Forgets all steps. The display has been switched on at `now`. */
void recording_restart(struct recording *recording, uint64_t now);
/* A press and its release in one place become a touch, and a quick run of drags its last. */
void recording_add(struct recording *recording, const struct step *step, const char *label,
                   uint64_t now);
uint64_t recording_last_pause(const struct recording *recording, uint64_t now);
/* Appends the step as a line without its end. */
void recording_describe(const struct recorded_step *step, struct buffer *out);
/* Plays all steps on a display that has just been switched on. A key that has moved is followed,
 * and a step that no longer works is left out. */
void recording_replay(struct recording *recording, struct stage *stage, uint64_t last_pause);
void recording_free(struct recording *recording);

#endif
