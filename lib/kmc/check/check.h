/* Warnings about what a display would ignore in silence.
 *
 * The host can call any macro and change any setting, so each check warns only where the project is
 * wrong whatever the host does. */
#ifndef EDIP_KMC_CHECK_CHECK_H
#define EDIP_KMC_CHECK_CHECK_H

#include "lib/kmc/check/project.h"

/* Also tells whether a macro turns the screen by a quarter. False if memory ran out. */
bool check_project(const struct checked_project *project, bool *turns_screen);

#endif
