/* Results that are valid, but hardly what was meant. */
#ifndef EDIP_PICTURE_WARNINGS_H
#define EDIP_PICTURE_WARNINGS_H

#include "formats/picture/raster.h"

enum picture_warning {
    PICTURE_BLANK,
    PICTURE_SPEED,
    PICTURE_WARNING_COUNT,
};

/* Starts zeroed. A text stays empty if there is no cause for it. */
struct picture_warnings {
    char texts[PICTURE_WARNING_COUNT][200];
};

/* Whether all dots are opaque and of one colour: a plain area, which has nothing to lose. */
bool rasters_are_plain(const struct raster_list *list);
/* `list` is adjusted, `set` is made from it, and `plain` is what the file was before. */
void warn_if_blank(const struct raster_list *list, const struct frame_set *set, bool plain,
                   struct picture_warnings *warnings);
void warn_of_speed(const struct raster_list *list, struct picture_warnings *warnings);

#endif
