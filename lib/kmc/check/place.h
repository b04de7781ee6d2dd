/* Where things stand in the sources. */
#ifndef EDIP_KMC_CHECK_PLACE_H
#define EDIP_KMC_CHECK_PLACE_H

#include "lib/device/command.h"
#include "lib/kmc/check/typed_text.h"

/* A source file. All are kept to the end, because places point into them. */
struct source {
    struct buffer path;
    struct buffer text; /* UTF-8, each line ended by a NUL */
    bool stock;
    bool stock_only; /* named as <stock:...>: the files that it names are stock too */
    const struct source *parent;
    struct source *next;
};

struct place {
    const struct source *source;
    size_t line;
    const char *start; /* of the line */
    const char *at;
};

/* Where a command stands in the source, for the checks that need the whole project. */
struct call_site {
    struct place place;
    size_t object;
    size_t offset; /* in the macro's bytes */
    uint32_t size;
    struct buffer characters;               /* typed for each byte of its text */
    uint32_t arguments[MAX_PARAMETERS + 1]; /* offsets in the line */
};

#endif
