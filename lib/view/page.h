/* The files of lib/view/page, which the build puts into the program. */
#ifndef EDIP_VIEW_PAGE_H
#define EDIP_VIEW_PAGE_H

#include <stddef.h>
#include <stdint.h>

struct page_file {
    const char *name;
    const uint8_t *bytes;
    size_t size;
};

/* The last has no name. */
extern const struct page_file page_files[];

#endif
