/* The steps that check texts, replies and pins. */
#ifndef EDIP_STEPS_EXPECT_H
#define EDIP_STEPS_EXPECT_H

#include "lib/steps/step.h"

step_action expect_text;
step_action expect_no_text;
step_action expect_reply;
step_action expect_no_reply;
step_action expect_status;
step_action expect_skip_replies;

/* Takes the next reply that no step has seen, and appends it as a line without its end. */
bool expect_take_reply(struct stage *stage, struct buffer *line);

#endif
