#include "lib/picture/dither.h"

#include "formats/base/numbers.h"
#include "lib/picture/quantise.h"

#include <stdlib.h>
#include <string.h>

/* Where a share of a dot's error goes: `dx` to the right, `dy` rows on, in sixteenths. */
struct share {
    int dx;
    int dy;
    int sixteenths;
};

struct method {
    const struct share *shares;
    size_t share_count;
    uint16_t (*choose)(const struct method *method, struct rgba pixel, int errors[3]);
    struct rgba colors[256];
    int color_count;
    uint16_t *cache; /* by RGB565 value: the nearest colour's index + 1 */
};

static const struct share vendor_shares[] = {{1, 0, 6}, {0, 1, 6}, {1, 1, 4}};
static const struct share floyd_shares[] = {{1, 0, 7}, {-1, 1, 3}, {0, 1, 5}, {1, 1, 1}};

static void subtract(struct rgba a, struct rgba b, int errors[3])
{
    errors[0] = a.r - b.r;
    errors[1] = a.g - b.g;
    errors[2] = a.b - b.b;
}

static uint16_t choose_565(const struct method *method, struct rgba pixel, int errors[3])
{
    (void)method;
    subtract(pixel, rgba_from_565(rgb565(pixel)), errors);
    errors[1] = min_int(errors[1], 0); /* the maker's compiler drops a positive green error */
    return rgb565(pixel);
}

static uint16_t choose_from_palette(const struct method *method, struct rgba pixel, int errors[3])
{
    uint16_t *known = &method->cache[rgb565(pixel)];
    if (!*known)
        *known = (uint16_t)(nearest_color(method->colors, method->color_count,
                                          rgba_from_565(rgb565(pixel))) +
                            1);
    subtract(pixel, method->colors[*known - 1], errors);
    return rgb565(method->colors[*known - 1]);
}

static uint16_t choose_mono(const struct method *method, struct rgba pixel, int errors[3])
{
    (void)method;
    const int light = rgba_lightness(pixel);
    for (int c = 0; c < 3; c++)
        errors[c] = light < 128 ? light : light - 255;
    return light < 128;
}

static void add_share(struct rgba *pixel, const int errors[3], int sixteenths)
{
    pixel->r = (uint8_t)clamp_int(pixel->r + errors[0] * sixteenths / 16, 0, 255);
    pixel->g = (uint8_t)clamp_int(pixel->g + errors[1] * sixteenths / 16, 0, 255);
    pixel->b = (uint8_t)clamp_int(pixel->b + errors[2] * sixteenths / 16, 0, 255);
}

/* `rows` holds this row and the next, each with a spare pixel at both ends. */
static void dither_row(const struct method *method, bool spread, struct rgba *const rows[2],
                       int width, uint16_t *dots)
{
    for (int x = 0; x < width; x++) {
        int errors[3] = {0};
        dots[x] = rows[0][x].a ? method->choose(method, rows[0][x], errors) : 0;
        for (size_t i = 0; spread && i < method->share_count; i++)
            add_share(&rows[method->shares[i].dy][x + method->shares[i].dx], errors,
                      method->shares[i].sixteenths);
    }
}

/* Goes from the bottom row up, as the maker's compiler does. */
static bool dither(const struct method *method, const struct raster *raster, bool spread,
                   uint16_t *dots, struct error *error)
{
    const size_t width = (size_t)raster->width;
    struct rgba *store = calloc(2 * (width + 2), sizeof *store);
    if (!store)
        return fail_memory(error);
    for (int y = raster->height; y >= 0; y--) {
        struct rgba *const rows[2] = {store + 1 + (size_t)(y % 2) * (width + 2),
                                      store + 1 + (size_t)(1 - y % 2) * (width + 2)};
        if (y > 0)
            memcpy(rows[1], raster->pixels + (size_t)(y - 1) * width, width * sizeof *store);
        if (y < raster->height)
            dither_row(method, spread, rows, raster->width, dots + (size_t)y * width);
    }
    free(store);
    return true;
}

bool dither_to_565(const struct raster *raster, bool spread, uint16_t *dots, struct error *error)
{
    const struct method method = {
        .shares = vendor_shares, .share_count = COUNT_OF(vendor_shares), .choose = choose_565};
    return dither(&method, raster, spread, dots, error);
}

bool dither_to_palette(const struct raster *raster, bool spread, const uint16_t *palette, int size,
                       uint16_t *dots, struct error *error)
{
    struct method method = {.shares = floyd_shares,
                            .share_count = COUNT_OF(floyd_shares),
                            .choose = choose_from_palette,
                            .color_count = size,
                            .cache = calloc(COLOR_COUNT, sizeof *method.cache)};
    for (int i = 0; i < size; i++)
        method.colors[i] = rgba_from_565(palette[i]);
    const bool ok =
        method.cache ? dither(&method, raster, spread, dots, error) : fail_memory(error);
    free(method.cache);
    return ok;
}

bool dither_to_mono(const struct raster *raster, bool spread, uint16_t *dots, struct error *error)
{
    const struct method method = {
        .shares = floyd_shares, .share_count = COUNT_OF(floyd_shares), .choose = choose_mono};
    return dither(&method, raster, spread, dots, error);
}
