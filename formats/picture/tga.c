#include "formats/picture/tga.h"

#include "formats/base/reader.h"

enum {
    MAPPED = 1,
    TRUE_COLOR = 2,
    GREY = 3,
    PACKED = 8,
    RIGHT_TO_LEFT = 0x10,
    TOP_DOWN = 0x20,
};

struct header {
    int id_length;
    int has_map;
    int type; /* without PACKED */
    bool packed;
    int map_first;
    int map_length;
    int map_bits;
    int width;
    int height;
    int bits;
    int descriptor;
};

static struct header read_header(struct reader *reader)
{
    struct header header;
    header.id_length = read_u8(reader);
    header.has_map = read_u8(reader);
    const int type = read_u8(reader);
    header.type = type & ~PACKED;
    header.packed = type & PACKED;
    header.map_first = read_u16(reader);
    header.map_length = read_u16(reader);
    header.map_bits = read_u8(reader);
    read_u32(reader);
    header.width = read_u16(reader);
    header.height = read_u16(reader);
    header.bits = read_u8(reader);
    header.descriptor = read_u8(reader);
    return header;
}

static bool is_color_depth(int bits)
{
    return bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

bool tga_detect(struct span bytes)
{
    struct reader reader = reader_at(bytes, 0);
    const struct header header = read_header(&reader);
    if (reader.overrun || header.has_map > 1 ||
        (header.has_map && !is_color_depth(header.map_bits)))
        return false;
    if (header.type == MAPPED)
        return header.has_map && header.bits == 8;
    if (header.type == GREY)
        return header.bits == 8 || header.bits == 16;
    return header.type == TRUE_COLOR && is_color_depth(header.bits);
}

static struct rgba to_color(uint32_t dot, int bits, const struct header *header)
{
    if (header->type == GREY)
        return (struct rgba){(uint8_t)dot, (uint8_t)dot, (uint8_t)dot, (uint8_t)(dot >> 8)};
    if (bits > 16)
        return (struct rgba){(uint8_t)(dot >> 16), (uint8_t)(dot >> 8), (uint8_t)dot,
                             (uint8_t)(bits == 32 ? dot >> 24 : 255)};
    struct rgba color = rgba_from_565((uint16_t)((dot & 0x7C00) << 1 | (dot & 0x1F)));
    color.g = rgba_from_565((uint16_t)((dot >> 5) & 0x1F)).b;
    color.a = bits == 16 && (header->descriptor & 15) && !(dot & 0x8000) ? 0 : 255;
    return color;
}

static void read_palette(struct reader *reader, const struct header *header, struct raster *raster)
{
    for (int i = header->map_first; header->has_map && i < header->map_first + header->map_length;
         i++) {
        const uint32_t entry = read_number(reader, (header->map_bits + 7) / 8);
        if (i < 256) {
            raster->palette[i] = to_color(entry, header->map_bits, header);
            raster->palette_size = i + 1;
        }
    }
    for (int i = 0; header->type == GREY && i < 256; i++) {
        raster->palette[i] = (struct rgba){(uint8_t)i, (uint8_t)i, (uint8_t)i, 255};
        raster->palette_size = 256;
    }
}

static void put_dot(struct raster *raster, const struct header *header, size_t n, uint32_t dot)
{
    const size_t width = (size_t)raster->width;
    const size_t x = header->descriptor & RIGHT_TO_LEFT ? width - 1 - n % width : n % width;
    const size_t y =
        header->descriptor & TOP_DOWN ? n / width : (size_t)raster->height - 1 - n / width;
    if (raster->indices)
        raster->indices[y * width + x] = (uint8_t)dot;
    else
        raster->pixels[y * width + x] = to_color(dot, header->bits, header);
}

static void read_dots(struct reader *reader, const struct header *header, struct raster *raster)
{
    const size_t count = raster_dots(raster);
    for (size_t n = 0; n < count && !reader->overrun;) {
        const unsigned head = header->packed ? read_u8(reader) : 0;
        uint32_t dot = 0;
        for (unsigned i = 0; i <= head % 128 && n < count; i++) {
            if (i == 0 || head < 128)
                dot = read_number(reader, (header->bits + 7) / 8);
            put_dot(raster, header, n++, dot);
        }
    }
}

bool tga_read(struct span bytes, struct raster *raster, struct error *error)
{
    if (!tga_detect(bytes))
        return fail(error, "the TGA header is damaged");
    struct reader reader = reader_at(bytes, 0);
    const struct header header = read_header(&reader);
    if (!raster_allocate(raster, header.width, header.height, header.bits == 8, error))
        return false;
    read_span(&reader, (size_t)header.id_length);
    read_palette(&reader, &header, raster);
    read_dots(&reader, &header, raster);
    if (reader.overrun)
        return fail(error, "the TGA is cut off");
    if (raster->indices)
        raster_apply_palette(raster);
    raster_ignore_unused_alpha(raster);
    return true;
}
