#include "lib/picture/turn.h"

#include "formats/base/numbers.h"

#include <stdlib.h>

#define ONE ((int64_t)1 << 30)
#define HALF_PI ((int64_t)1686629713)

enum {
    TAPS = 4,          /* the filter reads a square of this side */
    MARGIN = TAPS - 1, /* so it can hang this far over the ink */
    PHASES = 128,      /* the places between two dots that it tells apart */
    WEIGHT_SUM = 1024,
};

struct turnable {
    int picture_width;
    int picture_height;
    int pivot_x;
    int pivot_y;
    /* The box of the ink with a margin, which is all that is kept. */
    int left;
    int top;
    int width;
    int height;
    int16_t *channels; /* of premultiplied dots */
    bool *inked;       /* whether the filter's square that starts here holds any ink */
    int16_t weights[PHASES][TAPS];
};

/* Taylor's series, from 0 to a quarter turn. The last bit of sin() differs between libraries. */
static int64_t sine_of(int64_t radians)
{
    const int64_t square = radians * radians / ONE;
    int64_t sum = ONE;
    for (int64_t power = 15; power > 1; power -= 2)
        sum = ONE - sum * square / ONE / (power * (power - 1));
    return radians * sum / ONE;
}

struct turn turn_by(int degrees, int divisor)
{
    const int quarter = 90 * divisor;
    const int angle = (degrees % (4 * quarter) + 4 * quarter) % (4 * quarter);
    const int64_t radians = HALF_PI * (angle % quarter) / quarter;
    struct turn turn = {sine_of(radians), sine_of(HALF_PI - radians)};
    for (int i = 0; i < angle / quarter; i++)
        turn = (struct turn){turn.cosine, -turn.sine};
    return turn;
}

static void fill_weights(int16_t weights[PHASES][TAPS])
{
    const int n = PHASES;
    const int unit = 2 * n * n * n / WEIGHT_SUM;
    for (int t = 0; t < n; t++) {
        const int before = -t * (n - t) * (n - t) / unit;
        const int next = t * (n * n + 4 * n * t - 3 * t * t) / unit;
        const int after = -t * t * (n - t) / unit;
        weights[t][0] = (int16_t)before;
        weights[t][1] = (int16_t)(WEIGHT_SUM - before - next - after);
        weights[t][2] = (int16_t)next;
        weights[t][3] = (int16_t)after;
    }
}

/* The pivot stands in for the ink of an empty picture. */
static void find_ink(const struct raster *raster, struct turnable *picture)
{
    int left = raster->width;
    int top = raster->height;
    int right = -1;
    int bottom = -1;
    for (int y = 0; y < raster->height; y++) {
        for (int x = 0; x < raster->width; x++) {
            if (raster->pixels[y * raster->width + x].a == 0)
                continue;
            left = min_int(left, x);
            right = max_int(right, x);
            top = min_int(top, y);
            bottom = y;
        }
    }
    if (right < 0) {
        left = right = picture->pivot_x;
        top = bottom = picture->pivot_y;
    }
    picture->left = left - MARGIN;
    picture->top = top - MARGIN;
    picture->width = right - left + 1 + 2 * MARGIN;
    picture->height = bottom - top + 1 + 2 * MARGIN;
}

static int16_t premultiply(int channel, int alpha)
{
    return (int16_t)((channel * alpha * (TURN_OPAQUE / 255) + 127) / 255);
}

static void copy_ink(const struct raster *raster, struct turnable *picture)
{
    for (int y = MARGIN; y < picture->height - MARGIN; y++) {
        for (int x = MARGIN; x < picture->width - MARGIN; x++) {
            const struct rgba dot =
                raster->pixels[(picture->top + y) * raster->width + picture->left + x];
            const uint8_t plain[TURN_CHANNELS] = {dot.r, dot.g, dot.b, 255};
            for (int c = 0; c < TURN_CHANNELS; c++)
                picture->channels[(y * picture->width + x) * TURN_CHANNELS + c] =
                    premultiply(plain[c], dot.a);
            for (int i = 0; dot.a > 0 && i < TAPS * TAPS; i++)
                picture->inked[(y - i / TAPS) * picture->width + x - i % TAPS] = true;
        }
    }
}

struct turnable *turnable_new(const struct raster *raster, int pivot_x, int pivot_y)
{
    struct turnable *picture = malloc(sizeof *picture);
    if (!picture)
        return NULL;
    *picture = (struct turnable){.picture_width = raster->width,
                                 .picture_height = raster->height,
                                 .pivot_x = pivot_x,
                                 .pivot_y = pivot_y};
    find_ink(raster, picture);
    const size_t count = (size_t)picture->width * (size_t)picture->height;
    picture->channels = calloc(count * TURN_CHANNELS, sizeof *picture->channels);
    picture->inked = calloc(count, sizeof *picture->inked);
    if (!picture->channels || !picture->inked) {
        turnable_free(picture);
        return NULL;
    }
    copy_ink(raster, picture);
    fill_weights(picture->weights);
    return picture;
}

