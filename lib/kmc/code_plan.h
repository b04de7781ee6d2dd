/* The codes that AutoCodeTable chooses: first all that is wanted is noted, then it is settled. */
#ifndef EDIP_KMC_CODE_PLAN_H
#define EDIP_KMC_CODE_PLAN_H

#include "formats/base/map.h"
#include "formats/memory/objects.h"

enum {
    NO_CODE = -1,
    CODE_COUNT = 256,
    SPARE_CODES = 129, /* those above ASCII's printable characters */
};

struct planned_character {
    uint32_t character;
    int code;
    int wish;       /* the code that it should have if it can, or NO_CODE */
    bool typed;     /* else it only stands in a font's ranges */
    unsigned pages; /* one bit for each that uses it */
};

/* A zeroed plan is empty. */
struct code_plan {
    struct planned_character *characters; /* in the order of their first use */
    size_t count;
    struct map index;
    bool barred[CODE_COUNT];  /* set by #ST */
    bool numeric[CODE_COUNT]; /* written as a number in some text */
    uint16_t font_pages[NUMBER_COUNT];
    bool shared; /* there were too many, so characters of different pages share codes */
    bool failed;
};

/* Each of these returns quietly if memory runs out, and sets `failed`. `wish` may be NO_CODE. */
void code_plan_note_typed(struct code_plan *plan, uint32_t character, int wish);
/* Ignores a character that has not been noted as typed. */
void code_plan_note_use(struct code_plan *plan, uint32_t character, int page);
void code_plan_note_range(struct code_plan *plan, uint32_t character, int page);
void code_plan_settle(struct code_plan *plan);

/* NULL if it was never noted. */
const struct planned_character *code_plan_find(const struct code_plan *plan, uint32_t character);
/* Whether a font of this page can hold it at its code. */
bool code_plan_has_on_page(const struct code_plan *plan, const struct planned_character *planned,
                           int page);
/* Whether a page has typed characters that page 0 cannot hold. */
bool code_plan_page_differs(const struct code_plan *plan, int page);
void code_plan_free(struct code_plan *plan);

#endif
