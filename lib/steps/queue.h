/* Lines of steps, carried out as a display's own clock goes on. */
#ifndef EDIP_STEPS_QUEUE_H
#define EDIP_STEPS_QUEUE_H

#include "lib/steps/step.h"

enum {
    /* A host program may need a while to make a step's key or expectation appear. */
    STEP_PATIENCE = 5000000
};

struct step_queue {
    struct stage *stage;
    /* `step->type` is NULL for a line that could not be read, and `error` is NULL for success. */
    void (*done)(void *context, const struct step *step, struct error *error);
    void *context;
    struct buffer lines; /* the caller appends to them */
    struct buffer line;  /* in hand */
    struct step step;
    bool begun;
    uint64_t due; /* these two leave out the stage's replayed time */
    uint64_t give_up;
};

/* Carries out all that is due. */
void queue_run(struct step_queue *queue);
/* When it next has something to do; SIM_NEVER if it needs another line. */
uint64_t queue_next_event(const struct step_queue *queue);
void queue_free(struct step_queue *queue);

#endif
