#include "lib/picture/resize.h"

#include "formats/base/numbers.h"

#include <math.h>
#include <stdlib.h>

/* Red, green and blue times alpha, then alpha. */
struct sample {
    float channels[4];
};

static float catmull_rom(float distance)
{
    const float x = distance < 0 ? -distance : distance;
    if (x < 1)
        return (1.5F * x - 2.5F) * x * x + 1;
    return x < 2 ? ((-0.5F * x + 2.5F) * x - 4) * x + 2 : 0;
}

/* One of `to` samples made from `from` samples that lie `stride` apart. */
static struct sample filter(const struct sample *samples, size_t stride, int from, int to,
                            int position)
{
    const float scale = (float)from / (float)to;
    const float centre = ((float)position + 0.5F) * scale;
    const int last = min_int((int)(centre + 2 * scale), from - 1);
    struct sample sum = {{0}};
    float total = 0;
    for (int i = max_int((int)(centre - 2 * scale), 0); i <= last; i++) {
        const float weight = catmull_rom(((float)i + 0.5F - centre) / scale);
        total += weight;
        for (int c = 0; c < 4; c++)
            sum.channels[c] += weight * samples[(size_t)i * stride].channels[c];
    }
    for (int c = 0; c < 4; c++)
        sum.channels[c] /= total;
    return sum;
}

static uint8_t to_byte(float value)
{
    if (value <= 0)
        return 0;
    return value >= 255 ? 255 : (uint8_t)lroundf(value);
}

static struct rgba to_pixel(struct sample sample)
{
    const float alpha = sample.channels[3];
    if (alpha < 0.5F)
        return (struct rgba){0, 0, 0, 0};
    return (struct rgba){to_byte(sample.channels[0] / alpha), to_byte(sample.channels[1] / alpha),
                         to_byte(sample.channels[2] / alpha), to_byte(alpha)};
}

static void shrink_rows(const struct raster *raster, int width, struct sample *line,
                        struct sample *narrow)
{
    for (int y = 0; y < raster->height; y++) {
        for (int x = 0; x < raster->width; x++) {
            const struct rgba pixel = raster->pixels[y * raster->width + x];
            line[x] = (struct sample){{(float)(pixel.r * pixel.a), (float)(pixel.g * pixel.a),
                                       (float)(pixel.b * pixel.a), pixel.a}};
        }
        for (int x = 0; x < width; x++)
            narrow[y * width + x] = filter(line, 1, raster->width, width, x);
    }
}

bool raster_shrink(struct raster *raster, int width, int height, struct error *error)
{
    struct sample *line = calloc((size_t)raster->width, sizeof *line);
    struct sample *narrow = calloc((size_t)width * (size_t)raster->height, sizeof *narrow);
    const bool ok = (line && narrow) || fail_memory(error);
    if (ok) {
        shrink_rows(raster, width, line, narrow);
        for (int i = 0; i < width * height; i++)
            raster->pixels[i] = to_pixel(
                filter(narrow + i % width, (size_t)width, raster->height, height, i / width));
        raster->width = width;
        raster->height = height;
        raster_drop_indices(raster);
    }
    free(line);
    free(narrow);
    return ok;
}

bool raster_enlarge(struct raster *raster, int factor, struct error *error)
{
    struct raster large = *raster;
    large.pixels = NULL;
    large.indices = NULL;
    if (!raster_allocate(&large, (int64_t)raster->width * factor, (int64_t)raster->height * factor,
                         raster->indices, error)) {
        raster_free(&large);
        return false;
    }
    for (int i = 0; i < large.width * large.height; i++) {
        const int source = i / large.width / factor * raster->width + i % large.width / factor;
        large.pixels[i] = raster->pixels[source];
        if (large.indices && raster->indices)
            large.indices[i] = raster->indices[source];
    }
    raster_free(raster);
    *raster = large;
    return true;
}
