/* Text files as people save them. */
#ifndef EDIP_FORMATS_BASE_TEXT_H
#define EDIP_FORMATS_BASE_TEXT_H

#include "formats/base/buffer.h"

/* Turns Windows-1252, UTF-8, UTF-16 or UTF-32 with any line ends into UTF-8 with LF. Accents are
 * composed, and a DOS end-of-file byte at the end is dropped. Where most lines are UTF-8, a stray
 * byte alone is taken as Windows-1252. */
bool text_decode(struct span bytes, struct buffer *out, struct error *error);

/* The length in bytes of the blank (space, tab, no-break space...) at `text`, or 0. */
size_t text_blank(const char *text);
const char *text_skip_blanks(const char *text);

#endif
