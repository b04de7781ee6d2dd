/* The virtual display's slots, limits and clamps, each from both sides. */
#include "lib/device/reply.h"
#include "tests/unit/support.h"

#include <string.h>

#define MONO "eDIP240-7 \"\"\n"
#define SMALL "eDIP128-6 \"\"\n"
#define TFT "eDIPTFT43-A \"\"\n"
#define SAY(kind, number, letter) kind " " #number "\n#SB \"" letter "\"\n"
#define ABC(kind) SAY(kind, 1, "a") SAY(kind, 2, "b") SAY(kind, 3, "c")
#define MONO_BAR(number) "#BR" #number ",0,0,99,9,10,20,0,1,"

static struct sim *sim;

static void pass(int tenths)
{
    sim_advance(sim, sim_now(sim) + (uint64_t)tenths * 100000);
}

static void touch(int x, int y)
{
    sim_press(sim, x, y);
    sim_release(sim);
}

// clang-format off
/* What has been sent a second after the commands. */
static const struct {
    const char *source;
    const char *commands;
    const char *replies;
} exchanges[] = {
    {MONO, MONO_BAR(0) "#BS0," MONO_BAR(1) "#BS1,", "1B 'B' 02 01 0A"},
    {MONO, MONO_BAR(32) "#BS32," MONO_BAR(33) "#BS33,", "1B 'B' 02 20 0A"},
    {TFT, "#BR20,0,0,99,9,10,20,0,#BS20,#BS19,", "1B 'B' 02 14 0A"},
    {MONO, MONO_BAR(1) "#BA1,20,#BS1,#BA1,21,#BS1,", "1B 'B' 02 01 14 1B 'B' 02 01 14"},
    {MONO, MONO_BAR(1) "#BA1,11,#BS1,#BA1,9,#BS1,", "1B 'B' 02 01 0B 1B 'B' 02 01 0A"},
    {MONO, "#BR1,0,0,99,9,20,10,0,1,#BA1,9,#BS1,#BA1,21,#BS1,", "1B 'B' 02 01 0A 1B 'B' 02 01 14"},
    {MONO, MONO_BAR(1) "#BD1,0,#BS1,", ""},
    {MONO ABC("Macro"), "#MD0,1,1,1,1,#MD1,1,2,2,1,", "'b'"},
    {MONO ABC("Macro"), "#MD4,1,1,1,1,#MD5,1,2,2,1,", "'a'"},
    {MONO ABC("Macro"), "#MD4,1,1,1,1,#MD1,1,2,2,1,", "'ba'"},
    {MONO ABC("Macro"), "#MD1,1,1,1,1,#MZ1,0,", ""},
    {MONO ABC("Macro"), "#MD1,1,1,1,1,#MS0,", ""},
    {MONO ABC("Macro"), "#MG1,10,", "'a'"},
    {MONO ABC("Macro"), "#MG1,11,", ""},
    {MONO ABC("Macro"), "#X10,#MN1,", "'a'"},
    {MONO ABC("Macro"), "#X11,#MN1,", ""},
    {MONO ABC("Macro"), "#ME3,1,1,", "'cba'"},
    {MONO ABC("Macro"), "#MA2,2,5,", "'bbb'"},
    {MONO ABC("Macro"), "#MJ1,3,2,", "'abcbab'"},
    {MONO SAY("Macro", 0, "a") SAY("Macro", 255, "b"), "#MN0,#MN1,#MN254,#MN255,", "'ab'"},
    {TFT SAY("Macro", 0, "a") SAY("Macro", 255, "b"), "#MN0,#MN1,#MN254,#MN255,", "'ab'"},
    {TFT SAY("Macro", 1, "a") SAY("Macro", 1[15], "b"), "#MK15,#MN1,#MK16,#MN1,#MK0,#MN1,", "'bba'"},
    {TFT ABC("Macro"), "#MLN,2,2,#MN1,#MN2,#MN3,", "'ac'"},
    {TFT ABC("Macro"), "#MLT,0,255,#MN1,#MLA,0,255,#MN2,#MUN,3,3,#MN3,", "'ac'"},
    {TFT ABC("AnalogMacro"), "#MLA,2,3,#MV1,#MV2,#MV3,", "'a'"},
    {TFT, "#VD0,#VD1,#VD2,#VD3,", "1B 'D' 03 010000 1B 'D' 03 020000"},
    {MONO, "#AK0,0,9,9,1,2,\r#AP2,1,#AX1,#AX0,#AX3,", "1B 'X' 02 01 01"},
    {MONO, "#AT0,0,9,9,1,2,\r#AX1,", ""},
    {MONO, "#AK0,0,9,9,1,2,\r#AP1,1,#AG0,", "1B 'G' 02 00 00"},
    {MONO, "#AK0,0,9,9,1,2,\r#AL3,0,#AX1,#AL0,0,#AX1,", "1B 'X' 02 01 00"},
    {MONO, "#AK0,0,9,9,1,2,\r#AV10,9,0,#AX1,#AV9,9,0,#AX1,", "1B 'X' 02 01 00"},
    {TFT, "#VE1,0=999999;1=0\r#VS1,#VE1,0=1000000;1=0\r#VS1,", "1B 'W' 07 01 '999999' 1B 'W' 07 01 '999999'"},
    {TFT, "#VE1,0=-1;1=0\r#VE1,5=1;5=2\r#VE1,0=;1=0\r#VE1,0=1\r#VS1,", "1B 'W' 03 01 '-1'"},
    {TFT, "#VE1,0=0;1=0,1\r#VS1,", "1B 'W' 04 01 '0,0'"},
    {MONO, "#NF0,#ND0,0,1,a|b\r#NP#NS#ND0,0,2,a|b\r#NN#NS", "1B 'N' 01 01 1B 'N' 01 02"},
    {MONO ABC("MenuMacro"), "#NF0,#ND0,0,0,a|b\r#NM2,#ND0,0,1,a|b\r#NM2,#NM3,", "'b'"},
};

