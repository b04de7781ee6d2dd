/* The characters that have been drawn. Their dots are tagged, so what is left of each can be told.
 */
#ifndef EDIP_DRAW_JOURNAL_H
#define EDIP_DRAW_JOURNAL_H

#include "lib/draw/stamp.h"

struct journal_entry {
    uint32_t tag;
    uint32_t text; /* shared by the characters of one text */
    int font;
    int page;
    int code; /* or TOKEN_NEW_LINE */
    int ink;  /* the dots that it had */
    bool kept;
};

/* A zeroed one is empty. */
struct journal {
    struct journal_entry *entries; /* by rising tag */
    size_t count;
    struct journal_entry next;
};

void journal_begin_text(struct journal *journal, int font, int page);
/* `stamp` is NULL for a character without dots. */
void journal_add(struct journal *journal, int code, struct canvas *canvas,
                 struct placement placement, int u, int v, const struct stamp *stamp);
/* NULL if it has been forgotten. */
struct journal_entry *journal_find(const struct journal *journal, uint32_t tag);

/* Marks what these dots show. Sweeping then forgets each text of which nothing was marked. */
void journal_keep(struct journal *journal, const struct dot_note *notes, int count);
void journal_sweep(struct journal *journal);
void journal_free(struct journal *journal);

#endif
