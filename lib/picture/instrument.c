#include "lib/picture/instrument.h"

#include "formats/base/file.h"
#include "formats/base/limits.h"
#include "formats/base/numbers.h"
#include "lib/picture/picture.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_THREADS = 16
};

struct job {
    const struct instrument *instrument;
    enum rle_mode rle;
    struct i16_frame frames[1 + LIMIT_FRAMES];
    atomic_int next;
    atomic_bool failed;
};

struct worker {
    struct job *job;
    pthread_t thread;
    int failed_at; /* 0 if no frame has failed */
    struct error error;
};

struct series {
    const struct picture_series *files;
    const struct frame *background;
};

static bool all_key(const uint16_t *dots, int count)
{
    return count == 0 ||
           (dots[0] == I16_KEY && memcmp(dots, dots + 1, (size_t)(count - 1) * sizeof *dots) == 0);
}

/* Shrinks the frame to the dots that are not the key; to one dot if all are. */
static void crop_to_content(struct frame *frame)
{
    int left = frame->width;
    int right = -1;
    int top = -1;
    int bottom = 0;
    for (int y = 0; y < frame->height; y++) {
        const uint16_t *row = frame->dots + (ptrdiff_t)y * frame->width;
        if (all_key(row, frame->width))
            continue;
        top = top < 0 ? y : top;
        bottom = y;
        while (!all_key(row, left))
            left--;
        while (!all_key(row + right + 1, frame->width - right - 1))
            right++;
    }
    const struct frame whole = *frame;
    *frame = top < 0 ? (struct frame){1, 1, 0, 0, 0, whole.dots}
                     : (struct frame){right - left + 1, bottom - top + 1, left, top, 0, whole.dots};
    for (int y = 0; y < frame->height; y++)
        memmove(frame->dots + (ptrdiff_t)y * frame->width,
                whole.dots + (ptrdiff_t)(frame->y + y) * whole.width + frame->x,
                (size_t)frame->width * sizeof *frame->dots);
    frame->x += whole.x;
    frame->y += whole.y;
}

static bool pack_frame(const struct frame *frame, enum rle_mode rle, struct i16_frame *packed,
                       struct error *error)
{
    packed->packed = rows_write(frame, 16, rle, &packed->rows);
    packed->place = *frame;
    packed->place.dots = NULL;
    return buffer_check(&packed->rows, error);
}

static bool convert_frame(struct job *job, int index, uint16_t *scratch, struct error *error)
{
    const struct instrument *instrument = job->instrument;
    struct frame frame = instrument->background;
    frame.dots = scratch;
    if (!instrument->draw(instrument->source, index - 1, &frame, error))
        return false;
    crop_to_content(&frame);
    return pack_frame(&frame, job->rle, &job->frames[index], error);
}

/* Frames are taken in order and always finished, so the first bad one is always met. */
static void *work(void *argument)
{
    struct worker *worker = argument;
    struct job *job = worker->job;
    const struct frame *background = &job->instrument->background;
    uint16_t *scratch =
        calloc((size_t)background->width * (size_t)background->height, sizeof *scratch);
    while (!job->failed) {
        const int index = job->next++;
        if (index > job->instrument->positions)
            break;
        if (!(scratch ? convert_frame(job, index, scratch, &worker->error)
                      : fail_memory(&worker->error))) {
            worker->failed_at = index;
            job->failed = true;
        }
    }
    free(scratch);
    return NULL;
}

static bool convert_frames(struct job *job, int threads, struct error *error)
{
    struct worker workers[MAX_THREADS] = {{0}};
    int started = 1;
    for (int i = 0; i < MAX_THREADS; i++)
        workers[i].job = job;
    while (started < min_int(threads, MAX_THREADS) &&
           pthread_create(&workers[started].thread, NULL, work, &workers[started]) == 0)
        started++;
    work(&workers[0]);
    const struct worker *first_failure = NULL;
    for (int i = 0; i < started; i++) {
        if (i > 0)
            pthread_join(workers[i].thread, NULL);
        if (workers[i].failed_at &&
            (!first_failure || workers[i].failed_at < first_failure->failed_at))
            first_failure = &workers[i];
    }
    if (first_failure)
        *error = first_failure->error;
    return !first_failure;
}

