#include "lib/draw/journal.h"

#include <stdlib.h>

enum {
    MOST_ENTRIES = 1 << 19
};

void journal_begin_text(struct journal *journal, int font, int page)
{
    journal->next.text++;
    journal->next.font = font;
    journal->next.page = page;
}

void journal_add(struct journal *journal, int code, struct canvas *canvas,
                 struct placement placement, int u, int v, const struct stamp *stamp)
{
    /* Past the last tag, after days of drawing, the older texts are given up. */
    if (journal->next.tag == UINT32_MAX)
        journal_free(journal);
    struct journal_entry *entries =
        journal->count < MOST_ENTRIES
            ? array_grow(journal->entries, journal->count, sizeof *entries)
            : NULL;
    if (!entries)
        return;
    journal->next.tag++;
    journal->next.code = code;
    journal->next.ink = stamp ? tag_stamp(canvas, placement, u, v, stamp, journal->next.tag) : 0;
    journal->entries = entries;
    entries[journal->count++] = journal->next;
}

static int by_tag(const void *key, const void *entry)
{
    const uint32_t wanted = *(const uint32_t *)key;
    const uint32_t tag = ((const struct journal_entry *)entry)->tag;
    return (wanted > tag) - (wanted < tag);
}

struct journal_entry *journal_find(const struct journal *journal, uint32_t tag)
{
    if (tag == 0 || journal->count == 0)
        return NULL;
    return bsearch(&tag, journal->entries, journal->count, sizeof *journal->entries, by_tag);
}

void journal_keep(struct journal *journal, const struct dot_note *notes, int count)
{
    for (int i = 0; notes && i < count; i++) {
        struct journal_entry *entry = journal_find(journal, notes[i].character);
        if (entry)
            entry->kept = true;
    }
}

void journal_sweep(struct journal *journal)
{
    struct journal_entry *entries = journal->entries;
    size_t count = 0;
    for (size_t start = 0, end = 0; start < journal->count; start = end) {
        bool kept = false;
        for (; end < journal->count && entries[end].text == entries[start].text; end++)
            kept |= entries[end].kept;
        for (size_t i = start; kept && i < end; i++) {
            entries[count] = entries[i];
            entries[count++].kept = false;
        }
    }
    journal->count = count;
}

void journal_free(struct journal *journal)
{
    free(journal->entries);
    *journal = (struct journal){0};
}