/* Both lists of commands leave the same screen, and the third leaves another. */
static const char *const screens[][4] = {
    {TFT, "#FP32,9,9,9,#DF32,", "#FP32,9,9,9,#FP33,99,9,9,#DF32,#DF33,#DF0,", "#FP31,9,9,9,#DF32,"},
    {TFT, "#FD2,1,#DS", "#FD2,1,#FD255,255,#DS", "#FD2,1,#FD3,255,#DS"},
    {TFT, "#GZ15,15,#GP50,50,", "#GZ16,16,#GP50,50,", "#GZ14,15,#GP50,50,"},
    {TFT, "#GZ1,1,#GP50,50,", "#GZ0,0,#GP50,50,", "#GZ1,2,#GP50,50,"},
    {TFT, "#GD0,0,479,271,", "#GD0,0,480,272,", "#GD0,0,478,271,"},
    {TFT, "#GR0,0,479,271,", "#GR0,0,480,272,", "#GR0,0,479,270,"},
    {TFT, "#GD200,5,327,5,", "#GS200,5,#GX127,1,5,", "#GS200,5,#GX128,1,5,"},
    {TFT, "#GP200,5,", "#GS200,5,#GX128,1,5,", "#GS200,5,#GX129,1,5,"},
    {TFT, "#DO0,#GP1,2,", "#DO4,#GP1,2,", "#DO3,#GP1,2,"},
    {TFT, "#TW1,60,34,1,1,A", "#TW1,61,35,2,2,A", "#TW1,59,34,1,1,A"},
    {TFT, "#TW1,1,1,1,1,A", "#TW1,0,0,0,0,A", "#TW1,1,2,1,1,A"},
    {MONO, "#TP30,16,A", "#TP31,17,A", "#TP29,16,A"},
    {MONO, "#TP1,1,A", "#TP0,0,A", "#TP1,2,A"},
    {MONO, "#TP30,1,A#TP1,2,B", "#TP30,1,AB", "#TP29,1,AB"},
    {MONO, "#TP1,15,A", "#TP1,16,A\n", "#TP1,15,A\n\n"},
};

