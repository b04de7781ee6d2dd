/* Accents for small fonts, whose cells have less room above a letter than the faces take. */
#ifndef EDIP_STOCK_MAKE_ACCENTS_H
#define EDIP_STOCK_MAKE_ACCENTS_H

#include "lib/stock/make/font_table.h"
#include "lib/stock/make/ink.h"

struct accent;

/* The accent above a character, or NULL. If there is one, `character` becomes the bare letter. */
const struct accent *accent_split(uint32_t *character);
/* Puts the accent on the letter. The result is at most `room` dots wide. */
void accent_add(const struct accent *accent, uint32_t letter, const struct font_measures *measures,
                int room, struct ink *ink);

#endif
