/* The built-in frames, patterns and glyphs, and where things are placed. The test font has A as
 * "#." over "##", and B as "###" over "..#". */
#include "tests/unit/support.h"

#include <stdio.h>

#define OBJECTS " \"\"\nFont 1 <tiny.fxt>\nPicture 1 <corner.blh>\n"
#define START "PowerOnMacro\n#TA\n#ZF 1\n#AF 1\n"
#define SMALL "eDIP128-6" OBJECTS START
#define LARGE "eDIP240-7" OBJECTS START
#define TFT                                                                                        \
    "eDIPTFT32-A" OBJECTS "Pattern 1 <stock:pattern14.bmp>\nBorder 1 "                             \
    "<stock:border01.bmp>\nAnimation 1 <corner.blh>\n" START
#define TERMINAL "eDIPTFT32-A \"\"\nPowerOnMacro\n#TC 0\n#FT 8,1\n"

struct look {
    const char *source;
    const char *commands;
    int x;
    int y;
    const char *dots;
};

/* Each frame is 20 x 17. */
static const struct look frames[] = {
    {NULL, "#RR0,0,19,16,1,", 16, 13, "...#. ...#. ...#. ####. ....."},
    {NULL, "#RR0,0,19,16,2,", 16, 13, "##.# ##.# ...# ####"},
    {NULL, "#RR0,0,19,16,3,", 0, 0, "#### #### ##.. ##.."},
    {NULL, "#RR0,0,19,16,4,", 0, 0, "#### #### ##.. ##.#"},
    {NULL, "#RR0,0,19,16,5,", 16, 0, "#### ..## ..##"},
    {NULL, "#RR0,0,19,16,6,", 0, 13, "#.## #... #### ####"},
    {NULL, "#RR0,0,19,16,7,", 0, 0, "..## .#.. #... #..."},
    {NULL, "#RR0,0,19,16,8,", 0, 0, "..## .#.. #..# #.##"},
    {NULL, "#RR0,0,19,16,9,", 0, 0, "..### .#### ###.. ##..."},
    {NULL, "#RR0,0,19,16,10,", 0, 0, "..### .#### ###.. ##..# ##.##"},
    {NULL, "#RR0,0,19,16,11,", 16, 13, "..## .### ###. ##.."},
    {NULL, "#RR0,0,19,16,12,", 15, 0, "###.. ..##. #..## ##.##"},
    {NULL, "#RR0,0,19,16,13,", 0, 0, ".......## .....##.. ....#.... ...#..... ..#......"},
    {NULL, "#RR0,0,19,16,14,", 0, 0, ".......## .....##.. ....#...# ...#..### ..#..####"},
    {NULL, "#RR0,0,19,16,15,", 0, 0, ".......## .....#### ....###.. ...##.... ..##....."},
    {NULL, "#RR0,0,19,16,16,", 0, 0, ".......## .....#### ....###.. ...##...# ..##..###"},
    {NULL, "#RR0,0,19,16,17,", 12, 0, "#....... .##..... ..##.... ...##... ....##.."},
    {NULL, "#RR0,0,19,16,18,", 12, 0, "#....... .##..... #.##.... ##.##... ###.##.."},
    {NULL, "#RR0,0,19,16,17,", 0, 9, "#... .#.. .##. ..##"},
    {NULL, "#DS#RT0,0,19,16,2,", 0, 0, "#### #... #.##"},
    {NULL, "#DS#RR0,0,19,16,2,", 0, 0, "#### #### ####"},
    {NULL, "#AE9,#AK0,0,19,16,1,0,\r#AP1,1,", 0, 0, "..### .#### ###.. ##..# ##.##"},
    {NULL, "#AE2,#AK0,0,19,16,1,0,\r#AP1,1,", 0, 0, "#### #... #..."},
    {NULL, "#AE2,#AK0,0,19,16,1,0,CA\r", 8, 8, "#.## #..#"},
};

static const char *const patterns[] = {
    "........ ........",
    "######## ########",
    "........ .#...#.. ........ ...#...#",
    "........ .#.#.#.# ........ .#.#.#.#",
    "#.#.#.#. .#.#.#.#",
    "#.#.#.#. ######## #.#.#.#.",
    "###.###. ######## #.###.## ########",
    "......#. .#...#.. #..#.... .....#.. ..#....# ....#... .#....#. #..#....",
    "..#...#. .#...#.. #...#... ...#...#",
    ".#...#.. ..#...#. ...#...# #...#...",
    "#...#... #...#... .#...#.. .#...#.. ..#...#.",
    "#...#... #...#... ...#...# ...#...# ..#...#.",
    ".#....#. #......# #......# .#....#. ..#..#.. ...##... ...##... ..#..#..",
    "##..##.. ##..##.. ..##..## ..##..##",
    "####.... ####.... ####.... ####.... ....####",
    "######## ####.### ###...## ##.....# #....... ##.....#",
    "........ ........",
};

