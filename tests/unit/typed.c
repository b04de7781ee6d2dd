/* Commands as a person types them. */
#include "lib/device/typed.h"

#include "tests/unit/support.h"

static struct buffer typed;
static struct buffer warnings;
static struct typed_place where;
static enum typed_screen screen;

static void note_warning(void *context, const struct typed_place *place, const char *text)
{
    buffer_print(context, "%zu:%zu: %s\n", place->line, place->column, text);
}

static void ignore_diagnostic(void *context, const struct kmc_diagnostic *diagnostic)
{
    (void)context;
    (void)diagnostic;
}

static bool translate(const char *text)
{
    static const char source[] = "eDIPTFT43-A \"t\"\nSETUP = 7\n_TWO = 2\nGröße = 300\nN = 5\n"
                                 "NEXT = 8\nBELOW = -1\n!TITLE! = \"a\"\n";
    const struct kmc_options build = {.report = ignore_diagnostic};
    struct kmc_project project;
    struct charset charset;
    ck_assert(kmc_build_text("t.kmc", span_of_text(source), &build, &project));
    charset_load_display(&charset);
    const struct typed_options options = {.model = project.model,
                                          .charset = &charset,
                                          .screen = &screen,
                                          .find_constant = kmc_find_number,
                                          .constants = &project,
                                          .warn = note_warning,
                                          .context = &warnings};
    const bool ok = typed_translate(&options, text, &typed, &where, &error);
    kmc_project_free(&project);
    return ok;
}

static const char *const good_commands[][2] = {
    {"#DL", "'#DL'"},
    {"#gd0,0,479,271", "'#GD0,0,479,271,'"},
    {"#ZF3#DL #X$A;\n", "'#ZF3,#DL#X$A;'"},
    {"#ZL 10, 10,a #1, b\n#DI", "'#ZL10,10,a #1, b' 0D '#DI'"},
    {"#ZL1,1,Größe 5€°", "'#ZL1,1,Gr' 94 E1 'e 5' 80 F8 0D"},
    {"#SB2,#x#MLN,1,2", "'#SB2,#x#MLN,1,2,'"},
    {"#GX5,2,10,200", "'#GX5,2,10,200,'"},
    {"no. ##1\n", "'no. ##1' 0D0A"},
    {"#ZF,6,", "'#ZF6,'"},
    {"#AT(1,40,150,70,3,0,CGo", "'#AT1,40,150,70,3,0,CGo' 0D"},
    {"#GP1, ,2#ZL,1,2,,a", "'#GP1,2,#ZL1,2,,a' 0D"},
    {"#TW49,1,1,255,255#TC48", "'#TW49,1,1,255,255,#TC48,'"},
    {"#GD0,0,480,272", "'#GD0,0,480,272,'"},
    {"#MN SETUP#MNsetup#MN _two", "'#MN7,#MN7,#MN2,'"},
    {"#ZL größe,SETUP,SETUP", "'#ZL300,7,SETUP' 0D"},
    {"#GY1,_TWO,N,GRÖßE#ML N,N,NEXT", "'#GY1,2,5,300,#MLN,5,8,'"},
    {"#DO1#GP272,480#DO2#GP480,272", "'#DO1,#GP272,480,#DO2,#GP480,272,'"},
};

START_TEST(typed_commands_are_completed)
{
    ASSERT_OK(translate(good_commands[_i][0]));
    assert_bytes(buffer_span(&typed), good_commands[_i][1]);
    ck_assert_str_eq(buffer_text(&warnings), "");
}

END_TEST

