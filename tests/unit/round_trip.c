/* Whatever a writer makes, its reader turns back into the same dots. */
#include "formats/base/numbers.h"
#include "formats/object/blh.h"
#include "formats/object/fh.h"
#include "formats/object/fxt.h"
#include "formats/object/g16.h"
#include "formats/object/i16.h"
#include "formats/object/tiles.h"
#include "formats/picture/bmp.h"
#include "formats/picture/png_file.h"
#include "tests/unit/support.h"

enum {
    SEEDS = 200
};

static uint64_t state;

static int pick(int bound)
{
    return (int)random_below(&state, (uint64_t)bound);
}

struct shape {
    int bits;
    int first;
    int count;
    int width; /* 0: any */
    int height;
    bool gaps;
};

/* Runs of every length, since packing has its corners at 1, 2, 128 and 129. */
static void make_set(struct shape shape, struct frame_set *set)
{
    const int values =
        shape.bits == 4 || shape.bits == 8 ? 1 + pick(1 << shape.bits) : 1 << shape.bits;
    *set = (struct frame_set){.bits = shape.bits,
                              .first = shape.first,
                              .palette_size = shape.bits % 15 == 1 ? 0 : values,
                              .transparent = shape.bits > 1 && pick(2)};
    set->key = (uint16_t)(set->transparent ? pick(values) : 0);
    for (int i = 0; i < set->palette_size; i++)
        set->palette[i] = (uint16_t)pick(65536);
    for (int n = 0; n < shape.count; n++) {
        if (shape.gaps && n > 0 && n + 1 < shape.count && pick(4) == 0)
            continue;
        ASSERT_OK(frames_allocate(set, n, shape.width ? shape.width : 1 + pick(255),
                                  shape.height ? shape.height : 1 + pick(6), &error));
        const struct frame *frame = &set->frames[n];
        const int steadiness = 1 << pick(9);
        for (int i = 0; i < frame->width * frame->height; i++)
            frame->dots[i] =
                i > 0 && pick(steadiness) ? frame->dots[i - 1] : (uint16_t)pick(values);
    }
}

static void assert_reads_back(struct frame_set *set, struct buffer *stored,
                              bool (*read)(struct span, struct frame_set *, struct error *))
{
    struct frame_set again = {0};
    ASSERT_OK(read(buffer_span(stored), &again, &error));
    ck_assert(again.first == set->first && again.count == set->count &&
              again.palette_size == set->palette_size && again.transparent == set->transparent &&
              again.key == set->key);
    ck_assert_mem_eq(again.palette, set->palette, sizeof set->palette);
    for (int n = 0; n < set->count; n++) {
        const struct frame *a = &set->frames[n];
        const struct frame *b = &again.frames[n];
        ck_assert(a->width == b->width && a->height == b->height && a->x == b->x && a->y == b->y &&
                  a->delay == b->delay);
        if (a->dots)
            ck_assert_mem_eq(a->dots, b->dots, (size_t)a->width * (size_t)a->height * 2);
    }
    frames_free(&again);
    frames_free(set);
    buffer_free(stored);
}

static int any_depth(void)
{
    return (const int[]){1, 4, 8, 16}[pick(4)];
}

START_TEST(g16_reads_back)
{
    for (int seed = 0; seed < SEEDS; seed++) {
        struct frame_set set;
        struct buffer stored = {0};
        size_t size = 0;
        make_set((struct shape){any_depth(), pick(250), 1 + pick(6), .gaps = true}, &set);
        set.frames[0].delay = pick(128);
        ASSERT_OK(g16_write(&set, (enum rle_mode)pick(3), &stored, &error));
        ck_assert(g16_measure(buffer_span(&stored), &size) == MEASURE_WHOLE && size == stored.size);
        ck_assert(g16_measure(span_part(buffer_span(&stored), 0, (size_t)pick((int)stored.size)),
                              &size) == MEASURE_PARTIAL);
        assert_reads_back(&set, &stored, g16_read);
    }
}

END_TEST

START_TEST(simple_formats_read_back)
{
    static const struct {
        struct shape shape;
        bool (*write)(const struct frame_set *, struct buffer *, struct error *);
        bool (*read)(struct span, struct frame_set *, struct error *);
    } formats[] = {
        {{1, 32, 9, 0, 5, true}, fh_write, fh_read},
        {{1, 247, 9, 0, 0, true}, fxt_write, fxt_read},
        {{1, 1, 1, 0, 0, false}, blh_write, blh_read},
        {{1, 1, 2, 13, 3, false}, blh_write, blh_read},
        {{8, 1, 1, 8, 8, false}, pattern_write, pattern_read},
        {{8, 1, 2, 24, 24, false}, border_write, border_read},
    };

    for (int seed = 0; seed < SEEDS; seed++) {
        struct frame_set set;
        struct buffer stored = {0};
        make_set(formats[_i].shape, &set);
        ASSERT_OK(formats[_i].write(&set, &stored, &error));
        assert_reads_back(&set, &stored, formats[_i].read);
    }
}

END_TEST

START_TEST(i16_reads_back)
{
    for (int seed = 0; seed < SEEDS; seed++) {
        struct frame_set set;
        struct i16_frame frames[4] = {0};
        struct buffer stored = {0};
        make_set((struct shape){.bits = 16, .count = 4}, &set);
        set.transparent = true;
        set.key = I16_KEY;
        for (int i = 0; i < 4; i++) {
            set.frames[i].x = pick(500);
            set.frames[i].y = pick(500);
            frames[i].place = set.frames[i];
            frames[i].packed =
                rows_write(&set.frames[i], 16, (enum rle_mode)pick(3), &frames[i].rows);
        }
        ASSERT_OK(i16_write(frames, 4, NULL, &stored, &error));
        assert_reads_back(&set, &stored, i16_read);
        for (int i = 0; i < 4; i++)
            buffer_free(&frames[i].rows);
    }
}

END_TEST

START_TEST(png_and_bmp_read_back)
{
    for (int seed = 0; seed < SEEDS; seed++) {
        struct frame_set set;
        struct raster raster = {0};
        struct raster again = {0};
        struct buffer file = {0};
        make_set((struct shape){.bits = any_depth(), .count = 1}, &set);
        set.transparent &= _i == 0;
        ASSERT_OK(raster_from_frame(&raster, &set, &set.frames[0], &error));
        ASSERT_OK((_i ? bmp_write : png_file_write)(&raster, &file, &error));
        ASSERT_OK((_i ? bmp_read : png_file_read)(buffer_span(&file), &again, &error));
        ck_assert(again.width == raster.width && again.height == raster.height &&
                  again.palette_size == raster.palette_size);
        ck_assert_mem_eq(again.pixels, raster.pixels, raster_dots(&raster) * sizeof *raster.pixels);
        frames_free(&set);
        raster_free(&raster);
        raster_free(&again);
        buffer_free(&file);
    }
}

END_TEST

void add_round_trip_tests(TCase *tests)
{
    tcase_add_test(tests, g16_reads_back);
    tcase_add_loop_test(tests, simple_formats_read_back, 0, 6);
    tcase_add_test(tests, i16_reads_back);
    tcase_add_loop_test(tests, png_and_bmp_read_back, 0, 2);
}
