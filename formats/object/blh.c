#include "formats/object/blh.h"

#include "formats/object/rows.h"

size_t blh_size(struct span bytes)
{
    return 2 + rows_size((int)number_at(bytes, 0, 1), (int)number_at(bytes, 1, 1), 1);
}

static bool has_pressed_form(struct span bytes)
{
    const size_t size = blh_size(bytes);
    return bytes.size == 2 * size && number_at(bytes, size, 2) == number_at(bytes, 0, 2);
}

bool blh_detect(struct span bytes)
{
    return blh_size(bytes) > 2 && (bytes.size == blh_size(bytes) || has_pressed_form(bytes));
}

bool blh_write(const struct frame_set *set, struct buffer *out, struct error *error)
{
    for (int i = 0; i < set->count; i++) {
        const struct frame *frame = &set->frames[i];
        if (frame->width > 255 || frame->height > 255)
            return fail(error,
                        "%d x %d dots is too %s for BLH, which holds 255 x 255 at most; MaxSize "
                        "can shrink it",
                        frame->width, frame->height, frame->width > 255 ? "wide" : "high");
        buffer_u8(out, (size_t)frame->width);
        buffer_u8(out, (size_t)frame->height);
        rows_write(frame, 1, RLE_NEVER, out);
    }
    return buffer_check(out, error);
}

bool blh_read(struct span bytes, struct frame_set *set, struct error *error)
{
    struct reader reader = reader_at(bytes, 0);
    set->bits = 1;
    set->first = 1;
    for (int i = 0; i < 1 + has_pressed_form(bytes); i++) {
        const int width = read_u8(&reader);
        const int height = read_u8(&reader);
        if (!frames_allocate(set, i, width, height, error) ||
            !rows_load(&reader, &set->frames[i], 1, false, i + 1, error))
            return false;
    }
    return true;
}
