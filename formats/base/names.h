/* Comparing the names of files, constants and options. */
#ifndef EDIP_FORMATS_BASE_NAMES_H
#define EDIP_FORMATS_BASE_NAMES_H

#include "formats/base/buffer.h"

/* Appends `text` in a form that is equal for names that Windows takes as equal. */
void text_fold(struct buffer *out, const char *text);
/* How many slips of the finger lie between two names, ignoring case. */
int text_distance(const char *a, const char *b);
/* The length in bytes of the letter, digit or underscore at `text`, or 0. */
size_t text_name_character(const char *text);

#endif
