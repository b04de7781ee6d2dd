/* The Dial directive: an instrument from a face and a needle. */
#include "lib/picture/dial.h"

#include "lib/kmc/compiler.h"

#include <stdlib.h>

enum {
    FULL_TURN = 360
};

struct dial_picture {
    struct named_file file;
    struct raster_list list;
};

static bool read_picture(struct compiler *compiler, struct dial_picture *picture)
{
    struct named_file *file = &picture->file;
    struct error error;
    return file_open(compiler, file) &&
           (picture_read(buffer_span(&file->bytes), true, &picture->list, &error) ||
            reject(compiler, file->at, "%s: %s", buffer_text(&file->path), error.text));
}

static bool check_sizes(struct compiler *compiler, const struct dial *dial,
                        const struct named_file *needle)
{
    return (dial->needle->width == dial->face->width &&
            dial->needle->height == dial->face->height) ||
           reject(compiler, needle->at,
                  "%s: the needle must have the face's size, %d x %d dots, not %d x %d",
                  buffer_text(&needle->path), dial->face->width, dial->face->height,
                  dial->needle->width, dial->needle->height);
}

static bool parse_pivot(struct compiler *compiler, struct dial *dial)
{
    lex_more(compiler);
    const char *at = compiler->here.at;
    if (!parse_bounded(compiler, "the pivot's x", INT32_MIN, INT32_MAX, &dial->pivot_x) ||
        !parse_bounded(compiler, "the pivot's y", INT32_MIN, INT32_MAX, &dial->pivot_y))
        return false;
    return (dial->pivot_x >= 0 && dial->pivot_x < dial->face->width && dial->pivot_y >= 0 &&
            dial->pivot_y < dial->face->height) ||
           reject(compiler, at, "the pivot %d,%d is outside the face, whose dots are 0,0 to %d,%d",
                  dial->pivot_x, dial->pivot_y, dial->face->width - 1, dial->face->height - 1);
}

static bool parse_angles(struct compiler *compiler, struct dial *dial)
{
    lex_more(compiler);
    const char *at = compiler->here.at;
    if (!parse_bounded(compiler, "the first angle", -2 * FULL_TURN, 2 * FULL_TURN, &dial->from) ||
        !parse_bounded(compiler, "the last angle", -2 * FULL_TURN, 2 * FULL_TURN, &dial->to))
        return false;
    const int sweep = abs(dial->to - dial->from);
    return (sweep > 0 && sweep <= FULL_TURN) ||
           reject(compiler, at, "the angles must be 1 to 360 degrees apart, not %d", sweep);
}

static bool store(struct compiler *compiler, const char *at, struct object_id id,
                  const struct dial *dial, const struct named_file *face)
{
    struct buffer stored = {0};
    struct error error;
    const bool ok =
        (dial_write(dial, &compiler->picture, compiler->options->threads, &stored, &error) ||
         reject(compiler, face->at, "%s: %s", buffer_text(&face->path), error.text)) &&
        define_object(compiler, at, id, buffer_span(&stored));
    buffer_free(&stored);
    return ok;
}

/* dial := id file-name file-name x y from to steps */
bool parse_dial(struct compiler *compiler, const char *at, struct object_id id)
{
    struct dial_picture face = {0};
    struct dial_picture needle = {0};
    bool ok =
        !compiler->surveying && read_picture(compiler, &face) && read_picture(compiler, &needle);
    struct dial dial = {.face = face.list.rasters, .needle = needle.list.rasters};
    ok = ok && check_sizes(compiler, &dial, &needle.file) && parse_pivot(compiler, &dial) &&
         parse_angles(compiler, &dial) &&
         parse_bounded(compiler, "the number of steps", 2, LIMIT_FRAMES, &dial.steps) &&
         store(compiler, at, id, &dial, &face.file);
    rasters_free(&face.list);
    rasters_free(&needle.list);
    file_close(&face.file);
    file_close(&needle.file);
    return ok;
}
