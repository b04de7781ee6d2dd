/* The text that a command shows, and the fonts that it may be shown in. */
#ifndef EDIP_KMC_CHECK_SHOWN_H
#define EDIP_KMC_CHECK_SHOWN_H

#include "formats/object/frames.h"
#include "lib/kmc/check/project.h"

enum {
    MOST_RUNS = 2
};

/* A part of a text that has one style, without the letters that align it. */
struct text_run {
    enum style_target style;
    struct span text;
};

/* Splits the text of a command into `runs`, and returns how many there are. */
int text_runs(const struct model *model, const struct command *command, struct span text,
              struct text_run runs[MOST_RUNS]);

/* The project's fonts, each decoded when it is first needed. */
struct font_cache {
    const struct checked_project *project;
    struct frame_set **fonts; /* by object */
    struct frame_set built_in;
};

/* False if memory ran out. The caller frees `cache` whatever the result. */
bool font_cache_start(struct font_cache *cache, const struct checked_project *project);
/* NULL if there is no such font, or it cannot be read. */
const struct frame_set *font_cache_get(struct font_cache *cache, const struct object *font);
/* Font 0, where the project has none of that number. */
const struct frame_set *font_cache_built_in(struct font_cache *cache);
void font_cache_free(struct font_cache *cache);

#endif
