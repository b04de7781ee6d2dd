/* What each command draws, dot by dot. The test font has A as "#." over "##", and B as "###" over
 * "..#". */
#include "tests/unit/support.h"

#define MONO "eDIP128-6 \"\"\nFont 1 <tiny.fxt>\nPicture 1 <corner.blh>\nPowerOnMacro\n#TA\n#ZF 1\n"
#define TFT                                                                                        \
    "eDIPTFT43-A \"\"\nFont 1 <tiny.fxt>\nPicture 1 <corner.blh>\nPicture 2 <flag.g16>\nPattern "  \
    "1 <stock:pattern03.bmp>\n"                                                                    \
    "Border 1 <stock:border01.bmp>\nString 7 \"B\"\nString 7[1] \"A\"\nPowerOnMacro\n#TA\n#ZF 1\n"

static const char *const cases[][3] = {
    {MONO, "#GD0,0,4,2,", "#.... .##.. ...##"},
    {MONO, "#GP1,0,#GW1,1,#GW3,1,", ".#.. .###"},
    {MONO, "#GV3,#GR0,0,3,2,", "#### #..# ####"},
    {MONO, "#GV3,#GZ3,1,#GD1,0,3,0,", "#####."},
    {MONO, "#RS0,0,3,1,#RL1,0,1,0,#RI3,0,4,0,", "#.#.# ####."},
    {MONO, "#RM0,0,3,1,4,", "#.#. .#.#"},
    {MONO, "#DS#RO0,0,4,2,4,", "##### ##.## #####"},
    {MONO, "#DS#RT0,0,3,2,1,", "##### #..## #####"},
    {MONO, "#ZL0,0,AB|B\r", "#.### ##..# ###.. ..#.."},
    {MONO, "#ZY1,#ZR3,0,A|B\r", "..#. ..## .... .###"},
    {MONO, "#ZC3,0,AB\r", ".#.###."},
    {MONO, "#ZZ2,1,#ZL0,0,A\r", "##.. ####"},
    {MONO, "#ZW1,#ZL0,2,B\r", "## #. #."},
    {MONO, "#RS0,0,0,1,#ZV3,#ZL0,0,B\r", ".## #.#"},
    {MONO, "#ZV5,#ZL0,0,B\r", "... ##."},
    {MONO, "#DS#ZV2,#ZL0,0,A\r", ".# .."},
    {MONO, "#ZJ2,#ZL0,0,A A\r", "#...#."},
    {MONO, "#UI1,0,1,", ".### .#.."},
    {MONO, "#UW1,#UI0,0,1,", "#. #. ##"},
    {MONO, "#UI0,0,1,#CS0,0,2,1,#DL#CK1,0,", ".### .#.."},
    {MONO, "#UI0,0,1,#CB#DL#UZ1,2,#UC0,0,", "### ### #.."},
    {MONO, "#GP0,0,#CB#DL#DC", "#."},
    {MONO, "#DS#DA", ".."},
    {MONO, "#DO2,#GP127,63,", "#. .."},
    {MONO, "#BR1,0,0,5,2,0,4,1,1,#BA1,2,", "###### ###..# ######"},
    {MONO, "#BL1,0,0,3,0,0,4,0,1,#BA1,1,", "...#"},
    {MONO, "#BO1,0,0,0,3,10,0,0,1,#BA1,5,", ". . # #"},
    {MONO, "#BR1,0,0,5,0,0,4,2,2,#BA1,2,", "..##.."},
    {MONO, "#AE13,#AT0,0,40,30,1,0,\r",
     ".......### .....##... ....#..... ...#...... ..#....... .#........ .#........ #........."},
    {MONO, "#AE13,#AT0,0,40,30,1,0,\r#AN1,",
     ".......### .....##... ....#...## ...#..#### ..#..##### .#..###### .#.####### #..####### "
     "#.########"},
    {MONO, "#AE1,#AF1,#AT0,0,6,4,1,0,CB\r", "####### #.....# #..#### #....## #######"},
    {MONO, "#AU0,0,1,1,0,\r#AN1,", "... .##"},
    {MONO, "#NF1,#ND0,0,2,A|B\r",
     "#########. #...#...#. #...##..#. ####...##. ######.##. #########."},
    {TFT, "#DF2,#FD3,4,#RS0,0,0,0,#RL1,0,1,0,#RF2,0,2,0,7,#RI3,0,3,0,", "rgyyb"},
    {TFT, "#FP17,0,255,0,#FG17,0,#GS0,1,#GX1,2,0,1,", ".g. g.g"},
    {TFT, "#GS0,0,#GY1,2,1,0,", "#. .# #."},
    {TFT, "#FM3,2,#RM0,0,1,1,1,", "rb br"},
    {TFT, "#FG4,0,#GM1,#GD0,0,3,0,", "g.g."},
    {TFT, "#FR3,4,2,#RR0,0,30,30,", "rrrr rggg rgbb"},
    {TFT, "#RF0,0,0,0,3,#RC0,0,1,0,1,1,", "r.. .r."},
    {TFT, "#DF2,#FZ7,0,#ZL0,0,A\r#FZ255,3,#ZL2,0,A\r", "ybyr yyyy"},
    {TFT, "#DF2,#FZ0,0,#ZL0,0,A\r", "yb yy"},
    {TFT, "#FZ8,2,#ZY2,0,#ZL0,0,A\r", "b#bb. b##b."},
    {TFT, "#FZ8,2,#ZB0,0,3,2,9,A\r", "bbbb bb#b bb##"},
    {TFT, "#ZW2,#ZL2,1,B\r", "#.. ###"},
    {TFT, "#ZW3,#ZL1,0,B\r", ".# .# ##"},
    {TFT, "#ST1,#ZL0,0,A\1\7\r#MK1,#ZL5,0,\1\7\r", "#.####."},
    {TFT, "#FU3,2,#UX1,#UI0,0,1,", "rrr bbr"},
    {TFT, "#DF7,#UI0,0,2,#UT0,#UI0,1,2,#UT1,#UI0,2,2,#UT3,#UI0,3,2,", "rgy rgb ygb rg#"},
    {TFT, "#FB3,2,4,#BR1,0,0,5,2,0,4,1,#BA1,1,", "gggggg grbbbg gggggg"},
    {TFT, "#AT0,0,30,30,1,0,\r", "### #.. #.b"},
    {TFT, "#AK0,0,30,30,1,0,\r#AP1,1,", "### #.. #.y"},
    {TFT, "#AT0,0,30,30,1,0,\r#AL1,1,", "... ... ..."},
    {TFT, "#DO1,#GP271,1,", ".# .."},
};

