#include "formats/object/tiles.h"

#include "formats/base/reader.h"

/* The position in a square frame of the n-th stored dot. */
static int dot_position(int n, int size)
{
    const int tile = n / (TILE_SIZE * TILE_SIZE);
    const int across = size / TILE_SIZE;
    const int x = tile % across * TILE_SIZE + n % TILE_SIZE;
    const int y = tile / across * TILE_SIZE + n / TILE_SIZE % TILE_SIZE;
    return y * size + x;
}

static bool write_tiles(const struct frame_set *set, int size, struct buffer *out,
                        struct error *error)
{
    buffer_u8(out, (size_t)set->palette_size);
    buffer_u8(out, set->transparent);
    buffer_u8(out, set->transparent ? set->key : 0);
    for (int i = 0; i < set->palette_size; i++)
        buffer_u16(out, set->palette[i]);
    for (int i = 0; i < set->count; i++)
        for (int n = 0; n < size * size; n++)
            buffer_u8(out, set->frames[i].dots[dot_position(n, size)]);
    return buffer_check(out, error);
}

bool pattern_write(const struct frame_set *set, struct buffer *out, struct error *error)
{
    return write_tiles(set, PATTERN_SIZE, out, error);
}

bool border_write(const struct frame_set *set, struct buffer *out, struct error *error)
{
    buffer_u8(out, (size_t)set->count);
    return write_tiles(set, BORDER_SIZE, out, error);
}

static bool read_tiles(struct reader *reader, int count, int size, struct frame_set *set,
                       struct error *error)
{
    const int colors = read_u8(reader);
    set->bits = 8;
    set->first = 1;
    set->palette_size = colors ? colors : 256;
    set->transparent = read_u8(reader);
    set->key = read_u8(reader);
    for (int i = 0; i < set->palette_size; i++)
        set->palette[i] = read_u16(reader);
    for (int i = 0; i < count; i++) {
        if (!frames_allocate(set, i, size, size, error))
            return false;
        for (int n = 0; n < size * size; n++)
            set->frames[i].dots[dot_position(n, size)] = read_u8(reader);
    }
    return !reader->overrun || fail(error, "the tiles are cut off");
}

bool pattern_read(struct span bytes, struct frame_set *set, struct error *error)
{
    struct reader reader = reader_at(bytes, 0);
    return read_tiles(&reader, 1, PATTERN_SIZE, set, error);
}

bool border_read(struct span bytes, struct frame_set *set, struct error *error)
{
    struct reader reader = reader_at(bytes, 0);
    const int count = read_u8(&reader);
    if (count < 1 || count > 2)
        return fail(error, "a border has 1 or 2 frames, not %d", count);
    return read_tiles(&reader, count, BORDER_SIZE, set, error);
}

bool pattern_is_recolored(const struct frame_set *set)
{
    return set->palette_size == 2 && set->palette[0] == 0xFFFF && set->palette[1] == 0x0000;
}

bool border_is_recolored(const struct frame_set *set)
{
    return set->palette_size == 4 && set->palette[0] == 0x0000 && set->palette[1] == 0x001F &&
           set->palette[2] == 0xF800 && set->palette[3] == 0x07E0;
}
