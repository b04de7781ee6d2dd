/* Text from a file or a command line, made fit for a terminal. */
#ifndef EDIP_FORMATS_BASE_HARMLESS_H
#define EDIP_FORMATS_BASE_HARMLESS_H

#include "formats/base/buffer.h"

/* Appends `text` with '?' for each control character but the tab, and each byte that is not UTF-8.
 */
void harmless_add(struct buffer *out, struct span text);

#endif
