/* The free library that stands in for the files that ship with the maker's tools. It is made at
 * build time by lib/stock/make, and linked into the programs. */
#ifndef EDIP_STOCK_STOCK_H
#define EDIP_STOCK_STOCK_H

#include "lib/device/model.h"

#define STOCK_PREFIX "stock:" /* before a name, asks for the stock file alone */

struct stock_file {
    const char *folder; /* a model's name, "mono", "color" or "any" */
    const char *name;
    struct span bytes;          /* a font is a G16, whatever its name says */
    const uint32_t *characters; /* of a font: one for each code, or 0. Else NULL */
};

extern const struct stock_file stock_files[];
extern const size_t stock_file_count;

/* This model's file with this bare name, in any letter case; or NULL. */
const struct stock_file *stock_find(const struct model *model, const char *name);

#endif
