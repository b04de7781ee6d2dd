/* Dials: the turned needle, its blending, and the stored arc. */
#include "lib/picture/dial.h"

#include "formats/object/i16.h"
#include "lib/picture/turn.h"
#include "tests/unit/support.h"

#include <math.h>

enum {
    SIDE = 21,
    MIDDLE = 10,
};

static const struct rgba black = {0, 0, 0, 255};
static const struct rgba white = {255, 255, 255, 255};
static const struct rgba red = {255, 0, 0, 255};
static const struct rgba blue = {0, 0, 255, 255};

static struct rgba face[SIDE * SIDE];
static struct rgba needle[SIDE * SIDE];
static struct picture_options options;
static struct buffer stored;
static struct frame_set set;

static void fill(struct rgba *dots, struct rgba color)
{
    for (int i = 0; i < SIDE * SIDE; i++)
        dots[i] = color;
}

/* An upright bar, three dots wide, on a transparent green that must never show. */
static void draw_bar(struct rgba color)
{
    fill(needle, (struct rgba){0, 255, 0, 0});
    for (int i = 0; i < 3 * 9; i++)
        needle[(2 + i / 3) * SIDE + MIDDLE - 1 + i % 3] = color;
}

static void make(int width, int height, struct dial dial)
{
    dial.face = &(struct raster){.width = width, .height = height, .pixels = face};
    dial.needle = &(struct raster){.width = width, .height = height, .pixels = needle};
    buffer_free(&stored);
    frames_free(&set);
    set = (struct frame_set){0};
    ASSERT_OK(dial_write(&dial, &options, 3, &stored, &error));
    ASSERT_OK(i16_read(buffer_span(&stored), &set, &error));
}

static void make_round(int from, int to, int steps)
{
    make(SIDE, SIDE, (struct dial){NULL, NULL, MIDDLE, MIDDLE, from, to, steps});
}

static int frame_dots(int index)
{
    return set.frames[index].width * set.frames[index].height;
}

START_TEST(quarter_turns_move_whole_dots)
{
    fill(face, blue);
    needle[2] = red;
    make(4, 3, (struct dial){NULL, NULL, 2, 1, -90, 180, 4});
    assert_bytes(
        buffer_span(&stored),
        "1B 'UL' 00000000 'I16' 10 01 CBAF 000000 04 0400 0300 0200 0100 B400 0E01 0000 0000 "
        "0400 0300 5E0000 00 0000 0000  0100 0100 760000 00 0100 0100 "
        "0100 0100 780000 00 0200 0000  0100 0100 7A0000 00 0300 0100 "
        "0100 0100 7C0000 00 0200 0200 "
        "1F00 1F00 1F00 1F00 1F00 1F00 1F00 1F00 1F00 1F00 1F00 1F00  00F8 00F8 00F8 00F8");
}

END_TEST

static const struct {
    int from;
    int to;
    const char *angles;
    int first_x, first_y, last_x, last_y;
} arcs[] = {
    {0, 90, "5A00 0000", 10, 2, 18, 10},     {90, 0, "5A00 0000", 18, 10, 10, 2},
    {-180, -90, "0E01 B400", 10, 18, 2, 10}, {270, 450, "B400 0000", 2, 10, 18, 10},
    {180, 540, "0E01 0E01", 10, 18, 10, 18}, {-360, -720, "5A00 5A00", 10, 2, 10, 2},
};

START_TEST(the_ends_show_the_two_angles)
{
    fill(face, blue);
    needle[2 * SIDE + MIDDLE] = red;
    make_round(arcs[_i].from, arcs[_i].to, 8);
    assert_bytes(span_part(buffer_span(&stored), 26, 4), arcs[_i].angles);
    ck_assert_int_eq(set.count, 9);
    ck_assert_int_eq(frame_dots(1) + frame_dots(8), 2);
    ck_assert_int_eq(set.frames[1].x, arcs[_i].first_x);
    ck_assert_int_eq(set.frames[1].y, arcs[_i].first_y);
    ck_assert_int_eq(set.frames[8].x, arcs[_i].last_x);
    ck_assert_int_eq(set.frames[8].y, arcs[_i].last_y);
}

END_TEST

START_TEST(the_sine_is_right_to_eight_places)
{
    for (int sevenths = -720 * 7; sevenths <= 720 * 7; sevenths += 5) {
        const struct turn turn = turn_by(sevenths, 7);
        ck_assert_double_eq_tol(ldexp((double)turn.sine, -30), sin(sevenths * M_PI / 1260), 1e-8);
        ck_assert_double_eq_tol(ldexp((double)turn.cosine, -30), cos(sevenths * M_PI / 1260), 1e-8);
    }
}

END_TEST

