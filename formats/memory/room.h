/* The free stretches of one area of memory, while objects are being placed in it. */
#ifndef EDIP_FORMATS_MEMORY_ROOM_H
#define EDIP_FORMATS_MEMORY_ROOM_H

#include "formats/memory/image.h"

struct room {
    struct stretch whole;
    struct stretch *gaps; /* by rising address */
    size_t gap_count;
    uint32_t end; /* after the last byte that is taken */
    bool failed;  /* memory ran out */
};

struct room room_between(uint32_t start, uint32_t limit);
bool room_is_free(const struct room *room, struct stretch stretch);
/* `stretch` lies in the area. Parts of it may be taken already. */
void room_take(struct room *room, struct stretch stretch);
/* Takes the start of the smallest gap that is large enough, else the end. False if both fail. */
bool room_take_any(struct room *room, uint32_t size, uint32_t *address);
void room_free(struct room *room);

#endif
