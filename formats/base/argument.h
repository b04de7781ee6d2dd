/* Numbers as a user types them in an option or a step. A mistake is wrong usage. */
#ifndef EDIP_FORMATS_BASE_ARGUMENT_H
#define EDIP_FORMATS_BASE_ARGUMENT_H

#include "formats/base/error.h"

#include <stdint.h>

bool argument_number(const char *text, int min, int max, int *value, struct error *error);
/* Seconds with an optional fraction, as microseconds. */
bool argument_seconds(const char *text, int most, uint64_t *microseconds, struct error *error);
/* "X,Y" */
bool argument_point(const char *text, int *x, int *y, struct error *error);

#endif
