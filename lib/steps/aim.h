/* From a label to a place for the finger. FAILURE_VERIFY says that it may yet appear. */
#ifndef EDIP_STEPS_AIM_H
#define EDIP_STEPS_AIM_H

#include "lib/steps/stage.h"

/* The key with this label, or else the touch area under a text that reads so. */
bool aim_at_key(struct stage *stage, const char *argument, int *x, int *y, struct error *error);
/* The middle of a text, or of one of its lines, such as an item of an open menu. */
bool aim_at_text(struct stage *stage, const char *argument, int *x, int *y, struct error *error);
/* The label by which aim_at_key() finds the key at this place, or nothing. */
void aim_name_key(struct stage *stage, int x, int y, struct buffer *label);
/* Appends a line that lists the texts. */
void sight_describe_texts(const struct sim_sight *sight, struct buffer *out);

#endif
