/* Printing a diagnostic with its line and a caret. */
#ifndef EDIP_CMD_COMMON_DIAGNOSTIC_H
#define EDIP_CMD_COMMON_DIAGNOSTIC_H

#include "lib/kmc/kmc.h"

/* To standard error. Fits kmc_options.report; `context` is not used. */
void diagnostic_print(void *context, const struct kmc_diagnostic *diagnostic);

#endif
