#include "formats/picture/bmp.h"

#include "formats/base/reader.h"
#include "formats/object/blh.h"

enum {
    FILE_HEADER = 14,
    CORE_HEADER = 12,
    INFO_HEADER = 40,
    OS2_HEADER = 64,
};

enum {
    PLAIN = 0,
    RLE8 = 1,
    RLE4 = 2,
    BIT_FIELDS = 3,
    ALPHA_BIT_FIELDS = 6,
};

struct header {
    uint32_t size;
    uint32_t data_offset;
    int64_t width;
    int64_t height;
    bool top_down;
    int bits;
    uint32_t compression;
    uint32_t colors;
    uint32_t masks[4]; /* red, green, blue, alpha */
};

bool bmp_detect(struct span bytes)
{
    /* A BLH of 66 x 77 dots starts with "BM" too. */
    return span_starts(bytes, "BM") && (!blh_detect(bytes) || number_at(bytes, 2, 4) == bytes.size);
}

static void read_masks(struct span bytes, struct header *header)
{
    const bool stated =
        header->compression == BIT_FIELDS || header->compression == ALPHA_BIT_FIELDS;
    const bool with_alpha = header->compression == ALPHA_BIT_FIELDS || header->size >= 56;
    for (int i = 0; i < 3; i++)
        header->masks[i] = header->bits == 16 ? 0x7C00U >> (5 * i) : 0xFF0000U >> (8 * i);
    for (size_t i = 0; stated && i < (with_alpha ? 4U : 3U); i++)
        header->masks[i] = number_at(bytes, FILE_HEADER + INFO_HEADER + 4 * i, 4);
}

static bool check_header(const struct header *header, struct error *error)
{
    const int bits = header->bits;
    const uint32_t compression = header->compression;
    if (bits != 1 && bits != 2 && bits != 4 && bits != 8 && bits != 16 && bits != 24 && bits != 32)
        return fail(error, "a BMP cannot have %d bits a dot", bits);
    const bool fields = (compression == BIT_FIELDS || compression == ALPHA_BIT_FIELDS) &&
                        bits >= 16 && header->size != OS2_HEADER;
    if (compression != PLAIN && !fields && !(compression == RLE8 && bits == 8) &&
        !(compression == RLE4 && bits == 4))
        return fail(error, "BMP compression %u at %d bits a dot is not supported",
                    (unsigned)compression, bits);
    return picture_size_allowed(header->width, header->height, 0, error);
}

static bool read_header(struct span bytes, struct header *header, struct error *error)
{
    header->data_offset = number_at(bytes, 10, 4);
    header->size = number_at(bytes, FILE_HEADER, 4);
    if (header->size < CORE_HEADER || header->size > bytes.size ||
        bytes.size - header->size < FILE_HEADER)
        return fail(error, "the BMP header is cut off or damaged");
    /* Short headers leave their later fields out, and the reader gives zeros for those. */
    struct reader reader = reader_at(span_part(bytes, FILE_HEADER, header->size), 4);
    const int width = header->size == CORE_HEADER ? 2 : 4;
    header->width = (int32_t)read_number(&reader, width);
    const int64_t height = (int32_t)read_number(&reader, width);
    header->top_down = height < 0;
    header->height = height < 0 ? -height : height;
    read_u16(&reader);
    header->bits = read_u16(&reader);
    header->compression = read_u32(&reader);
    read_span(&reader, 12);
    header->colors = read_u32(&reader);
    read_masks(bytes, header);
    return check_header(header, error);
}

static bool read_palette(struct span bytes, const struct header *header, struct raster *raster,
                         struct error *error)
{
    const uint32_t most = 1U << header->bits;
    const size_t entry_size = header->size == CORE_HEADER ? 3 : 4;
    const int declared = (int)(header->colors > 0 && header->colors < most ? header->colors : most);
    struct reader reader =
        reader_at(span_part(bytes, 0, header->data_offset), FILE_HEADER + header->size);
    while (raster->palette_size < declared && reader_left(&reader) >= entry_size) {
        const struct span entry = read_span(&reader, entry_size);
        raster->palette[raster->palette_size++] =
            (struct rgba){entry.data[2], entry.data[1], entry.data[0], 255};
    }
    return raster->palette_size > 0 || fail(error, "the BMP has no palette");
}

static size_t row_start(const struct header *header, int64_t row)
{
    return (size_t)((header->top_down ? row : header->height - 1 - row) * header->width);
}

static size_t row_stride(int64_t width, int bits)
{
    return (size_t)((width * bits + 31) / 32 * 4);
}

/* Widens the masked bits to 8 by repeating them. */
static uint8_t channel(uint32_t dot, uint32_t mask, uint8_t absent)
{
    if (mask == 0)
        return absent;
    const int low = __builtin_ctz(mask);
    const int width = 32 - __builtin_clz(mask) - low;
    uint64_t value = (dot & mask) >> low;
    int have = width;
    for (; have < 8; have *= 2)
        value |= value << have;
    return (uint8_t)(value >> (have - 8));
}

