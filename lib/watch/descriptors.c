#include "lib/watch/descriptors.h"

#include "formats/base/numbers.h"

#include <stddef.h>

struct descriptors descriptors_none(void)
{
    struct descriptors set = {.last = -1};
    FD_ZERO(&set.readable);
    FD_ZERO(&set.writable);
    return set;
}

static bool fits(int descriptor)
{
    return descriptor >= 0 && descriptor < FD_SETSIZE;
}

static void await(struct descriptors *set, fd_set *kind, int descriptor)
{
    if (!fits(descriptor))
        return;
    FD_SET(descriptor, kind);
    set->last = max_int(set->last, descriptor);
}

void descriptors_await_reading(struct descriptors *set, int descriptor)
{
    await(set, &set->readable, descriptor);
}

void descriptors_await_writing(struct descriptors *set, int descriptor)
{
    await(set, &set->writable, descriptor);
}

void descriptors_wait(struct descriptors *set, uint64_t microseconds)
{
    struct timeval timeout = {(time_t)(microseconds / 1000000),
                              (suseconds_t)(microseconds % 1000000)};
    if (select(set->last + 1, &set->readable, &set->writable, NULL, &timeout) <= 0)
        *set = descriptors_none();
}

bool descriptors_can_read(const struct descriptors *set, int descriptor)
{
    return fits(descriptor) && FD_ISSET(descriptor, &set->readable);
}
