#include "formats/memory/slots.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct slot_layout slots_default(void)
{
    return (struct slot_layout){{
        [KIND_FONT] = {0, NO_SLOT, false},
        [KIND_PATTERN] = {1, NO_SLOT, false},
        [KIND_BORDER] = {2, NO_SLOT, false},
        [KIND_BUTTON] = {3, 4, true},
        [KIND_ANIMATION] = {4, 3, true},
        [KIND_PICTURE] = {5, NO_SLOT, false},
        [KIND_INSTRUMENT] = {6, NO_SLOT, false},
        [KIND_STRING] = {7, 15, true},
        [KIND_MACRO] = {8, NO_SLOT, false},
        [KIND_TOUCH] = {9, NO_SLOT, true},
        [KIND_PORT] = {10, NO_SLOT, true},
        [KIND_BIT] = {11, NO_SLOT, true},
        [KIND_MATRIX] = {12, NO_SLOT, true},
        [KIND_PROCESS] = {13, 14, true},
        [KIND_ANALOG] = {14, 13, true},
        [KIND_SPARE] = {15, NO_SLOT, false},
        [KIND_MENU] = {NO_SLOT, NO_SLOT, false},
        [KIND_SYSTEM] = {NO_SLOT, NO_SLOT, false},
    }};
}

bool slots_movable(enum object_kind kind)
{
    return kind < KIND_COUNT && slots_default().kinds[kind].inferred;
}

bool slots_may_differ(enum object_kind kind)
{
    return kind == KIND_SPARE || slots_movable(kind);
}

static enum object_kind kind_in(const struct slot_layout *layout, long slot)
{
    enum object_kind kind = 0;
    while (kind < KIND_COUNT && layout->kinds[kind].slot != slot)
        kind++;
    return kind;
}

/* Swaps `kind` with whatever holds `slot`. */
static bool move_kind(struct slot_layout *layout, enum object_kind kind, long slot,
                      bool named[KIND_COUNT], struct error *error)
{
    struct slot_choice *choice = &layout->kinds[kind];
    const enum object_kind other = kind_in(layout, slot);
    if (slot < 0 || !slots_may_differ(other) ||
        (slot < FIRST_SIZED_SLOT) != (choice->slot < FIRST_SIZED_SLOT))
        return fail_as(error, FAILURE_USAGE, "layout: %s cannot go in slot %ld, only in %s",
                       kind_word(kind), slot,
                       choice->slot < FIRST_SIZED_SLOT ? "3 or 4" : "7 or 9 to 15");
    if (other != kind && named[other])
        return fail_as(error, FAILURE_USAGE, "layout: %s and %s both name slot %ld",
                       kind_word(other), kind_word(kind), slot);
    layout->kinds[other].slot = choice->slot;
    layout->kinds[other].second = NO_SLOT;
    *choice = (struct slot_choice){(int)slot, NO_SLOT, false};
    named[kind] = true;
    return true;
}

bool slots_parse(struct slot_layout *layout, const char *text, struct error *error)
{
    bool named[KIND_COUNT] = {false};
    do {
        const size_t length = strcspn(text, "=,");
        char word[16];
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        const char *digits = text + length + (text[length] == '=');
        char *end = NULL;
        const long slot = strtol(digits, &end, 10);
        const enum object_kind kind = kind_from_word(word);
        if (!slots_movable(kind) || end == digits || (*end && *end != ','))
            return fail_as(error, FAILURE_USAGE,
                           "layout: expected KIND=SLOT at '%s'; KIND is button, animation, string, "
                           "touch, port, bit, matrix, process or analog",
                           text);
        if (!move_kind(layout, kind, slot, named, error))
            return false;
        text = end + (*end == ',');
    } while (*text);
    return true;
}

void slots_add_text(struct buffer *out, enum object_kind kind, int slot)
{
    buffer_print(out, "%s%s=%d", out->size ? "," : "", kind_word(kind), slot);
}
