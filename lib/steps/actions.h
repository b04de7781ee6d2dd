/* The steps that do something. */
#ifndef EDIP_STEPS_ACTIONS_H
#define EDIP_STEPS_ACTIONS_H

#include "lib/steps/step.h"

step_action action_send;
step_action action_tap;
step_action action_press;
step_action action_release;
step_action action_inputs;
step_action action_key;
step_action action_analog;
step_action action_reset;
step_action action_restart;
step_action action_phase;
step_action action_wake;
step_action action_load;
step_action action_status;
step_action action_display;
step_action action_quit;

/* Appends what the step `status` prints. */
void status_describe(struct sim *sim, struct buffer *out);

#endif
