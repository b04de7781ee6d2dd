/* Whole rows of a canvas are copied at once, whichever way it is turned. */
#include "lib/draw/canvas.h"

#include "tests/unit/support.h"

START_TEST(a_moved_area_keeps_its_order)
{
    struct canvas canvas;
    ck_assert(canvas_create(&canvas, 7, 6));
    canvas.turns = _i;
    canvas.origin = 1;
    for (int i = 0; i < 6; i++)
        canvas_dot(&canvas, i % 3, i / 3, paint_solid((uint16_t)(10 + i)));
    canvas.origin = 2;
    canvas_move(&canvas, (struct rect){0, 0, 3, 2}, -1, 3);
    ck_assert_int_eq(canvas_get(&canvas, 0, 3), 11);
    ck_assert_int_eq(canvas_get(&canvas, 1, 3), 12);
    ck_assert_int_eq(canvas_get(&canvas, 1, 4), 15);
    ck_assert_int_eq(canvas_get(&canvas, 2, 4), 0);
    ck_assert_int_eq(canvas_origin(&canvas, 1, 4), 2);
    ck_assert_int_eq(canvas_origin(&canvas, 1, 1), 1);
    canvas_free(&canvas);
}

END_TEST

START_TEST(clearing_undoes_a_fill_and_a_paste)
{
    struct canvas canvas;
    struct snapshot snapshot = {0};
    ck_assert(canvas_create(&canvas, 4, 4));
    canvas_fill(&canvas, (struct rect){1, 1, 2, 3}, paint_solid(9));
    ck_assert_int_eq(canvas_get(&canvas, 2, 3), 9);
    ck_assert_int_eq(canvas_get(&canvas, 3, 3), 0);
    canvas_save(&canvas, canvas_bounds(&canvas), &snapshot);
    canvas_clear(&canvas);
    ck_assert_int_eq(canvas_get(&canvas, 2, 3), 0);
    canvas_restore(&canvas, &snapshot);
    ck_assert_int_eq(canvas_get(&canvas, 2, 3), 9);
    canvas_clear(&canvas);
    ck_assert_int_eq(canvas_get(&canvas, 2, 3), 0);
    snapshot_free(&snapshot);
    canvas_free(&canvas);
}

END_TEST

void add_canvas_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_moved_area_keeps_its_order, 0, 4);
    tcase_add_test(tests, clearing_undoes_a_fill_and_a_paste);
}
