#include "lib/picture/dial.h"

#include "formats/base/numbers.h"
#include "lib/picture/blend.h"
#include "lib/picture/instrument.h"
#include "lib/picture/turn.h"

#include <stdlib.h>

/* What all frames are drawn from. */
struct parts {
    const struct dial *dial;
    const struct picture_options *options;
    struct turnable *needle;
    struct raster face; /* with each dot opaque or transparent */
    struct frame_set stored_face;
};

static uint8_t channel_over(struct premultiplied top, int channel, int beneath)
{
    const unsigned sum = (unsigned)(top.channels[channel] * 255 +
                                    beneath * (TURN_OPAQUE - top.channels[TURN_ALPHA]));
    return (uint8_t)((sum + TURN_OPAQUE / 2) / TURN_OPAQUE);
}

static struct rgba over(struct premultiplied top, struct rgba beneath)
{
    return (struct rgba){channel_over(top, 0, beneath.r), channel_over(top, 1, beneath.g),
                         channel_over(top, 2, beneath.b), 255};
}

static uint8_t channel_alone(struct premultiplied dot, int channel)
{
    return (uint8_t)((dot.channels[channel] * 255 + dot.channels[TURN_ALPHA] / 2) /
                     dot.channels[TURN_ALPHA]);
}

static struct rgba alone(struct premultiplied dot)
{
    return (struct rgba){
        channel_alone(dot, 0), channel_alone(dot, 1), channel_alone(dot, 2),
        (uint8_t)((dot.channels[TURN_ALPHA] * 255 + TURN_OPAQUE / 2) / TURN_OPAQUE)};
}

/* A dot with nothing of the dial beneath it comes out opaque or transparent. */
static struct rgba flatten(struct rgba dot, const struct picture_options *options)
{
    if (options->has_background && dot.a > 0)
        return blend_over(dot, options->background);
    dot.a = dot.a < 128 ? 0 : 255;
    return dot;
}

/* A colour that happens to be the key gives way to its neighbour, or it would leave a hole. */
static uint16_t stored_dot(struct rgba color)
{
    const uint16_t dot = rgb565(color);
    if (color.a == 0)
        return I16_KEY;
    return dot == I16_KEY ? I16_KEY - 1 : dot;
}

static bool prepare_face(struct parts *parts, struct error *error)
{
    const struct raster *face = parts->dial->face;
    if (!raster_allocate(&parts->face, face->width, face->height, false, error) ||
        !frames_allocate(&parts->stored_face, 0, face->width, face->height, error))
        return false;
    for (size_t i = 0; i < raster_dots(face); i++) {
        parts->face.pixels[i] = flatten(face->pixels[i], parts->options);
        parts->stored_face.frames[0].dots[i] = stored_dot(parts->face.pixels[i]);
    }
    return true;
}

static uint16_t needle_dot(const struct parts *parts, struct turned_dot needle, int y)
{
    const int place = y * parts->face.width + needle.x;
    const struct rgba face = parts->face.pixels[place];
    const uint16_t dot = stored_dot(face.a ? over(needle.color, face)
                                           : flatten(alone(needle.color), parts->options));
    return dot == parts->stored_face.frames[0].dots[place] ? I16_KEY : dot;
}

static bool draw_needle(const void *source, int position, struct frame *frame, struct error *error)
{
    const struct parts *parts = source;
    const struct dial *dial = parts->dial;
    const int last = dial->steps - 1;
    const struct turn turn = turn_by(dial->from * (last - position) + dial->to * position, last);
    turn_bounds(parts->needle, turn, frame);
    struct turned_dot *turned = malloc((size_t)frame->width * sizeof *turned);
    if (!turned)
        return fail_memory(error);
    const int dots = frame->width * frame->height;
    for (int i = 0; i < dots; i++)
        frame->dots[i] = I16_KEY;
    for (int y = 0; y < frame->height; y++) {
        uint16_t *row = frame->dots + (ptrdiff_t)y * frame->width;
        const int count =
            turn_row(parts->needle, turn, frame->x, frame->y + y, frame->width, turned);
        for (int i = 0; i < count; i++)
            row[turned[i].x - frame->x] = needle_dot(parts, turned[i], frame->y + y);
    }
    free(turned);
    return true;
}

/* From clockwise from up to anticlockwise from the right. */
static int stored_angle(int degrees)
{
    return ((90 - degrees) % 360 + 360) % 360;
}

bool dial_write(const struct dial *dial, const struct picture_options *options, int threads,
                struct buffer *out, struct error *error)
{
    /* An I16 has no known field for a direction, so its arc always runs clockwise. */
    const struct i16_dial arc = {dial->pivot_x, dial->pivot_y,
                                 stored_angle(min_int(dial->from, dial->to)),
                                 stored_angle(max_int(dial->from, dial->to))};
    if (!picture_size_allowed(dial->face->width, dial->face->height,
                              raster_dots(dial->face) * (size_t)dial->steps, error))
        return false;
    struct parts parts = {.dial = dial,
                          .options = options,
                          .needle = turnable_new(dial->needle, dial->pivot_x, dial->pivot_y)};
    const bool ok = (parts.needle || fail_memory(error)) && prepare_face(&parts, error) &&
                    instrument_write(&(struct instrument){parts.stored_face.frames[0], dial->steps,
                                                          &arc, draw_needle, &parts},
                                     (enum rle_mode)options->rle, threads, out, error);
    turnable_free(parts.needle);
    raster_free(&parts.face);
    frames_free(&parts.stored_face);
    return ok;
}
