/* A memory image: what a display holds after an upload. */
#ifndef EDIP_FORMATS_MEMORY_IMAGE_H
#define EDIP_FORMATS_MEMORY_IMAGE_H

#include "formats/memory/objects.h"

enum {
    IMAGE_DATA_START = 0x8000,
    IMAGE_NAME_SIZE = 32,
    IMAGE_CHECKSUM_SIZE = 2,
};

enum image_format {
    FORMAT_EEP,
    FORMAT_DF,
};

struct image {
    struct buffer system; /* from address 0; the whole of an EEP image */
    struct buffer data;   /* from IMAGE_DATA_START; DF only */
};

/* What an image says about itself, and what its bytes add up to. */
struct image_check {
    size_t length;
    uint16_t due;
    uint16_t actual;
};

struct stretch {
    uint32_t address;
    uint32_t size;
};

static inline uint32_t stretch_end(struct stretch stretch)
{
    return stretch.address + stretch.size;
}

static inline bool stretch_holds(struct stretch outer, struct stretch inner)
{
    return inner.address >= outer.address && stretch_end(inner) <= stretch_end(outer);
}

static inline size_t image_size(const struct image *image)
{
    return image->system.size + image->data.size;
}

/* The address after its last byte: the memory that it needs. */
static inline size_t image_end(const struct image *image)
{
    return image->data.size > 0 ? IMAGE_DATA_START + image->data.size : image->system.size;
}

static inline bool image_equal(const struct image *a, const struct image *b)
{
    return span_equal(buffer_span(&a->system), buffer_span(&b->system)) &&
           span_equal(buffer_span(&a->data), buffer_span(&b->data));
}

static inline void image_free(struct image *image)
{
    buffer_free(&image->system);
    buffer_free(&image->data);
}

#endif
