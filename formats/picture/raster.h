/* Pixels as a picture file holds them. */
#ifndef EDIP_FORMATS_PICTURE_RASTER_H
#define EDIP_FORMATS_PICTURE_RASTER_H

#include "formats/object/frames.h"

enum {
    DELAY_UNIT = 100, /* ms */
    MOST_DELAY = 127,
};

struct rgba {
    uint8_t r;
    uint8_t g;
    uint8_t b;
    uint8_t a;
};

struct raster {
    int width;
    int height;
    struct rgba *pixels; /* rows from the top */
    uint8_t *indices;    /* the same dots in `palette`, where the file has one palette */
    struct rgba palette[256];
    int palette_size;
    bool paletted;    /* the file's colours came from a palette, with or without `indices` */
    bool palette_bmp; /* for which the maker's compiler has rules of its own */
    bool masked;      /* transparency is a key colour, not an alpha channel */
    bool blended;     /* some dots were partly transparent, and now lie on a background */
    int delay;        /* in 0.1 s */
    int milliseconds; /* what the file asks for, where `delay` is rounded from that; else 0 */
    double gamma;     /* as the file states it, or 0 */
    int full_width;   /* the file's size, if the reader reduced it; else 0 */
    int full_height;
};

struct raster_list {
    struct raster *rasters;
    size_t count;
    size_t total_dots;
};

static inline uint16_t rgb565(struct rgba color)
{
    return (uint16_t)((color.r >> 3) << 11 | (color.g >> 2) << 5 | color.b >> 3);
}

/* Widens each channel by repeating its top bits. */
static inline struct rgba rgba_from_565(uint16_t color)
{
    const int r = color >> 11;
    const int g = (color >> 5) & 63;
    const int b = color & 31;
    return (struct rgba){(uint8_t)(r << 3 | r >> 2), (uint8_t)(g << 2 | g >> 4),
                         (uint8_t)(b << 3 | b >> 2), 255};
}

/* From $RRGGBB, opaque. */
static inline struct rgba rgba_from_number(uint32_t color)
{
    return (struct rgba){(uint8_t)(color >> 16), (uint8_t)(color >> 8), (uint8_t)color, 255};
}

static inline int rgba_lightness(struct rgba color)
{
    return (77 * color.r + 150 * color.g + 29 * color.b) >> 8;
}

/* Whatever their alpha. */
static inline bool rgba_same_color(struct rgba a, struct rgba b)
{
    return a.r == b.r && a.g == b.g && a.b == b.b;
}

/* What shows when `top` lies over `ground`. Either may be partly transparent. */
struct rgba blend_over(struct rgba top, struct rgba ground);

static inline size_t raster_dots(const struct raster *raster)
{
    return (size_t)raster->width * (size_t)raster->height;
}

/* Allocates zeroed pixels, and indices if `indexed`. The raster's other fields stay. */
bool raster_allocate(struct raster *raster, int64_t width, int64_t height, bool indexed,
                     struct error *error);
/* Fills the pixels from the indices. */
void raster_apply_palette(struct raster *raster);
void raster_drop_indices(struct raster *raster);
/* Whether every dot is wholly transparent. */
bool raster_is_invisible(const struct raster *raster);
/* Many writers of BMP and TGA leave an alpha channel that they do not use at zero. */
void raster_ignore_unused_alpha(struct raster *raster);
/* Shows one stored frame. Without colours of its own, a 1-bit frame is black on white. */
bool raster_from_frame(struct raster *raster, const struct frame_set *set,
                       const struct frame *frame, struct error *error);
void raster_free(struct raster *raster);

/* Appends an empty raster, or gives NULL past the limit. The pointer holds until the next call. */
struct raster *rasters_add(struct raster_list *list, struct error *error);
void rasters_free(struct raster_list *list);

/* Red, green, blue and alpha of each dot. */
struct span raster_bytes(const struct raster *raster);

#endif