/* Each setting's least and greatest value, and those next to them. */
static const char *const settings[][5] = {
    {"baud", "300", "4000000", "299", "4000001"},
    {"address", "0", "255", "-1", "256"},
    {"selected", "0", "255", "-1", "256"},
    {"memory", "8", "4128", "7", "4129"},
    {"firmware", "1.0", "9.9", "0.9", "10.0"},
    {"packet-limit", "16", "255", "15", "256"},
    {"receive-buffer", "64", "1048576", "63", "1048577"},
    {"send-buffer", "0", "1048576", "-1", "1048577"},
    {"erase-page", "0", "65536", "-1", "65537"},
    {"restart-time", "0", "60000", "-1", "60001"},
    {"ack-delay", "1", "60000", "0", "60001"},
    {"cut-after", "1", "2147483647", "0", "2147483648"},
    {"nak", "0", "100%", "-0.01", "100.01"},
    {"seed", "0", "1", "", "1x"},
    {"neighbours", "0", "255", "-1", "256"},
    {"neighbours", "1", "1,2,3,4,5,6,7,8,9,10,11,12,13,14,15", "1;2", "1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16"},
};

// clang-format on

START_TEST(commands_give_these_replies)
{
    sim = sim_with(exchanges[_i].source);
    feed(sim, exchanges[_i].commands);
    pass(10);
    assert_replies(sim, exchanges[_i].replies);
}

END_TEST

static struct raster screen_after(const char *source, const char *commands)
{
    struct raster screen = {0};
    sim = sim_with(source);
    feed(sim, "#TC0,\f");
    feed(sim, commands);
    ASSERT_OK(sim_screen(sim, &screen, &error));
    sim_destroy(sim);
    return screen;
}

START_TEST(a_value_past_its_end_draws_as_the_end)
{
    struct raster first = screen_after(screens[_i][0], screens[_i][1]);
    for (int i = 2; i <= 3; i++) {
        struct raster other = screen_after(screens[_i][0], screens[_i][i]);
        const size_t size = raster_dots(&first) * sizeof *first.pixels;
        ck_assert_msg((memcmp(first.pixels, other.pixels, size) == 0) == (i == 2), "%s",
                      screens[_i][i]);
        raster_free(&other);
    }
    raster_free(&first);
}

END_TEST

START_TEST(the_memory_takes_what_fits_it_exactly)
{
    struct image image = {0};
    const struct model *model = model_find("eDIP240-7");
    sim = new_sim(model->name);
    buffer_fill(&image.system, 0xFF, 32768);
    ASSERT_OK(sim_load(sim, model, &image, &error));
    ck_assert_int_eq(model_memory_for(model, &image), 32);
    buffer_u8(&image.system, 0xFF);
    ASSERT_FAILS(sim_load(sim, model, &image, &error), "needs 32769 bytes");
    ck_assert_int_eq(model_memory_for(model, &image), 64);
    sim_feed(sim, hex("1B '&E' FF7F 0200 'W' 0102 1B '&D' 000000 010000 'W' 20 '#SB1,a'"));
    assert_bytes(span_from(sim_memory(sim), 32766), "FF 01");
    ck_assert_int_eq(sim_memory(sim).data[0], 0xFF);
    assert_replies(sim, "'a'");
    image_free(&image);
}

END_TEST

START_TEST(at_most_64_macros_wait_for_their_turn)
{
    sim = sim_with(MONO SAY("TouchMacro", 1, "a"));
    feed(sim, "#AT0,0,9,9,1,0,\r#X1,");
    for (int i = 0; i < 65; i++)
        touch(0, 0);
    pass(1);
    ck_assert_uint_eq(sim_replies(sim)->size, 64);
}

END_TEST

