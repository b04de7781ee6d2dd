/* The command table in words. */
#ifndef EDIP_DEVICE_REFERENCE_H
#define EDIP_DEVICE_REFERENCE_H

#include "lib/device/command.h"

/* Appends one command's entry for a model, or with NULL for each model that has it. False if there
 * is none. */
bool reference_entry(const struct model *model, const char *letters, struct buffer *out);
/* Appends all of a model's commands, one a line. */
void reference_list(const struct model *model, struct buffer *out);
/* Appends the same with their parameters, as a manual page. */
void reference_mdoc(const struct model *model, struct buffer *out);

#endif