static void read_row(struct span row, const struct header *header, size_t start,
                     struct raster *raster)
{
    const int bits = header->bits;
    const uint32_t *masks = header->masks;
    struct reader reader = reader_at(row, 0);
    for (int x = 0; x < raster->width; x++) {
        if (bits <= 8) {
            raster->indices[start + (size_t)x] =
                (uint8_t)((row.data[x * bits / 8] >> (8 - bits - x * bits % 8)) &
                          ((1 << bits) - 1));
            continue;
        }
        const uint32_t dot = read_number(&reader, bits / 8);
        raster->pixels[start + (size_t)x] =
            (struct rgba){channel(dot, masks[0], 0), channel(dot, masks[1], 0),
                          channel(dot, masks[2], 0), channel(dot, masks[3], 255)};
    }
}

static bool read_plain(struct span data, const struct header *header, struct raster *raster)
{
    const size_t used = (size_t)((header->width * header->bits + 7) / 8);
    for (int row = 0; row < raster->height; row++) {
        const struct span bytes =
            span_part(data, (size_t)row * row_stride(header->width, header->bits), used);
        if (bytes.size < used)
            return false;
        read_row(bytes, header, row_start(header, row), raster);
    }
    return true;
}

struct pen {
    int64_t x;
    int64_t row;
};

/* Draws `count` dots from `bytes`, which repeat if there is only one. */
static void draw_run(struct span bytes, int count, const struct header *header, struct pen *pen,
                     struct raster *raster)
{
    for (int i = 0; i < count && bytes.size > 0; i++, pen->x++) {
        const uint8_t byte = bytes.data[(size_t)(i * header->bits / 8) % bytes.size];
        const uint8_t nibble = i % 2 ? byte & 15 : byte >> 4;
        if (pen->x < header->width)
            raster->indices[row_start(header, pen->row) + (size_t)pen->x] =
                header->bits == 8 ? byte : nibble;
    }
}

static bool read_packed(struct span data, const struct header *header, struct raster *raster)
{
    enum {
        END_OF_ROW,
        END_OF_PICTURE,
        MOVE
    };
    struct reader reader = reader_at(data, 0);
    struct pen pen = {0, 0};
    while (pen.row < header->height && !reader.overrun) {
        const int count = read_u8(&reader);
        if (count > 0) {
            draw_run(read_span(&reader, 1), count, header, &pen, raster);
            continue;
        }
        const int code = read_u8(&reader);
        if (code == END_OF_PICTURE)
            break;
        if (code == END_OF_ROW)
            pen = (struct pen){0, pen.row + 1};
        else if (code == MOVE) {
            pen.x += read_u8(&reader);
            pen.row += read_u8(&reader);
        } else
            draw_run(read_span(&reader, (size_t)(code * header->bits + 15) / 16 * 2), code, header,
                     &pen, raster);
    }
    return !reader.overrun;
}

bool bmp_read(struct span bytes, struct raster *raster, struct error *error)
{
    struct header header = {0};
    if (!read_header(bytes, &header, error) ||
        (header.bits <= 8 && !read_palette(bytes, &header, raster, error)) ||
        !raster_allocate(raster, header.width, header.height, header.bits <= 8, error))
        return false;
    const struct span data = span_from(bytes, header.data_offset);
    const bool packed = header.compression == RLE4 || header.compression == RLE8;
    if (!(packed ? read_packed(data, &header, raster) : read_plain(data, &header, raster)))
        return fail(error, "the BMP is cut off");
    if (raster->indices)
        raster_apply_palette(raster);
    raster->palette_bmp = raster->paletted;
    raster_ignore_unused_alpha(raster);
    return true;
}

static void write_row(const struct raster *raster, int y, int bits, struct buffer *out)
{
    const size_t start = out->size;
    buffer_fill(out, 0, row_stride(raster->width, bits));
    for (size_t x = 0; !out->failed && x < (size_t)raster->width; x++) {
        const size_t dot = (size_t)y * (size_t)raster->width + x;
        const size_t bit = x * (size_t)bits;
        const struct rgba pixel = raster->pixels[dot];
        if (bits == 24)
            buffer_patch(out, start + 3 * x, (size_t)(pixel.r << 16 | pixel.g << 8 | pixel.b), 3);
        else
            out->data[start + bit / 8] |=
                (uint8_t)(raster->indices[dot] << (8 - bits - (int)(bit % 8)));
    }
}

bool bmp_write(const struct raster *raster, struct buffer *out, struct error *error)
{
    const size_t colors = raster->indices ? (size_t)raster->palette_size : 0;
    const int bits = colors ? palette_bits((int)colors) : 24;
    const size_t offset = FILE_HEADER + INFO_HEADER + 4 * colors;
    const size_t data_size = row_stride(raster->width, bits) * (size_t)raster->height;
    const size_t fields[] = {offset + data_size,
                             0,
                             offset,
                             INFO_HEADER,
                             (size_t)raster->width,
                             (size_t)raster->height,
                             1 | (size_t)bits << 16,
                             PLAIN,
                             data_size,
                             0,
                             0,
                             colors,
                             0};
    buffer_print(out, "BM");
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        buffer_number(out, fields[i], 4);
    for (size_t i = 0; i < colors; i++)
        buffer_number(
            out,
            (size_t)(raster->palette[i].r << 16 | raster->palette[i].g << 8 | raster->palette[i].b),
            4);
    for (int y = raster->height - 1; y >= 0; y--)
        write_row(raster, y, bits, out);
    return buffer_check(out, error);
}
