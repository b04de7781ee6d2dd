/* What GIF and APNG share: parts are drawn on a canvas, which is shown for a time. */
#ifndef EDIP_FORMATS_PICTURE_MOVIE_H
#define EDIP_FORMATS_PICTURE_MOVIE_H

#include "formats/picture/raster.h"

/* What becomes of a part's area before the next part is drawn, numbered as in an APNG. */
enum disposal {
    DISPOSAL_KEEP = 0,
    DISPOSAL_CLEAR = 1,
    DISPOSAL_RESTORE = 2,
};

struct movie_part {
    int left;
    int top;
    int width;
    int height;
    enum disposal disposal;
};

/* Starts zeroed. The reader allocates the canvas, whose other fields each frame takes over. */
struct movie {
    struct raster canvas;
    struct raster saved; /* what lay under the part, for DISPOSAL_RESTORE */
    struct movie_part part;
    int late; /* by how many ms the frames so far last longer than the file asks */
};

/* Disposes of the part before. */
bool movie_begin_part(struct movie *movie, struct movie_part part, struct error *error);
/* A dot of the current part, or NULL if that lies outside the canvas. */
struct rgba *movie_dot(const struct movie *movie, int x, int y);
/* Appends the canvas as a frame. Its delay makes up for the rounding of those before. */
bool movie_show(struct movie *movie, int milliseconds, struct raster_list *list,
                struct error *error);
void movie_free(struct movie *movie);

#endif