START_TEST(a_reply_of_numbers_has_at_most_31_bytes)
{
    struct buffer bytes = {0};
    struct reply reply;
    buffer_print(&bytes, "\033A%c", _i);
    buffer_fill(&bytes, 1, (size_t)_i);
    ck_assert(reply_next(NULL, buffer_span(&bytes), false, &reply));
    ck_assert_int_eq(reply.type->kind, _i >= 1 && _i <= 31 ? REPLY_EVENT : REPLY_DATA);
    buffer_free(&bytes);
}

END_TEST

START_TEST(a_setting_is_held_to_its_range)
{
    struct sim_config config = sim_default_config(model_find("eDIPTFT43-A"));
    const char *const *row = settings[_i];
    ASSERT_OK(sim_configure(&config, row[0], row[1], &error));
    ASSERT_OK(sim_configure(&config, row[0], row[2], &error));
    ASSERT_FAILS(sim_configure(&config, row[0], row[3], &error), " takes ");
    ASSERT_FAILS(sim_configure(&config, row[0], row[4], &error), " takes ");
    ASSERT_FAILS(sim_configure(&config, row[0], NULL, &error), "needs a value");
}

END_TEST

START_TEST(seven_levels_run_below_the_host_or_a_system_macro)
{
    sim = sim_with(MONO "ResetMacro\n#MN 1\nMacro 1\n#SB \"a\"\n#MN 1\n");
    feed(sim, "#MN1,");
    assert_replies(sim, "'aaaaaaa'");
    sim_restart(sim, SYSTEM_RESET);
    assert_replies(sim, "'aaaaaaa'");
}

END_TEST

START_TEST(touch_areas_end_at_the_models_limit)
{
    static const char *const sources[] = {SMALL, MONO, TFT};
    const int most = _i == 0 ? 40 : 60;
    struct buffer commands = {0};
    sim = sim_with(sources[_i]);
    for (int x = 1; x <= most + 1; x++)
        buffer_print(&commands, "#AT%d,0,%d,9,%d,0,\r", x, x, x);
    feed(sim, buffer_text(&commands));
    touch(most + 1, 0);
    touch(most, 0);
    assert_replies(sim, _i == 0 ? "1B 'A' 01 28" : "1B 'A' 01 3C");
    feed(sim, "#AT1,0,1,9,99,0,\r"); /* in the place of another */
    touch(1, 0);
    assert_replies(sim, "1B 'A' 01 63");
    buffer_free(&commands);
}

END_TEST

START_TEST(a_key_ends_at_its_four_edges)
{
    sim = sim_with(MONO);
    feed(sim, "#AT10,20,30,40,1,0,\r");
    touch(9, 20);
    touch(10, 19);
    touch(31, 40);
    touch(30, 41);
    assert_replies(sim, "");
    touch(10, 20);
    sim_press(sim, 30, 40);
    sim_press(sim, 29, 40);
    assert_replies(sim, "1B 'A' 01 01 1B 'A' 01 01");
}

END_TEST

START_TEST(a_held_key_survives_the_removal_of_another)
{
    sim = sim_with(MONO);
    feed(sim, "#AT0,0,9,9,1,2,\r#AT10,0,19,9,3,4,\r#AT20,0,29,9,5,6,\r");
    sim_press(sim, 10, 0);
    feed(sim, "#AL1,0,");
    sim_release(sim);
    sim_press(sim, 10, 0);
    feed(sim, "#AL3,0,");
    sim_release(sim);
    assert_replies(sim, "1B 'A' 01 03 1B 'A' 01 04 1B 'A' 01 03");
}

END_TEST

