/* Arguments that a display reads otherwise than they look. */
#ifndef EDIP_KMC_CHECK_SLIPS_H
#define EDIP_KMC_CHECK_SLIPS_H

#include "lib/kmc/check/project.h"

/* The first piece of a text has taken the place of a number. */
void check_missing_argument(const struct checked_project *project, const struct checked_call *at);
/* A NUL, CR or LF ends a text early. */
void check_cut_text(const struct checked_project *project, int string_code,
                    const struct checked_call *at);
/* `text` is the command's, with the stored strings filled in. */
void check_format(const struct checked_project *project, const struct checked_call *at,
                  struct span text);

#endif