bool instrument_write(const struct instrument *instrument, enum rle_mode rle, int threads,
                      struct buffer *out, struct error *error)
{
    const int count = 1 + instrument->positions;
    struct job job = {.instrument = instrument, .rle = rle, .next = 1};
    const bool ok = pack_frame(&instrument->background, RLE_NEVER, &job.frames[0], error) &&
                    convert_frames(&job, threads, error) &&
                    i16_write(job.frames, count, instrument->dial, out, error);
    for (int i = 0; i < count; i++)
        buffer_free(&job.frames[i].rows);
    return ok;
}

static bool load(const struct picture_series *files, int index, struct raster_list *list,
                 struct error *error)
{
    struct buffer file = {0};
    const bool ok = (files->contents || file_read(files->paths[index], &file, error)) &&
                    (picture_read(files->contents ? files->contents[index] : buffer_span(&file),
                                  true, list, error) ||
                     fail_in(error, "%s", files->paths[index]));
    buffer_free(&file);
    return ok;
}

/* Without branches, so that the compiler can vectorise it. */
static void key_out(const struct rgba *restrict pixels, const uint16_t *restrict background,
                    size_t count, uint16_t *restrict dots)
{
    for (size_t i = 0; i < count; i++) {
        const uint16_t color = rgb565(pixels[i]);
        dots[i] = ((pixels[i].a < 128) | (color == background[i])) ? I16_KEY : color;
    }
}

static bool draw_from_file(const void *source, int position, struct frame *frame,
                           struct error *error)
{
    const struct series *series = source;
    struct raster_list list = {0};
    bool ok = load(series->files, 1 + position, &list, error);
    if (ok && (list.rasters->width != frame->width || list.rasters->height != frame->height))
        ok = fail(error, "%s: %d x %d dots, but the background is %d x %d",
                  series->files->paths[1 + position], list.rasters->width, list.rasters->height,
                  frame->width, frame->height);
    if (ok)
        key_out(list.rasters->pixels, series->background->dots, raster_dots(list.rasters),
                frame->dots);
    rasters_free(&list);
    return ok;
}

static bool convert_background(const struct picture_series *files, struct frame_set *store,
                               struct error *error)
{
    struct raster_list list = {0};
    bool ok = load(files, 0, &list, error);
    ok = ok &&
         (picture_size_allowed(list.rasters->width, list.rasters->height,
                               raster_dots(list.rasters) * (size_t)(files->count - 1), error) ||
          fail_in(error, "%s", files->paths[0]));
    ok = ok && frames_allocate(store, 0, list.rasters->width, list.rasters->height, error);
    for (size_t i = 0; ok && i < raster_dots(list.rasters); i++)
        store->frames[0].dots[i] =
            list.rasters->pixels[i].a < 128 ? I16_KEY : rgb565(list.rasters->pixels[i]);
    rasters_free(&list);
    return ok;
}

bool instrument_from_series(const struct picture_series *files, enum rle_mode rle, int threads,
                            struct buffer *out, struct error *error)
{
    const int count = files->count;
    struct frame_set store = {0};
    const struct series series = {files, &store.frames[0]};
    if (count < 2 || count > 1 + LIMIT_FRAMES)
        return fail(error,
                    "an instrument needs a background and from 1 to the limit of 255 frames, but "
                    "the series has %d file%s",
                    count, plural((size_t)count));
    const bool ok = convert_background(files, &store, error) &&
                    instrument_write(&(struct instrument){store.frames[0], count - 1, NULL,
                                                          draw_from_file, &series},
                                     rle, threads, out, error);
    frames_free(&store);
    return ok;
}
