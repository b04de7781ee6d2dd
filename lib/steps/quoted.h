/* Texts in a step: in double quotes, with a backslash before a quote or a backslash; or bare. */
#ifndef EDIP_STEPS_QUOTED_H
#define EDIP_STEPS_QUOTED_H

#include "formats/base/buffer.h"

/* The length of the quoted text that starts here, with both quotes; 0 if it is not closed. */
size_t quoted_length(const char *text);
/* Appends the text of a whole argument. It may not be empty. */
bool quoted_read(const char *argument, struct buffer *text, struct error *error);
void quoted_add(struct buffer *out, const char *text);

#endif
