#include "formats/picture/movie.h"

#include "formats/base/numbers.h"

#include <string.h>

enum {
    UNSTATED_TIME = 10 /* browsers show a frame of up to this many ms for 0.1 s */
};

/* Copies the part's area, or with no `from` clears it. */
static void copy_area(const struct movie_part *part, const struct raster *from, struct raster *to)
{
    const int width = min_int(part->width, to->width - part->left);
    const int bottom = min_int(part->top + part->height, to->height);
    for (int y = part->top; width > 0 && y < bottom; y++) {
        const size_t start = (size_t)y * (size_t)to->width + (size_t)part->left;
        if (from)
            memcpy(to->pixels + start, from->pixels + start, (size_t)width * sizeof *to->pixels);
        else
            memset(to->pixels + start, 0, (size_t)width * sizeof *to->pixels);
    }
}

bool movie_begin_part(struct movie *movie, struct movie_part part, struct error *error)
{
    struct raster *canvas = &movie->canvas;
    if (movie->part.disposal != DISPOSAL_KEEP)
        copy_area(&movie->part, movie->part.disposal == DISPOSAL_RESTORE ? &movie->saved : NULL,
                  canvas);
    movie->part = part;
    if (part.disposal != DISPOSAL_RESTORE)
        return true;
    if (!movie->saved.pixels &&
        !raster_allocate(&movie->saved, canvas->width, canvas->height, false, error))
        return false;
    copy_area(&part, canvas, &movie->saved);
    return true;
}

struct rgba *movie_dot(const struct movie *movie, int x, int y)
{
    const int column = movie->part.left + x;
    const int row = movie->part.top + y;
    if (column >= movie->canvas.width || row >= movie->canvas.height)
        return NULL;
    return &movie->canvas.pixels[row * movie->canvas.width + column];
}

/* A pause gives at most half of itself to frames that were too short for the display. */
static int next_delay(struct movie *movie, int milliseconds)
{
    const int time = min_int(milliseconds, MOST_DELAY * DELAY_UNIT);
    const int due = max_int(time - movie->late, time / 2);
    const int delay = clamp_int((due + DELAY_UNIT / 2) / DELAY_UNIT, 1, MOST_DELAY);
    movie->late += delay * DELAY_UNIT - time;
    return delay;
}

bool movie_show(struct movie *movie, int milliseconds, struct raster_list *list,
                struct error *error)
{
    const struct raster *canvas = &movie->canvas;
    struct raster *frame = rasters_add(list, error);
    if (!frame || !picture_size_allowed(canvas->width, canvas->height, list->total_dots, error) ||
        !raster_allocate(frame, canvas->width, canvas->height, false, error))
        return false;
    memcpy(frame->pixels, canvas->pixels, raster_dots(canvas) * sizeof *canvas->pixels);
    frame->paletted = canvas->paletted;
    frame->masked = canvas->masked;
    frame->gamma = canvas->gamma;
    frame->milliseconds = milliseconds > UNSTATED_TIME ? milliseconds : DELAY_UNIT;
    frame->delay = next_delay(movie, frame->milliseconds);
    return true;
}

void movie_free(struct movie *movie)
{
    raster_free(&movie->canvas);
    raster_free(&movie->saved);
}
