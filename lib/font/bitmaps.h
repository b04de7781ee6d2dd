/* The installed bitmap faces. Most distributions have fontconfig reject them, and it never lists
 * those that are not in Unicode or Latin-1, so they are looked for in its folders. */
#ifndef EDIP_FONT_BITMAPS_H
#define EDIP_FONT_BITMAPS_H

#include "lib/font/font.h"

#include <fontconfig/fontconfig.h>

/* Each has at least a file and a family. NULL if memory ran out. */
FcFontSet *bitmaps_list(FcConfig *config);
/* The face that suits the request best, and the height of its lines; or NULL. */
FcPattern *bitmaps_choose(const FcFontSet *faces, const struct font_request *request, int *height);

#endif
