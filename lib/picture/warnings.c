#include "lib/picture/warnings.h"

#include <stdio.h>

static void note(struct picture_warnings *warnings, enum picture_warning warning, const char *text)
{
    snprintf(warnings->texts[warning], sizeof warnings->texts[warning], "%s", text);
}

bool rasters_are_plain(const struct raster_list *list)
{
    const struct rgba first = list->rasters[0].pixels[0];
    for (size_t n = 0; n < list->count; n++)
        for (size_t i = 0; i < raster_dots(&list->rasters[n]); i++)
            if (list->rasters[n].pixels[i].a < 255 ||
                !rgba_same_color(list->rasters[n].pixels[i], first))
                return false;
    return true;
}

static bool all_transparent(const struct raster_list *list)
{
    for (size_t n = 0; n < list->count; n++)
        if (!raster_is_invisible(&list->rasters[n]))
            return false;
    return true;
}

static bool all_dots_are(const struct frame_set *set, uint16_t dot)
{
    for (int n = 0; n < set->count; n++)
        for (int i = 0; i < set->frames[n].width * set->frames[n].height; i++)
            if (set->frames[n].dots[i] != dot)
                return false;
    return true;
}

void warn_if_blank(const struct raster_list *list, const struct frame_set *set, bool plain,
                   struct picture_warnings *warnings)
{
    const bool mono = set->bits == 1 && set->palette_size == 0;
    const bool meant = plain && rgb565(list->rasters[0].pixels[0]) == 0xFFFF;
    if (all_transparent(list))
        note(warnings, PICTURE_BLANK,
             "the picture comes out blank: every dot is transparent; Background keeps faint dots");
    else if (mono && !meant && all_dots_are(set, 0))
        note(warnings, PICTURE_BLANK,
             "the picture comes out blank: no dot is dark enough to be set; darken it, or put "
             "a dark Background behind a transparent one");
    else if (mono && !plain && all_dots_are(set, 1))
        note(warnings, PICTURE_BLANK,
             "the picture comes out blank: every dot is dark enough to be set; lighten it, or "
             "its Background");
}

/* Rounding alone never puts a frame further than half a unit from its time. */
void warn_of_speed(const struct raster_list *list, struct picture_warnings *warnings)
{
    int64_t wanted = 0;
    int64_t played = 0;
    bool too_fast = false;
    bool too_slow = false;
    for (size_t i = 0; i < list->count; i++) {
        const struct raster *frame = &list->rasters[i];
        if (frame->milliseconds == 0)
            continue;
        wanted += frame->milliseconds;
        played += (int64_t)frame->delay * DELAY_UNIT;
        too_fast |= frame->milliseconds < DELAY_UNIT && played - wanted > DELAY_UNIT / 2;
        too_slow |= frame->milliseconds > MOST_DELAY * DELAY_UNIT + DELAY_UNIT / 2;
    }
    if (list->count > 1 && (too_fast || too_slow))
        snprintf(warnings->texts[PICTURE_SPEED], sizeof warnings->texts[PICTURE_SPEED],
                 "the animation is too %s for the display, which shows a frame for 0.1 to 12.7 s: "
                 "its %.2f s take %.1f s; %s",
                 too_fast ? "fast" : "slow", (double)wanted / 1000, (double)played / 1000,
                 too_fast ? "save it with at most 10 frames a second" : "repeat the long frames");
}