START_TEST(outputs_and_brightness_keep_their_bounds)
{
    sim = sim_with(TFT);
    feed(sim, "#YW1,1,#YW8,1,#YW9,1,#YE7,8,1,#YE255,255,2,#YH101,");
    ck_assert_int_eq(sim_pins(sim)->outputs, 0x81);
    assert_bytes((struct span){sim_pins(sim)->extended, 3}, "80 01 00");
    ck_assert_int_eq(sim_pins(sim)->extended[31], 0x80);
    ck_assert_int_eq(sim_pins(sim)->brightness, 100);
    feed(sim, "#YN#YP");
    ck_assert_int_eq(sim_pins(sim)->brightness, 99);
    feed(sim, "#YH1,#YP#YP#YN");
    ck_assert_int_eq(sim_pins(sim)->brightness, 1);
    feed(sim, "#BR1,0,0,99,9,0,200,0,#YB1,#BA1,101,");
    ck_assert_int_eq(sim_pins(sim)->brightness, 100);
}

END_TEST

START_TEST(the_first_and_last_inputs_and_keys_count)
{
    sim = sim_with(TFT SAY("BitMacro", 20, "a") SAY("BitMacro", 21, "b") SAY("BitMacro", 22, "c")
                       SAY("MatrixMacro", 99, "m"));
    feed(sim, "#YA0,");
    sim_set_inputs(sim, 0);
    feed(sim, "#YA1,#YD1,1,20,#YD8,1,21,#YD0,1,22,#YD9,0,22,");
    sim_set_inputs(sim, 0x81);
    sim_set_inputs(sim, 0x81);
    feed(sim, "#YR7,#YR8,");
    assert_replies(sim, "'ab' 1B 'Y' 02 07 00 1B 'Y' 02 08 01");
    feed(sim, "#YM2,3,0,");
    sim_press_matrix_key(sim, 0);
    sim_press_matrix_key(sim, 1);
    sim_press_matrix_key(sim, 6);
    sim_press_matrix_key(sim, 7);
    assert_replies(sim, "1B 'M' 01 01 1B 'M' 01 06");
    feed(sim, "#YM9,9,0,#YX64,99,");
    sim_press_matrix_key(sim, 64);
    sim_press_matrix_key(sim, 65);
    assert_replies(sim, "'m'");
}

END_TEST

START_TEST(analogue_limits_belong_to_the_window)
{
    static const struct {
        int millivolts;
        const char *replies;
    } steps[] = {{999, ""},     {1000, "'i'"}, {2000, ""},  {2001, "'o'"},
                 {2000, "'i'"}, {1000, ""},    {999, "'o'"}};

    sim = sim_with(TFT SAY("AnalogMacro", 7, "o") SAY("AnalogMacro", 8, "i"));
    feed(sim, "#VA1,#VK1,50,100,0,");
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        sim_set_analog(sim, 1, steps[i].millivolts);
        assert_replies(sim, steps[i].replies);
    }
    feed(sim, "#VK1,50,100,5,");
    sim_set_analog(sim, 1, 1004);
    assert_replies(sim, "");
    sim_set_analog(sim, 1, 1005);
    assert_replies(sim, "'i'");
    sim_set_analog(sim, 0, 7);
    sim_set_analog(sim, 3, 7);
    sim_set_analog(sim, 1, -1);
    sim_set_analog(sim, 2, 5001);
    ck_assert_int_eq(sim_pins(sim)->millivolts[0], 0);
    ck_assert_int_eq(sim_pins(sim)->millivolts[1], 5000);
    ck_assert_int_ne(sim_pins(sim)->brightness, 7);
}

END_TEST

START_TEST(each_cause_wakes_with_its_macro)
{
    sim = sim_with(SMALL SAY("WakeupPinMacro", , "p") SAY("WakeupTouchMacro", , "t")
                       SAY("WakeupI2CMacro", , "i"));
    sim_wake(sim, SYSTEM_WAKE_PIN);
    feed(sim, "#PD1,0,");
    touch(1, 1);
    assert_replies(sim, "");
    sim_wake(sim, SYSTEM_WAKE_PIN);
    feed(sim, "#PD1,1,");
    touch(1, 1);
    feed(sim, "#DS#PD0,0,");
    assert_screen(sim, 100, 50, ".");
    sim_wake(sim, SYSTEM_WAKE_I2C);
    assert_screen(sim, 100, 50, "#");
    assert_replies(sim, "'pti'");
}

