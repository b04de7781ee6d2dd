#include "lib/kmc/code_plan.h"

#include "formats/base/charset.h"

#include <stdlib.h>

enum {
    ALL_PAGES = (1 << PAGE_COUNT) - 1,
    FIRST_SPARE_CODE = CODE_COUNT - SPARE_CODES,
    FIRST_LINE_CODE = 0xB0, /* DOS has its line drawing from here on, which texts miss least */
};

/* Why a code is better left alone. */
enum reluctance {
    UNWANTED = 0,
    WANTED_BY_FONT = 1,
    WANTED_BY_TEXT = 2,
};

struct allotment {
    struct code_plan *plan;
    unsigned taken[CODE_COUNT]; /* on these pages */
    enum reluctance reluctance[CODE_COUNT];
};

static struct planned_character *find(const struct code_plan *plan, uint32_t character)
{
    size_t index = 0;
    const struct span key = {(const uint8_t *)&character, sizeof character};
    return map_get(&plan->index, key, &index) ? &plan->characters[index] : NULL;
}

const struct planned_character *code_plan_find(const struct code_plan *plan, uint32_t character)
{
    return find(plan, character);
}

static struct planned_character *find_or_add(struct code_plan *plan, uint32_t character)
{
    const struct span key = {(const uint8_t *)&character, sizeof character};
    struct planned_character *list = find(plan, character);
    struct charset dos;
    if (list)
        return list;
    list = array_grow(plan->characters, plan->count, sizeof *list);
    plan->characters = list ? list : plan->characters;
    plan->failed |= !list || !map_put(&plan->index, key, plan->count);
    if (plan->failed)
        return NULL;
    charset_load_display(&dos);
    list[plan->count] =
        (struct planned_character){character, NO_CODE, .wish = charset_find(&dos, character)};
    return &list[plan->count++];
}

void code_plan_note_typed(struct code_plan *plan, uint32_t character, int wish)
{
    struct planned_character *planned = find_or_add(plan, character);
    if (!planned || planned->typed)
        return;
    planned->typed = true;
    planned->pages = 0;
    if (character >= FIRST_SPARE_CODE && wish >= FIRST_SPARE_CODE)
        planned->wish = wish;
}

void code_plan_note_use(struct code_plan *plan, uint32_t character, int page)
{
    struct planned_character *planned = find(plan, character);
    if (planned && planned->typed)
        planned->pages |= 1U << page;
}

void code_plan_note_range(struct code_plan *plan, uint32_t character, int page)
{
    struct planned_character *planned = find_or_add(plan, character);
    if (planned && !planned->typed)
        planned->pages |= 1U << page;
}

/* What page 0 holds shows through on every page, and the host may use what no page does. */
static unsigned pages_of(const struct code_plan *plan, const struct planned_character *planned)
{
    const bool everywhere = !plan->shared || planned->pages == 0 || (planned->pages & 1) ||
                            planned->character < FIRST_SPARE_CODE;
    return everywhere ? ALL_PAGES : planned->pages;
}

static bool is_free(const struct allotment *allotment, int code, unsigned pages)
{
    return !allotment->plan->barred[code] && !(allotment->taken[code] & pages);
}

static int choose_code(const struct allotment *allotment, unsigned pages)
{
    int best = NO_CODE;
    for (int i = 0; i < SPARE_CODES; i++) {
        const int code = FIRST_SPARE_CODE + (FIRST_LINE_CODE - FIRST_SPARE_CODE + i) % SPARE_CODES;
        if (is_free(allotment, code, pages) &&
            (best == NO_CODE || allotment->reluctance[code] < allotment->reluctance[best]))
            best = code;
    }
    return best;
}

static void give(struct allotment *allotment, struct planned_character *planned, bool wish_only)
{
    const unsigned pages = pages_of(allotment->plan, planned);
    const int wish = planned->wish;
    if (wish != NO_CODE && (wish < FIRST_SPARE_CODE || is_free(allotment, wish, pages)))
        planned->code = wish;
    else if (!wish_only)
        planned->code = choose_code(allotment, pages);
    if (planned->code != NO_CODE)
        allotment->taken[planned->code] |= pages;
}

/* Wishes come first, so that no other character takes their codes. False if one gets none. */
static bool give_group(struct allotment *allotment, bool typed, bool everywhere)
{
    struct code_plan *plan = allotment->plan;
    bool all = true;
    for (int round = 0; round < 2; round++) {
        for (size_t i = 0; i < plan->count; i++) {
            struct planned_character *planned = &plan->characters[i];
            if (planned->code != NO_CODE || planned->typed != typed ||
                (pages_of(plan, planned) == ALL_PAGES) != everywhere)
                continue;
            give(allotment, planned, round == 0);
            all &= round == 0 || planned->code != NO_CODE;
        }
    }
    return all;
}

/* Returns whether each typed character has a code. */
static bool allot(struct code_plan *plan)
{
    struct allotment allotment = {.plan = plan};
    for (int code = 0; code < CODE_COUNT; code++)
        allotment.reluctance[code] = plan->numeric[code] ? WANTED_BY_TEXT : UNWANTED;
    for (size_t i = 0; i < plan->count; i++) {
        struct planned_character *planned = &plan->characters[i];
        planned->code = NO_CODE;
        if (planned->wish != NO_CODE && allotment.reluctance[planned->wish] != WANTED_BY_TEXT)
            allotment.reluctance[planned->wish] = planned->typed ? WANTED_BY_TEXT : WANTED_BY_FONT;
    }
    const bool common_fit = give_group(&allotment, true, true);
    const bool paged_fit = give_group(&allotment, true, false);
    give_group(&allotment, false, true);
    give_group(&allotment, false, false);
    return common_fit && paged_fit;
}

void code_plan_settle(struct code_plan *plan)
{
    plan->shared = !allot(plan);
    if (plan->shared)
        allot(plan);
}

bool code_plan_has_on_page(const struct code_plan *plan, const struct planned_character *planned,
                           int page)
{
    return planned->code != NO_CODE && (pages_of(plan, planned) >> page & 1);
}

bool code_plan_page_differs(const struct code_plan *plan, int page)
{
    for (size_t i = 0; i < plan->count; i++) {
        const struct planned_character *planned = &plan->characters[i];
        if (planned->typed && code_plan_has_on_page(plan, planned, page) &&
            !code_plan_has_on_page(plan, planned, 0))
            return true;
    }
    return false;
}

void code_plan_free(struct code_plan *plan)
{
    free(plan->characters);
    map_free(&plan->index);
    *plan = (struct code_plan){0};
}