static const struct look places[] = {
    {TFT, "#ZC10,0,AA\r", 8, 0, ".#.#.. .####."},
    {SMALL, "#ZC10,0,AA\r", 7, 0, ".#.#.. .####."},
    {TFT, "#ZW1,#ZC0,10,AA\r", 0, 7, ".. .# ## .# ## .."},
    {TFT, "#AE0,0,#FA8,8,#AT4,0,23,1,1,0,LB\r", 3, 0, ".###."},
    {TFT, "#AE0,0,#FA8,8,#AT4,0,23,1,1,0,RB\r", 20, 0, ".###."},
    {TFT, "#FB3,2,4,#BE1,#BR1,0,0,41,30,0,10,5,#BA1,5,", 0, 0, "ggg grr"},
    {TFT, "#FB3,2,4,#BE1,#BR1,0,0,41,30,0,10,5,#BA1,5,", 19, 29, "rrb ggg"},
    {TFT, "#FM3,2,#RM3,2,20,20,1,", 3, 2, "rrrrb rrrrb rrrrb rrrrb bbbbr"},
    {TFT, "#FM3,2,#RO2,1,20,20,1,", 3, 2, "rrrrb rrrrb rrrrb rrrrb bbbbr"},
    {TFT, "#FB3,2,4,#BM1,#BR1,3,2,22,20,0,1,0,#BA1,1,", 3, 5, "rrrrb bbbbr"},
    {TFT, "#FD8,4,#FW3,2,#WD1,0,0,1,7,0,#WL1,", 0, 0, "ggg. ggg."},
    /* Text at the edges. */
    {SMALL, "#ZC0,0,AB\r", 0, 0, "#.###. ##..#."},
    {TFT, "#ZC0,0,AB\r", 0, 0, "#.###. ##..#."},
    {LARGE, "#ZR1,0,AB\r", 0, 0, "#.###. ##..#."},
    {LARGE, "#ZR240,0,B\r", 236, 0, ".### ...#"},
    {LARGE, "#ZC239,0,AB\r", 234, 0, ".#.### .##..#"},
    {LARGE, "#ZL239,0,B\r", 236, 0, "...# ...."},
    {LARGE, "#ZL240,0,B\r", 236, 0, ".### ...#"},
    {SMALL, "#ZW1,#ZL0,64,B\r", 0, 60, ".. ## #. #."},
    {TFT, "#ZW1,#ZL0,300,B\r", 0, 236, ".. ## #. #."},
    {TFT, "#ZW3,#ZL1,240,B\r", 0, 236, ".. .# .# ##"},
    {SMALL, "#ZZ8,1,#ZC64,0,ABBBBBBB\r", 0, 0, "########."},
    /* Other things there. */
    {SMALL, "#UI128,0,1,", 126, 0, ".# .#"},
    {SMALL, "#AU128,0,1,1,0,\r", 126, 0, ".# .#"},
    {SMALL, "#GP0,0,#CS0,0,0,0,#CK128,64,", 126, 62, ".. .#"},
    {TFT, "#GP0,0,#RC0,0,0,0,320,240,", 318, 238, ".. .#"},
    {TFT, "#FW8,0,#WI320,0,1,1,", 318, 0, ".# .#"},
    /* The terminal's glyphs. */
    {TERMINAL, "#TW1,1,1,9,9,\1", 0, 0, "...#... ..#.#.. .#...#. ###.### ..#.#.."},
    {TERMINAL, "#TW1,1,1,9,9,\xC4\xC4", 0, 2, "................. ################."},
    {TERMINAL, "#TW2,1,1,9,9,\xB3\r\n\xB3", 2, 14, ".#. .#. .#. .#."},
    {TERMINAL, "#TW1,1,1,9,9,\xC9", 1, 1, "....... .###### .#..... .#.#### .#.#..."},
    {TERMINAL, "#TW2,1,1,9,9,\xDB\xDD", 0, 15, "############. ............."},
};

static void assert_look(const char *source, const struct look *look)
{
    struct sim *sim = sim_with(source);
    feed(sim, look->commands);
    assert_screen(sim, look->x, look->y, look->dots);
    sim_destroy(sim);
}

START_TEST(a_frame_has_its_shape)
{
    assert_look(SMALL, &frames[_i]);
    assert_look(LARGE, &frames[_i]);
}

END_TEST

START_TEST(a_pattern_starts_at_the_corner_of_the_screen)
{
    char commands[32];
    (void)snprintf(commands, sizeof commands, "#RM3,5,40,40,%d,", _i);
    assert_look(SMALL, &(struct look){NULL, commands, 8, 16, patterns[_i]});
    assert_look(LARGE, &(struct look){NULL, commands, 24, 8, patterns[_i]});
}

END_TEST

START_TEST(a_thing_has_its_place)
{
    assert_look(places[_i].source, &places[_i]);
}

END_TEST

void add_looks_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_frame_has_its_shape, 0, COUNT_OF(frames));
    tcase_add_loop_test(tests, a_pattern_starts_at_the_corner_of_the_screen, 0, COUNT_OF(patterns));
    tcase_add_loop_test(tests, a_thing_has_its_place, 0, COUNT_OF(places));
}
