/* Labels whose first letter a display takes for an alignment or a direction. */
#ifndef EDIP_KMC_CHECK_LABELS_H
#define EDIP_KMC_CHECK_LABELS_H

#include "lib/kmc/check/project.h"

/* `text` is the command's, with the stored strings filled in. */
void check_label(const struct checked_project *project, const struct checked_call *at,
                 struct span text);

#endif
