/* The difference between two texts, line by line. */
#ifndef EDIP_INSPECT_LINES_H
#define EDIP_INSPECT_LINES_H

#include "formats/base/buffer.h"

/* Appends the lines that only `a` has after "-", and those that only `b` has after "+". Every line
 * ends in LF. */
void lines_compare(struct span a, struct span b, struct buffer *out);

#endif