void turnable_free(struct turnable *picture)
{
    if (!picture)
        return;
    free(picture->channels);
    free(picture->inked);
    free(picture);
}

/* The margin is a dot wider than the filter reaches, which covers the rounding. */
void turn_bounds(const struct turnable *picture, struct turn turn, struct frame *frame)
{
    int left = picture->picture_width - 1;
    int top = picture->picture_height - 1;
    int right = 0;
    int bottom = 0;
    for (int corner = 0; corner < 4; corner++) {
        const int u = picture->left + corner % 2 * (picture->width - 1) - picture->pivot_x;
        const int v = picture->top + corner / 2 * (picture->height - 1) - picture->pivot_y;
        const int x = picture->pivot_x + (int)((u * turn.cosine - v * turn.sine) / ONE);
        const int y = picture->pivot_y + (int)((u * turn.sine + v * turn.cosine) / ONE);
        left = clamp_int(x, 0, left);
        top = clamp_int(y, 0, top);
        right = clamp_int(x, right, picture->picture_width - 1);
        bottom = clamp_int(y, bottom, picture->picture_height - 1);
    }
    frame->x = left;
    frame->y = top;
    frame->width = right - left + 1;
    frame->height = bottom - top + 1;
}

/* Weighs four runs of channels, `stride` apart. The loop is for the vectoriser. */
static inline void weigh(const int16_t *restrict channels, ptrdiff_t stride, int count,
                         const int16_t *restrict weights, int16_t *restrict sums)
{
    for (int i = 0; i < count; i++)
        sums[i] = (int16_t)((channels[i] * weights[0] + channels[i + stride] * weights[1] +
                             channels[i + 2 * stride] * weights[2] +
                             channels[i + 3 * stride] * weights[3]) /
                            WEIGHT_SUM);
}

/* Down the columns first, since the channels of a row's four dots lie side by side. */
static struct premultiplied filter(const int16_t *square, ptrdiff_t stride,
                                   const int16_t across[TAPS], const int16_t down[TAPS])
{
    int16_t columns[TAPS * TURN_CHANNELS];
    struct premultiplied sum;
    weigh(square, stride * TURN_CHANNELS, TAPS * TURN_CHANNELS, down, columns);
    weigh(columns, TURN_CHANNELS, TURN_CHANNELS, across, sum.channels);
    return sum;
}

/* The filter overshoots at an edge. To cut off alpha alone would leave a bright fringe. */
static struct premultiplied limit(struct premultiplied dot)
{
    const int alpha = dot.channels[TURN_ALPHA];
    for (int c = 0; c < TURN_CHANNELS; c++)
        dot.channels[c] = (int16_t)clamp_int(dot.channels[c], 0, alpha);
    for (int c = 0; alpha > TURN_OPAQUE && c < TURN_CHANNELS; c++)
        dot.channels[c] = (int16_t)(dot.channels[c] * TURN_OPAQUE / alpha);
    return dot;
}

int turn_row(const struct turnable *picture, struct turn turn, int x, int y, int width,
             struct turned_dot *dots)
{
    const int64_t phase = ONE / PHASES;
    const int64_t dx = x - picture->pivot_x;
    const int64_t dy = y - picture->pivot_y;
    /* Where the filter's square starts, a dot before the place that is turned to x,y. */
    int64_t u = (picture->pivot_x - picture->left - 1) * ONE + dx * turn.cosine + dy * turn.sine +
                phase / 2;
    int64_t v =
        (picture->pivot_y - picture->top - 1) * ONE - dx * turn.sine + dy * turn.cosine + phase / 2;
    int count = 0;
    for (int i = 0; i < width; i++, u += turn.cosine, v -= turn.sine) {
        /* Without a sign, what lies before the box is past it too. */
        const uint64_t column = (uint64_t)u / ONE;
        const uint64_t row = (uint64_t)v / ONE;
        const uint64_t start = row * (uint64_t)picture->width + column;
        if (column >= (uint64_t)picture->width || row >= (uint64_t)picture->height ||
            !picture->inked[start])
            continue;
        const struct premultiplied sum =
            filter(&picture->channels[start * TURN_CHANNELS], picture->width,
                   picture->weights[(uint64_t)u % ONE / (uint64_t)phase],
                   picture->weights[(uint64_t)v % ONE / (uint64_t)phase]);
        /* What is fainter than the least alpha of a file is the filter's own ripple. */
        if (sum.channels[TURN_ALPHA] >= TURN_OPAQUE / 255)
            dots[count++] = (struct turned_dot){x + i, limit(sum)};
    }
    return count;
}