END_TEST

START_TEST(only_players_one_to_four_exist)
{
    struct buffer commands = {0};
    sim = sim_with(TFT "Animation 1 <three.g16>\n");
    feed(sim, "#TA#DF2,");
    const uint16_t empty = dot_at(sim, 50, 50);
    buffer_print(&commands, "#WD%d,50,50,1,7,0,", _i);
    feed(sim, buffer_text(&commands));
    ck_assert_int_eq(dot_at(sim, 50, 50) != empty, _i >= 1 && _i <= 4);
    buffer_free(&commands);
}

END_TEST

START_TEST(drawing_stops_at_the_screens_edges)
{
    sim = sim_with(MONO);
    feed(sim, "#TA#GP240,0,#GP0,128,#GP239,127,#RS238,10,255,10,#RS5,126,5,255,");
    assert_screen(sim, 0, 0, ". .");
    assert_screen(sim, 238, 126, ".. .#");
    assert_screen(sim, 237, 10, ".## ...");
    assert_screen(sim, 0, 11, ".");
    assert_screen(sim, 4, 125, "... .#. .#.");
}

END_TEST

START_TEST(the_send_buffer_holds_its_size)
{
    struct sim_config config = sim_default_config(model_find("eDIP240-7"));
    config.unknowns.send_buffer = 4;
    sim = sim_create(&config, &error);
    feed(sim, "#SB4,abcd");
    assert_replies(sim, "'abcd'");
    feed(sim, "#SB2,ab#SB3,cde");
    assert_replies(sim, "'abcd'");
}

END_TEST

START_TEST(a_command_runs_from_its_firmware_on)
{
    struct sim_config config = sim_default_config(model_find("eDIP240-7"));
    config.firmware = _i;
    sim = sim_create(&config, &error);
    feed(sim, "#AG1,");
    assert_replies(sim, _i < 13 ? "" : "1B 'G' 02 01 00");
    feed(sim, "#SI");
    sim_settle(sim);
    ck_assert_uint_eq(sim_replies(sim)->size, ((const size_t[]){0, 17, 24})[_i - 12]);
}

END_TEST

void add_display_edge_tests(TCase *tests)
{
    tcase_add_loop_test(tests, commands_give_these_replies, 0, COUNT_OF(exchanges));
    tcase_add_loop_test(tests, a_value_past_its_end_draws_as_the_end, 0, COUNT_OF(screens));
    tcase_add_test(tests, the_memory_takes_what_fits_it_exactly);
    tcase_add_test(tests, at_most_64_macros_wait_for_their_turn);
    tcase_add_loop_test(tests, a_reply_of_numbers_has_at_most_31_bytes, 0, 2);
    tcase_add_loop_test(tests, a_reply_of_numbers_has_at_most_31_bytes, 31, 33);
    tcase_add_loop_test(tests, a_setting_is_held_to_its_range, 0, COUNT_OF(settings));
    tcase_add_test(tests, seven_levels_run_below_the_host_or_a_system_macro);
    tcase_add_loop_test(tests, touch_areas_end_at_the_models_limit, 0, 3);
    tcase_add_test(tests, a_key_ends_at_its_four_edges);
    tcase_add_test(tests, a_held_key_survives_the_removal_of_another);
    tcase_add_test(tests, outputs_and_brightness_keep_their_bounds);
    tcase_add_test(tests, the_first_and_last_inputs_and_keys_count);
    tcase_add_test(tests, analogue_limits_belong_to_the_window);
    tcase_add_test(tests, each_cause_wakes_with_its_macro);
    tcase_add_loop_test(tests, only_players_one_to_four_exist, 0, 6);
    tcase_add_test(tests, drawing_stops_at_the_screens_edges);
    tcase_add_test(tests, the_send_buffer_holds_its_size);
    tcase_add_loop_test(tests, a_command_runs_from_its_firmware_on, 12, 15);
}
