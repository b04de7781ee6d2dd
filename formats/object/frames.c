#include "formats/object/frames.h"

#include "formats/base/limits.h"
#include "formats/base/numbers.h"

#include <stdlib.h>
#include <string.h>

bool picture_size_allowed(int64_t width, int64_t height, size_t other_dots, struct error *error)
{
    if (width < 1 || height < 1)
        return fail(error, "the picture has no dots (%lld x %lld)", (long long)width,
                    (long long)height);
    if (width > LIMIT_PICTURE_SIDE || height > LIMIT_PICTURE_SIDE)
        return fail(error, "%lld x %lld dots is past the limit of %d a side", (long long)width,
                    (long long)height, LIMIT_PICTURE_SIDE);
    if ((size_t)(width * height) + other_dots > LIMIT_PICTURE_DOTS)
        return fail(error, "%lld x %lld dots is past the limit of %d dots for all frames together",
                    (long long)width, (long long)height, LIMIT_PICTURE_DOTS);
    return true;
}

bool frames_allocate(struct frame_set *set, int index, int width, int height, struct error *error)
{
    if (!picture_size_allowed(width, height, set->total_dots, error))
        return false;
    const size_t count = (size_t)width * (size_t)height;
    struct frame *frame = &set->frames[index];
    free(frame->dots);
    *frame = (struct frame){.dots = calloc(count, sizeof *frame->dots)};
    if (!frame->dots)
        return fail_memory(error);
    frame->width = width;
    frame->height = height;
    set->total_dots += count;
    set->count = max_int(set->count, index + 1);
    return true;
}

const struct frame *frames_get(const struct frame_set *set, int number)
{
    const int index = number - set->first;
    return index >= 0 && index < set->count && set->frames[index].dots ? &set->frames[index] : NULL;
}

void frames_trim(struct frame_set *set)
{
    int missing = 0;
    while (missing < set->count && !set->frames[missing].dots)
        missing++;
    set->first += missing;
    set->count -= missing;
    memmove(set->frames, set->frames + missing, (size_t)set->count * sizeof *set->frames);
    memset(set->frames + set->count, 0, (size_t)missing * sizeof *set->frames);
}

struct frame_extent frames_extent(const struct frame_set *set)
{
    struct frame_extent extent = {0, 0, true, true};
    for (int i = 0; i < set->count; i++) {
        const struct frame *frame = &set->frames[i];
        if (!frame->dots)
            continue;
        extent.same_width &= !extent.width || extent.width == frame->width;
        extent.same_height &= !extent.height || extent.height == frame->height;
        extent.width = max_int(extent.width, frame->width);
        extent.height = max_int(extent.height, frame->height);
    }
    return extent;
}

void frames_free(struct frame_set *set)
{
    for (int i = 0; i < set->count; i++)
        free(set->frames[i].dots);
    memset(set, 0, sizeof *set);
}
