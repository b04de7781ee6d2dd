/* Places that lie outside the screen. */
#ifndef EDIP_KMC_CHECK_COORDINATES_H
#define EDIP_KMC_CHECK_COORDINATES_H

#include "lib/kmc/check/project.h"

/* Whether the project swaps width and height somewhere. */
bool project_turns_screen(const struct checked_project *project);
void check_coordinates(const struct checked_project *project, bool turned,
                       const struct checked_call *at);

#endif
