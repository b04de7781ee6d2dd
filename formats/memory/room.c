#include "formats/memory/room.h"

#include <stdlib.h>
#include <string.h>

static struct stretch between(uint32_t start, uint32_t end)
{
    return (struct stretch){start, end > start ? end - start : 0};
}

struct room room_between(uint32_t start, uint32_t limit)
{
    return (struct room){.whole = between(start, limit), .end = start};
}

bool room_is_free(const struct room *room, struct stretch stretch)
{
    for (size_t i = 0; i < room->gap_count; i++)
        if (stretch_holds(room->gaps[i], stretch))
            return true;
    return stretch_holds(between(room->end, stretch_end(room->whole)), stretch);
}

static void insert_gap(struct room *room, size_t index, struct stretch gap)
{
    if (gap.size == 0)
        return;
    struct stretch *gaps = array_grow(room->gaps, room->gap_count, sizeof *gaps);
    room->failed |= !gaps;
    if (!gaps)
        return;
    room->gaps = gaps;
    memmove(&gaps[index + 1], &gaps[index], (room->gap_count++ - index) * sizeof *gaps);
    gaps[index] = gap;
}

static void remove_gap(struct room *room, size_t index)
{
    memmove(&room->gaps[index], &room->gaps[index + 1],
            (--room->gap_count - index) * sizeof *room->gaps);
}

void room_take(struct room *room, struct stretch stretch)
{
    for (size_t i = room->gap_count; i-- > 0 && stretch_end(room->gaps[i]) > stretch.address;) {
        const struct stretch gap = room->gaps[i];
        if (gap.address >= stretch_end(stretch))
            continue;
        remove_gap(room, i);
        insert_gap(room, i, between(stretch_end(stretch), stretch_end(gap)));
        insert_gap(room, i, between(gap.address, stretch.address));
    }
    insert_gap(room, room->gap_count, between(room->end, stretch.address));
    if (stretch_end(stretch) > room->end)
        room->end = stretch_end(stretch);
}

bool room_take_any(struct room *room, uint32_t size, uint32_t *address)
{
    const struct stretch *best = NULL;
    for (size_t i = 0; i < room->gap_count; i++)
        if (room->gaps[i].size >= size && (!best || room->gaps[i].size < best->size))
            best = &room->gaps[i];
    const struct stretch stretch = {best ? best->address : room->end, size};
    if (!stretch_holds(room->whole, stretch))
        return false;
    room_take(room, stretch);
    *address = stretch.address;
    return true;
}

void room_free(struct room *room)
{
    free(room->gaps);
    *room = (struct room){0};
}
