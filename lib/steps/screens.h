/* The steps that save the screen, or compare it with a picture. */
#ifndef EDIP_STEPS_SCREENS_H
#define EDIP_STEPS_SCREENS_H

#include "lib/steps/step.h"

step_action screen_save;
step_action screen_expect;

bool screen_render(const struct sim *sim, int scale, struct buffer *png, struct error *error);

#endif
