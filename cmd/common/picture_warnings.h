/* The warnings about a picture, for the programs that convert one outside a source. */
#ifndef EDIP_CMD_COMMON_PICTURE_WARNINGS_H
#define EDIP_CMD_COMMON_PICTURE_WARNINGS_H

#include "lib/picture/warnings.h"

/* Returns whether there was any. */
bool print_picture_warnings(const char *program, const char *path,
                            const struct picture_warnings *warnings);

#endif