/* The bar has 27 dots, and its middle is 4 dots from the pivot. */
START_TEST(a_turned_needle_keeps_its_ink_and_has_soft_edges)
{
    fill(face, black);
    draw_bar(white);
    make_round(5, 355, 36);
    for (int index = 1; index <= 36; index++) {
        const struct frame *frame = &set.frames[index];
        const double angle = (10 * index - 5) * M_PI / 180;
        double ink = 0;
        double x = 0;
        double y = 0;
        int soft = 0;
        for (int i = 0; i < frame_dots(index); i++) {
            const double light = frame->dots[i] == I16_KEY ? 0 : (frame->dots[i] >> 5 & 63) / 63.0;
            const int row = i / frame->width;
            ink += light;
            x += light * (frame->x + i % frame->width - MIDDLE);
            y += light * (frame->y + row - MIDDLE);
            soft += light > 0.1 && light < 0.9;
        }
        ck_assert_double_eq_tol(ink, 27, 0.8);
        ck_assert_double_eq_tol(x / ink, 4 * sin(angle), 0.1);
        ck_assert_double_eq_tol(y / ink, -4 * cos(angle), 0.1);
        ck_assert_int_ge(soft, 8);
    }
}

END_TEST

START_TEST(a_needle_of_the_faces_colour_leaves_no_fringe)
{
    const struct rgba color = {204, 102, 52, 255};
    fill(face, color);
    draw_bar(color);
    make_round(0, 360, 50);
    for (int index = 1; index <= 50; index++) {
        ck_assert_int_eq(frame_dots(index), 1);
        ck_assert_int_eq(set.frames[index].dots[0], I16_KEY);
    }
}

END_TEST

static const struct {
    struct rgba face;
    struct rgba needle;
    bool on_blue;
    uint16_t face_dot;
    uint16_t needle_dot;
} blends[] = {
    {{0, 0, 255, 255}, {255, 0, 0, 64}, false, 0x001F, 0x4017},
    {{255, 0, 0, 127}, {0, 0, 0, 0}, false, I16_KEY, I16_KEY},
    {{255, 0, 0, 128}, {0, 0, 0, 0}, false, 0xF800, I16_KEY},
    {{255, 0, 0, 64}, {0, 255, 0, 128}, true, 0x4017, 0x240B},
    {{255, 0, 0, 0}, {0, 0, 0, 0}, true, I16_KEY, I16_KEY},
    {{255, 0, 0, 0}, {0, 255, 0, 64}, true, I16_KEY, 0x0217},
    {{255, 0, 0, 0}, {0, 255, 0, 127}, false, I16_KEY, I16_KEY},
    {{255, 0, 0, 0}, {0, 255, 0, 128}, false, I16_KEY, 0x07E0},
    {{172, 250, 92, 255}, {0, 0, 0, 0}, false, 0xAFCA, I16_KEY}, /* the key's own colour */
    {{0, 0, 0, 255}, {172, 250, 92, 255}, false, 0x0000, 0xAFCA},
};

START_TEST(a_dot_is_blended_onto_what_lies_beneath)
{
    face[0] = blends[_i].face;
    needle[0] = blends[_i].needle;
    if (blends[_i].on_blue)
        picture_set_background(&options, 0x0000FF);
    make(1, 1, (struct dial){NULL, NULL, 0, 0, 0, 33, 2});
    ck_assert_int_eq(set.frames[0].dots[0], blends[_i].face_dot);
    ck_assert_int_eq(set.frames[2].dots[0], blends[_i].needle_dot);
}

END_TEST

START_TEST(a_needle_may_leave_the_face)
{
    fill(face, blue);
    needle[0] = red;
    make(SIDE, SIDE, (struct dial){NULL, NULL, 0, SIDE - 1, 0, 270, 4});
    ck_assert_int_eq(set.frames[2].x, SIDE - 1);
    ck_assert_int_eq(set.frames[2].dots[0], 0xF800);
    ck_assert_int_eq(frame_dots(3) + frame_dots(4), 2);
    ck_assert_int_eq(set.frames[3].dots[0], I16_KEY);
    ck_assert_int_eq(set.frames[4].dots[0], I16_KEY);
}

END_TEST

void add_dial_tests(TCase *tests)
{
    tcase_add_test(tests, quarter_turns_move_whole_dots);
    tcase_add_loop_test(tests, the_ends_show_the_two_angles, 0, COUNT_OF(arcs));
    tcase_add_test(tests, the_sine_is_right_to_eight_places);
    tcase_add_test(tests, a_turned_needle_keeps_its_ink_and_has_soft_edges);
    tcase_add_test(tests, a_needle_of_the_faces_colour_leaves_no_fringe);
    tcase_add_loop_test(tests, a_dot_is_blended_onto_what_lies_beneath, 0, COUNT_OF(blends));
    tcase_add_test(tests, a_needle_may_leave_the_face);
}
