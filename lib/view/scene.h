/* What the page shows, under a number that grows whenever any of it changes. */
#ifndef EDIP_VIEW_SCENE_H
#define EDIP_VIEW_SCENE_H

#include "lib/view/live.h"

struct scene {
    uint64_t revision;
    struct raster screen;
    uint64_t screen_revision;
    struct buffer facts; /* the members of a JSON object: all but the screen and the log */
    /* What they were made from. */
    uint64_t look;
    uint64_t changes;
    uint64_t log_count;
    struct buffer status;
};

/* Whether something has happened since the update. Flashing and the light follow the clock alone.
 */
bool scene_lags(const struct scene *scene, const struct live *live);
bool scene_update(struct scene *scene, const struct live *live, struct error *error);
/* Appends a JSON object, with the log's entries after this number. */
void scene_describe(const struct scene *scene, const struct live *live, uint64_t log_after,
                    struct buffer *out);
/* Appends a JSON object that tells what drew a dot. */
void scene_describe_dot(const struct live *live, int x, int y, struct buffer *out);
void scene_free(struct scene *scene);

#endif
