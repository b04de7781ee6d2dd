/* Strings in a font. */
#ifndef EDIP_DRAW_LETTERING_H
#define EDIP_DRAW_LETTERING_H

#include "lib/device/markup.h"
#include "lib/draw/journal.h"

struct lettering {
    const struct model *model;
    const struct frame_set *font;
    struct text_metrics metrics;
    int turns;
    struct ink inks[4];      /* plain, then for each of the model's flashing marks */
    struct journal *journal; /* in which its text has been begun */
};

/* Each line is aligned on the place. Text that is centred or right-aligned, or whose place is past
 * the edge, is moved onto the canvas; other text is cut there. Returns the box around the text. */
struct rect draw_text(struct canvas *canvas, const struct lettering *lettering, int x, int y,
                      enum alignment alignment, struct span text);
/* `down` places the text at the top, middle or bottom, as `along` does from left to right. */
void draw_text_in(struct canvas *canvas, const struct lettering *lettering, struct rect box,
                  enum alignment along, enum alignment down, struct span text);

#endif
