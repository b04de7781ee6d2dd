/* Fetching what a display shows. Other replies go to the session's sink meanwhile. */
#ifndef EDIP_FLASH_HARD_COPY_H
#define EDIP_FLASH_HARD_COPY_H

#include "formats/picture/raster.h"
#include "lib/flash/identify.h"
#include "lib/flash/session.h"

/* An area that starts in the top left corner. */
bool hard_copy_area(const struct session *session, const struct identity *identity, int width,
                    int height, struct raster *screen, struct error *error);
bool hard_copy_screen(const struct session *session, const struct identity *identity,
                      struct raster *screen, struct error *error);

#endif
