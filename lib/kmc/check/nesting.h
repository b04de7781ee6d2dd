/* Macros that call each other more deeply than a display allows. */
#ifndef EDIP_KMC_CHECK_NESTING_H
#define EDIP_KMC_CHECK_NESTING_H

#include "lib/kmc/check/project.h"

void check_nesting(const struct checked_project *project);

#endif