START_TEST(a_command_draws)
{
    struct sim *sim = sim_with(cases[_i][0]);
    feed(sim, cases[_i][1]);
    assert_screen(sim, 0, 0, cases[_i][2]);
    sim_destroy(sim);
}

END_TEST

START_TEST(flashing_alternates)
{
    static const char *const phases[][3] = {
        {"#ZB1,#ZL0,0,A\r", "#.", ".."},          {"#ZB2,#ZL0,0,A\r", "#.", ".#"},
        {"#ZL0,0,&A&A\r", "..#.", "#.#."},        {"#GP0,0,#QI0,0,1,0,", "#.", ".#"},
        {"#QM0,0,1,0,1,#QL0,0,0,0,", "..", ".#"}, {"#QE0,0,0,0,", "#.", ".."}};
    struct sim *sim = sim_with(MONO);
    sim_choose_phase(sim, PHASE_NOW);
    feed(sim, phases[_i][0]);
    assert_screen(sim, 0, 0, phases[_i][1]);
    sim_advance(sim, 600000);
    assert_screen(sim, 0, 0, phases[_i][2]);
    sim_destroy(sim);
}

END_TEST

START_TEST(a_rectangle_past_the_edge_is_pulled_in)
{
    struct sim *sim = sim_with(MONO);
    feed(sim, "#GR125,0,128,2,");
    assert_screen(sim, 124, 0, ".### .#.# .###");
    sim_destroy(sim);
}

END_TEST

START_TEST(a_hard_copy_is_the_command_that_draws_it)
{
    struct sim *sim = sim_with(_i ? TFT : MONO);
    feed(sim, _i ? "#RF1,2,2,2,3,#UR#UH1,2,3,2," : "#GP2,2,#UH1,2,9,2,");
    const char *expected = _i ? "1B 'UL' 0100 0200 'G16' 10 00 0000 00 03 01 01 0300 0100 0300 "
                                "0100 1E0000 80 81 00F8 00 0000"
                              : "1B 'UL' 01 02 09 01 4000";
    assert_replies(sim, expected);
    feed(sim, "#DL");
    sim_feed(sim, hex(expected));
    assert_screen(sim, 1, 2, _i ? "rr." : ".#.");
    sim_destroy(sim);
}

END_TEST

START_TEST(the_terminal_wraps_scrolls_and_clears)
{
    struct sim *sim = new_sim("eDIPTFT32-A");
    feed(sim, "#FT3,2,#TW1,1,1,2,2,\xDB \xDB"); /* code 219 is a full block */
    ck_assert(dot_at(sim, 4, 4) == 0xF800 && dot_at(sim, 12, 4) == 0x001F &&
              dot_at(sim, 4, 12) == 0xF800 && dot_at(sim, 20, 4) == 0);
    feed(sim, "\xDB\r\n");
    ck_assert(dot_at(sim, 12, 4) == 0xF800 && dot_at(sim, 4, 12) == 0x001F);
    feed(sim, "\f#TA\xDB");
    ck_assert_uint_eq(dot_at(sim, 4, 4), 0x001F);
    sim_destroy(sim);
}

END_TEST

void add_drawing_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_command_draws, 0, COUNT_OF(cases));
    tcase_add_loop_test(tests, flashing_alternates, 0, 6);
    tcase_add_test(tests, a_rectangle_past_the_edge_is_pulled_in);
    tcase_add_loop_test(tests, a_hard_copy_is_the_command_that_draws_it, 0, 2);
    tcase_add_test(tests, the_terminal_wraps_scrolls_and_clears);
}
