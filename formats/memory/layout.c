#include "formats/memory/layout.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    LAST_ADDRESS = 0xFFFF
};

struct layout layout_default(void)
{
    return (struct layout){.slots = slots_default()};
}

/* How many characters mark the value as hexadecimal. A decimal number is always a slot. */
static size_t hex_prefix(const char *value)
{
    return strncasecmp(value, "0x", 2) == 0 ? 2 : value[0] == '$';
}

static bool read_move(const char *value, enum eep_part part, struct eep_move *move)
{
    const char *digits = value + hex_prefix(value);
    if (strcasecmp(value, "none") == 0) {
        *move = (struct eep_move){true, 0};
        return part != PART_OBJECTS;
    }
    if (digits == value || digits[strspn(digits, "0123456789ABCDEFabcdef")])
        return false;
    const unsigned long address = strtoul(digits, NULL, 16);
    *move = (struct eep_move){true, (uint32_t)address};
    return address >= EEP_DIRECTORY_START && address <= LAST_ADDRESS;
}

static enum eep_part part_named(const char *item, size_t length)
{
    enum eep_part part = 0;
    while (part < PART_COUNT && (strlen(eep_table_of(part)->word) != length ||
                                 strncasecmp(item, eep_table_of(part)->word, length) != 0))
        part++;
    return part;
}

/* Some words name both a part and a kind with a slot; then the value decides. */
static bool asks_for_slot(enum eep_part part, const char *value)
{
    return hex_prefix(value) == 0 && strcasecmp(value, "none") != 0 &&
           (part == PART_COUNT || slots_movable(eep_table_of(part)->kind));
}

/* Items that give a slot are collected in `slots`. */
static bool parse_item(struct layout *layout, const char *item, struct buffer *slots,
                       struct error *error)
{
    const size_t length = strcspn(item, "=");
    const enum eep_part part = part_named(item, length);
    const char *value = item + length + (item[length] == '=');
    if (asks_for_slot(part, value)) {
        buffer_print(slots, "%s,", item);
        return true;
    }
    return (part < PART_COUNT && read_move(value, part, &layout->moves[part])) ||
           fail_as(error, FAILURE_USAGE,
                   "layout: expected KIND=SLOT or PART=ADDRESS at '%s'; PART is font, picture, "
                   "system, macro, touch, menu, port, bit, wakeup, name or objects, and ADDRESS is "
                   "0x2 to 0xFFFF, or none for any but objects",
                   item);
}

bool layout_parse(struct layout *layout, const char *text, struct error *error)
{
    struct buffer item = {0};
    struct buffer slots = {0};
    bool ok = true;
    do {
        buffer_truncate(&item, 0);
        buffer_add(&item, text, strcspn(text, ","));
        ok = buffer_check(&item, error) && parse_item(layout, buffer_text(&item), &slots, error);
        text += item.size + (text[item.size] == ',');
    } while (ok && *text);
    ok = ok && buffer_check(&slots, error);
    if (ok && slots.size > 0) {
        buffer_truncate(&slots, slots.size - 1);
        ok = slots_parse(&layout->slots, buffer_text(&slots), error);
    }
    buffer_free(&item);
    buffer_free(&slots);
    return ok;
}

bool layout_moves_parts(const struct layout *layout)
{
    for (enum eep_part part = 0; part < PART_COUNT; part++)
        if (layout->moves[part].named)
            return true;
    return false;
}

void layout_add_moves(struct buffer *out, const struct layout *layout)
{
    for (enum eep_part part = 0; part < PART_COUNT; part++) {
        const struct eep_move *move = &layout->moves[part];
        if (!move->named)
            continue;
        buffer_print(out, "%s%s=", out->size ? "," : "", eep_table_of(part)->word);
        if (move->offset)
            buffer_print(out, "0x%X", (unsigned)move->offset);
        else
            buffer_print(out, "none");
    }
}

static uint32_t end_of(const struct eep_layout *layout, enum eep_part part)
{
    return layout->places[part].offset +
           layout->places[part].count * eep_table_of(part)->entry_size;
}

static bool place_named(const struct layout *layout, enum eep_part part, uint32_t count,
                        struct eep_layout *placed, struct error *error)
{
    const uint32_t offset = layout->moves[part].offset;
    placed->places[part] = (struct eep_place){offset, offset ? count : 0};
    for (enum eep_part other = 0; offset && other < PART_COUNT; other++) {
        const struct eep_move *next = &layout->moves[other];
        if (other == part || !next->named || (next->offset < offset && other != PART_OBJECTS))
            continue;
        if (next->offset < offset + eep_table_of(part)->entry_size)
            return fail_as(error, FAILURE_USAGE, "layout: %s at 0x%X leaves no room for %s at 0x%X",
                           eep_table_of(other)->word, (unsigned)next->offset,
                           eep_table_of(part)->word, (unsigned)offset);
        if (next->offset < end_of(placed, part))
            placed->places[part].count = (next->offset - offset) / eep_table_of(part)->entry_size;
    }
    return true;
}

static bool try_place(struct eep_layout *placed, enum eep_part part, struct eep_place place,
                      uint32_t limit)
{
    const uint32_t end = place.offset + place.count * eep_table_of(part)->entry_size;
    for (enum eep_part other = 0; other < PART_COUNT; other++)
        if (placed->places[other].count > 0 && place.offset < end_of(placed, other) &&
            placed->places[other].offset < end)
            return false;
    if (end <= limit)
        placed->places[part] = place;
    return end <= limit;
}

/* A gap begins at the start of the directory, or where a part ends. */
static void place_in_gap(struct eep_layout *placed, enum eep_part part, uint32_t count,
                         uint32_t limit)
{
    uint32_t offset = EEP_DIRECTORY_START;
    while (offset < limit && !try_place(placed, part, (struct eep_place){offset, count}, limit)) {
        uint32_t next = limit;
        for (enum eep_part other = 0; other < PART_COUNT; other++)
            if (end_of(placed, other) > offset && end_of(placed, other) < next)
                next = end_of(placed, other);
        offset = next;
    }
}

bool layout_place_parts(const struct layout *layout, const struct eep_layout *usual,
                        struct eep_layout *placed, struct error *error)
{
    const struct eep_move *objects = &layout->moves[PART_OBJECTS];
    const uint32_t limit = objects->named ? objects->offset : LAST_ADDRESS;
    uint32_t end = EEP_DIRECTORY_START;
    *placed = (struct eep_layout){0};
    for (enum eep_part part = 0; part < PART_COUNT; part++)
        if (part != PART_OBJECTS && layout->moves[part].named &&
            !place_named(layout, part, usual->places[part].count, placed, error))
            return false;
    for (enum eep_part part = 0; part < PART_COUNT; part++)
        if (part != PART_OBJECTS && !layout->moves[part].named)
            try_place(placed, part, usual->places[part], limit);
    for (enum eep_part part = 0; part < PART_COUNT; part++) {
        if (!layout->moves[part].named && placed->places[part].count < usual->places[part].count)
            place_in_gap(placed, part, usual->places[part].count, limit);
        end = end_of(placed, part) > end ? end_of(placed, part) : end;
    }
    placed->places[PART_OBJECTS].offset = objects->named ? objects->offset : end;
    return true;
}