static const struct {
    const char *text;
    int offset;
    const char *words;
} bad_commands[] = {
    {"#GD0,0,9#DL", 8, "y2 is missing; the command is #GD x1,y1,x2,y2"},
    {"#DL#ZF1,2", 8, "too many"},
    {"#ZZ1,9", 5, "y-zoom is 9, but must be 1..8"},
    {"#ZF$x", 3, "expected a number for font"},
    {"#GP70000,1", 3, "x is 70000"},
    {"#DL#NN", 3, "has no command #NN"},
    {"#LZ1,1,a", 0, "did you mean #ZL"},
    {"#ZL1,1,a→", 8, "U+2192"},
    {"#SB3,ab", 7, "only 2 follow"},
    {"#ZF,,", 5, "font is missing"},
    {"#GP-1,1", 3, "expected a number for x"},
    {"#TW51,1,1,9,9", 3, "font is 51, but must be 1..2"},
    {"#TW1,1,1,256,9", 9, "columns is 256"},
    {"#TW1,1,1,0,9", 9, "columns is 0"},
    {"#YH101", 3, "percent is 101"},
    {"#MN SETPU", 4, "unknown name 'SETPU'; did you mean 'SETUP'? The command is #MN macro"},
    {"#MN TITLE", 4, "is a string constant"},
    {"#MN Größe", 4, "macro is 300"},
    {"#GP BELOW,1", 4, "x is -1"},
};

START_TEST(typed_mistakes_are_placed)
{
    ASSERT_FAILS(translate(bad_commands[_i].text), bad_commands[_i].words);
    ck_assert_int_eq(where.at - bad_commands[_i].text, bad_commands[_i].offset);
}

END_TEST

static const struct {
    enum typed_screen screen;
    const char *text;
    const char *warnings;
} doubtful[] = {
    {SCREEN_UPRIGHT, "#GD481,0,0,999", "1:4: x1 of #GD is 481, outside the screen (0 to 479)\n"},
    {SCREEN_UPRIGHT, "ä\nä#GP1,273", "2:7: y of #GP is 273, outside the screen (0 to 271)\n"},
    {SCREEN_UPRIGHT, "#GX1,2,272,273", "1:12: y of #GX is 273, outside the screen (0 to 271)\n"},
    {SCREEN_UPRIGHT, "#DO3#GP273,0", "1:8: x of #GP is 273, outside the screen (0 to 271)\n"},
    {SCREEN_TURNED, "#GP272,481", "1:8: y of #GP is 481, outside the screen (0 to 479)\n"},
    {SCREEN_EITHER, "#GD480,480,0,481", "1:14: y2 of #GD is 481, outside the screen (0 to 479)\n"},
    {SCREEN_UPRIGHT, "#TC2", "1:4: on of #TC is 2, which a display reads as 0\n"},
    {SCREEN_UPRIGHT, "#DI\n  DL",
     "2:3: this is printed on the terminal; did you mean the command #DL (clear the screen)?\n"},
};

START_TEST(doubtful_commands_get_a_warning)
{
    screen = doubtful[_i].screen;
    ASSERT_OK(translate(doubtful[_i].text));
    ck_assert_str_eq(buffer_text(&warnings), doubtful[_i].warnings);
}

END_TEST

static const char *const forgotten[] = {"DL",      "dl",   "ZL10,10,Hi", "ZL 10,10,Hi", "zf6",
                                        "GD0,0,9", "ZF,6", "MN SETUP",   "DL#DI"};

START_TEST(a_forgotten_hash_is_noticed)
{
    ASSERT_OK(translate(forgotten[_i]));
    assert_contains(buffer_text(&warnings), "1:1: this is printed on the terminal");
    ck_assert(span_starts(buffer_span(&typed), (char[]){forgotten[_i][0], '\0'}));
}

END_TEST

static const char *const words[] = {"Hello", "DONE", "TEST 1",  "Mr",     "in 3",  "AT 10",  "X=5",
                                    "RS232", "OK",   "READY 1", "#ZT DL", "an DL", "ID: 1,0"};

START_TEST(words_are_not_taken_for_commands)
{
    ASSERT_OK(translate(words[_i]));
    ck_assert_str_eq(buffer_text(&warnings), "");
}

END_TEST

void add_typed_tests(TCase *tests)
{
    tcase_add_loop_test(tests, typed_commands_are_completed, 0, COUNT_OF(good_commands));
    tcase_add_loop_test(tests, typed_mistakes_are_placed, 0, COUNT_OF(bad_commands));
    tcase_add_loop_test(tests, doubtful_commands_get_a_warning, 0, COUNT_OF(doubtful));
    tcase_add_loop_test(tests, a_forgotten_hash_is_noticed, 0, COUNT_OF(forgotten));
    tcase_add_loop_test(tests, words_are_not_taken_for_commands, 0, COUNT_OF(words));
}
