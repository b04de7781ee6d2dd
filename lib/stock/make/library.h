/* The stock library while it is being made. */
#ifndef EDIP_STOCK_MAKE_LIBRARY_H
#define EDIP_STOCK_MAKE_LIBRARY_H

#include "formats/base/buffer.h"

struct library {
    struct buffer arrays; /* C source: one array a file */
    struct buffer table;  /* C source: the rows of stock_files[] */
    int count;
};

void library_add(struct library *library, const char *folder, const char *name, struct span bytes);
/* `characters` has one for each of the 256 codes. */
void library_add_font(struct library *library, const char *name, struct span bytes,
                      const uint32_t *characters);
/* `paths` are font files, among which each stock font looks for its own by name. */
bool library_add_fonts(struct library *library, char *const *paths, int count, struct error *error);
bool library_add_tiles(struct library *library, struct error *error);
bool library_add_pictures(struct library *library, struct error *error);

#endif
