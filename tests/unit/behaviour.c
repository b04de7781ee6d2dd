/* Touch, macros, time and inputs. Macros report that they ran by sending a letter. */
#include "lib/device/command.h"
#include "lib/sim/firmware/handlers.h"
#include "tests/unit/support.h"

#include <string.h>

#define MONO "eDIP240-7 \"\"\n"
#define TFT "eDIPTFT43-A \"\"\nBorder 1 <stock:border01.bmp>\n"
#define THREE(kind) kind " 1\n#SB \"a\"\n" kind " 2\n#SB \"b\"\n" kind " 3\n#SB \"c\"\n"

static struct sim *sim;
static struct buffer notices;

static void touch(int x, int y)
{
    sim_press(sim, x, y);
    sim_release(sim);
}

static void pass(int tenths)
{
    sim_advance(sim, sim_now(sim) + (uint64_t)tenths * 100000);
}

static void keep_notice(void *context, const struct sim_report *report)
{
    (void)context;
    buffer_print(&notices, "%s\n", report->text);
}

static void start_noticing(const char *source)
{
    struct upload upload;
    build_upload(source, &upload);
    struct sim_config config = sim_default_config(model_find(upload.model));
    config.report = keep_notice;
    sim = sim_create(&config, &error);
    ASSERT_OK(sim_load(sim, config.model, &upload.image, &error));
    upload_free(&upload);
}

START_TEST(a_key_runs_its_macro_or_tells_the_host)
{
    sim = sim_with(MONO "TouchMacro 2\n#SB \"up\"\n");
    feed(sim, "#AT10,10,40,30,1,2,\r");
    touch(41, 20);
    assert_replies(sim, "");
    touch(40, 30);
    assert_replies(sim, "1B 'A' 01 01 'up'");
    feed(sim, "#AA0,");
    touch(20, 20);
    feed(sim, "#AA1,#AV20,20,0,");
    touch(20, 20);
    assert_replies(sim, "");
}

END_TEST

START_TEST(switches_toggle_and_groups_exclude)
{
    sim = sim_with(TFT);
    feed(sim, "#AK0,0,29,29,1,2,\r#AR4,#AK30,0,59,29,5,9,\r#AK60,0,89,29,6,9,\r");
    touch(5, 5);
    feed(sim, "#AX1,");
    touch(5, 5);
    assert_replies(sim, "1B 'A' 01 01  1B 'X' 02 01 01  1B 'A' 01 02");
    touch(35, 5);
    touch(65, 5);
    feed(sim, "#AX5,#AG4,");
    assert_replies(sim, "1B 'A' 01 05  1B 'A' 01 06  1B 'X' 02 05 00  1B 'G' 02 04 06");
}

END_TEST

START_TEST(a_touch_menu_follows_the_finger)
{
    sim = sim_with(MONO "MenuMacro 21\n#SB \"two\"\n");
    feed(sim, "#AM0,0,60,19,0,9,20,UCKey|one|two\r");
    sim_press(sim, 5, 5);
    assert_screen(sim, 0, 20, "### #..");
    sim_press(sim, 9, 32);
    sim_release(sim);
    assert_replies(sim, "'two'");
    assert_screen(sim, 0, 20, "... ...");
    sim_press(sim, 5, 5);
    sim_press(sim, 9, 22);
    sim_release(sim);
    touch(5, 5);
    assert_replies(sim, "1B 'N' 01 14  1B 'A' 01 09");
    feed(sim, "#NT0,");
    sim_press(sim, 5, 5);
    assert_replies(sim, "1B 'T' 00");
    assert_screen(sim, 0, 20, "...");
    feed(sim, "#NT2,");
    assert_screen(sim, 0, 20, "###");
}

END_TEST

START_TEST(a_menu_by_command_stays_on_the_screen)
{
    sim = sim_with(MONO THREE("MenuMacro"));
    feed(sim, "#ND239,127,0,a|b|c\r");
    assert_screen(sim, 225, 101, "... .## .#."); /* 8 + 6 wide, 3 x 8 + 2 high */
}

END_TEST

START_TEST(a_menu_by_command_steps_and_ends)
{
    sim = sim_with(MONO THREE("MenuMacro"));
    feed(sim, "#ND0,0,1,a|b|c\r#NN#NN#NN#NP#NS#NS#ND0,0,2,a|b\r#NM2,");
    assert_replies(sim, "1B 'N' 01 02  1B 'N' 01 00 'c'");
}

END_TEST

START_TEST(areas_and_bars_report)
{
    sim = sim_with(_i ? TFT : MONO);
    feed(sim, _i ? "#BR1,0,50,100,60,0,200,0," : "#BR1,0,50,100,60,0,200,0,1,");
    feed(sim, "#AB1,#AH0,0,40,40,");
    touch(3, 4);
    assert_replies(sim, _i ? "1B 'H' 05 01 0300 0400  1B 'H' 05 00 0300 0400"
                           : "1B 'H' 03 01 03 04  1B 'H' 03 00 03 04");
    touch(25, 55);
    assert_replies(sim, "1B 'B' 02 01 32");
    feed(sim, "#AQ2,");
    sim_press(sim, 50, 55);
    sim_press(sim, 200, 55);
    sim_release(sim);
    assert_replies(sim, "1B 'B' 02 01 64  1B 'B' 02 01 C8");
    feed(sim, "#BD1,0,#BS1,");
    touch(25, 55);
    assert_replies(sim, "");
}

END_TEST

START_TEST(a_drawing_area_keeps_the_stroke)
{
    sim = sim_with(TFT);
    feed(sim, "#AD0,0,9,9,1,3,");
    sim_press(sim, 1, 0);
    sim_press(sim, 3, 0);
    sim_press(sim, 30, 0);
    assert_screen(sim, 0, 0, ".rrr.");
}

END_TEST

START_TEST(macros_run_in_time)
{
    static const char *const cases[][2] = {{"#MG2,5,", "'b'"},
                                           {"#MG2,11,", ""},
                                           {"#ME1,3,2,", "'abc'"},
                                           {"#MA1,3,2,", "'abcabc'"},
                                           {"#MJ1,3,2,", "'abcbab'"},
                                           {"#MA1,3,2,#DL", ""},
                                           {"#MD1,2,3,2,3,#DL", "'cbc'"},
                                           {"#MD1,2,1,1,3,#MS0,", ""},
                                           {"#MD1,2,1,1,1,#MZ1,5,", "'aa'"},
                                           {"#X4,#MN1,#X7,#MN2,", "'a'"}};
    sim = sim_with(MONO THREE("Macro"));
    feed(sim, cases[_i][0]);
    pass(10);
    assert_replies(sim, cases[_i][1]);
}

END_TEST

START_TEST(pages_fall_back_and_macros_can_be_disabled)
{
    sim = sim_with(TFT THREE("Macro") "Macro 2[5]\n#SB \"B\"\nResetMacro\n#SB \"r\"\n");
    feed(sim, "#MK5,#MN1,#MN2,#MW#MK0,#MN2,#MR#MN2,#MLN,1,2,#MN1,#MN3,#MUA,0,255,#MN1,");
    assert_replies(sim, "'aBbBca'");
    sim_restart(sim, SYSTEM_RESET);
    feed(sim, "#MN2,");
    assert_replies(sim, "'rb'");
}

END_TEST

START_TEST(runaway_macros_are_stopped_and_named)
{
    start_noticing(MONO "Macro 1\n#SB \"x\"\n#MN 1\nMacro 2\n#MG 2,0\n");
    feed(sim, "#MN1,");
    assert_replies(sim, "'xxxxxxx'");
    assert_contains(buffer_text(&notices), "limit of 7 levels");
    feed(sim, "#MN2,");
    assert_contains(buffer_text(&notices), "budget of 100000 commands");
}

END_TEST

START_TEST(what_is_not_simulated_is_reported_once)
{
    start_noticing(TFT);
    feed(sim, "#A@#A@#QQ#QQ");
    ck_assert_str_eq(buffer_text(&notices), "#A@ (calibrate the touch panel) is not "
                                            "simulated\nunknown command #QQ for the eDIPTFT43-A\n");
}

END_TEST

/* edip-sim(1) lists the commands that are left. */
START_TEST(every_other_command_is_simulated)
{
    struct buffer text = {0};
    buffer_print(&text, "%s \"\"\n", model_at(_i)->name);
    start_noticing(buffer_text(&text));
    for (size_t index = 0; command_group_at(index); index++) {
        for (size_t i = 0; i < command_group_at(index)->count; i++) {
            const struct command *command = &command_group_at(index)->commands[i];
            if (!(command->models & model_at(_i)->bits))
                continue;
            buffer_truncate(&text, 0);
            buffer_truncate(&notices, 0);
            buffer_print(&text, "\033%s", command->letters);
            buffer_fill(&text, 0, 32);
            sim_feed(sim, buffer_span(&text));
            ck_assert_int_eq(strstr(buffer_text(&notices), "not simulated") != NULL,
                             strstr(" A@ V@ @ DG", command->letters) != NULL);
            sim_restart(sim, SYSTEM_RESET);
        }
    }
    buffer_free(&text);
}

END_TEST

/* Each round is two commands and the end of the macro. */
START_TEST(one_budget_outlasts_the_pauses)
{
    start_noticing(TFT "Macro 1\n#YN\n#YP\n");
    sim_grant(sim, 1);
    feed(sim, "#MA1,1,0,");
    sim_advance(sim, sim_now(sim) + (uint64_t)(SIM_COMMANDS_A_SECOND / 3 - 5) * 10000);
    ck_assert_str_eq(buffer_text(&notices), "");
    sim_advance(sim, sim_now(sim) + 100000);
    assert_contains(buffer_text(&notices), "the budget of the whole run");
    ck_assert(sim_next_event(sim) == SIM_NEVER);
}

END_TEST

START_TEST(every_operation_has_a_handler)
{
    for (enum operation operation = 0; operation < OPERATION_COUNT; operation++)
        ck_assert_msg(handler_for(operation) != NULL, "operation %d", operation);
}

END_TEST

/* With something of each kind defined, so that no handler gives up early. */
START_TEST(handlers_ask_only_for_arguments_that_exist)
{
    const struct model *model = model_at(_i);
    struct buffer text = {0};
    buffer_print(
        &text, "%s \"\"\nInclude <stock:default_font.kmi>\nPicture 1 <corner.blh>\n%s", model->name,
        model->color ? "Button 1 <corner.blh>\nAnimation 1 <corner.blh>\n"
                       "PowerOnMacro\n#WD 1,0,0,1,7,1\n#BR 1,0,0,9,9,0,9,0\n#AK 0,0,9,9,1,1\n"
                     : "PowerOnMacro\n#BR 1,0,0,9,9,0,9,0,0\n#AK 0,0,9,9,1,1\n#ND 0,0,1,\"a\"\n");
    start_noticing(buffer_text(&text));
    for (size_t index = 0; command_group_at(index); index++) {
        for (size_t i = 0; i < command_group_at(index)->count; i++) {
            const struct command *command = &command_group_at(index)->commands[i];
            buffer_truncate(&text, 0);
            buffer_print(&text, "#%s1,1,1,1,1,1,1,1,1,\r", command->letters);
            sim_feed(sim, buffer_span(&text));
            sim_restart(sim, SYSTEM_POWER_ON);
        }
    }
    ck_assert_msg(!strstr(buffer_text(&notices), "simulated wrongly"), "%s", buffer_text(&notices));
    buffer_free(&text);
}

END_TEST

START_TEST(an_argument_is_had_by_its_name)
{
    bool misnamed = false;
    struct call call;
    ck_assert(call_decode(model_find("eDIP240-7"), hex("1B 'GD' 01 02 03 04"), &call) ==
              CALL_WHOLE);
    call.misnamed = &misnamed;
    ck_assert(call_value(&call, "x2") == 3 && call_value_or(&call, "x3", 9) == 9 && !misnamed);
    ck_assert(call_value(&call, "x3") == 0 && misnamed);
}

END_TEST

START_TEST(inputs_start_macros_or_tell_the_host)
{
    sim = sim_with(TFT "BitMacro 2\n#SB \"fall\"\nBitMacro 10\n#SB \"rise\"\nPortMacro $FD\n#SB "
                       "\"port\"\nMatrixMacro 0\n#SB \"up\"\n");
    sim_set_inputs(sim, 0xFD);
    sim_set_inputs(sim, 0xFF);
    sim_set_inputs(sim, 0xFE);
    assert_replies(sim, "'fallportrise' 1B 'P' 01 FE");
    feed(sim, "#YR1,#YI1,#YR0,#YW0,129,#YW1,2,#YW2,1,#YE9,10,1,#YM2,2,0,");
    assert_replies(sim, "1B 'Y' 02 01 00  1B 'Y' 02 00 01");
    ck_assert(sim_pins(sim)->outputs == 0x82 && sim_pins(sim)->extended[1] == 6);
    sim_press_matrix_key(sim, 4);
    sim_press_matrix_key(sim, 0);
    assert_replies(sim, "1B 'M' 01 04 'up'");
}

END_TEST

START_TEST(analogue_inputs_are_scaled_and_watched)
{
    sim = sim_with(TFT "AnalogMacro 2\n#SB \"rise\"\nAnalogMacro 6\n#SB \"high\"\n");
    feed(sim, "#VA1,#VK1,50,100,30,#VE1,1000=-1,5;3000=2,5\r#BR1,0,0,9,9,0,250,0,#VB1,1,");
    sim_set_analog(sim, 1, 20);
    sim_set_analog(sim, 1, 1500);
    sim_set_analog(sim, 1, 2500);
    assert_replies(sim, "'riserisehigh'");
    feed(sim, "#VD1,#VS1,#VS2,#VR1,#BS1,");
    assert_replies(sim,
                   "1B 'D' 03 01 C409  1B 'W' 04 01 '1,5'  1B 'W' 05 02 '0.00'  1B 'B' 02 01 7D");
}

END_TEST

/* The frames are one dot each: red, green, blue, with delays of 1, 2 and 3 tenths. */
START_TEST(animations_step)
{
    static const char *const cases[][2] = {
        {"#WD1,0,0,1,1,1,", "rgbbbbb"},      {"#WD1,0,0,1,2,255,", "rggbbbr"},
        {"#WD1,0,0,1,3,1,", "rgbgrgb"},      {"#WD1,0,0,1,5,1,", "bgrbgrb"},
        {"#WD1,0,0,1,7,1,#WP1,", "bbbbbbb"}, {"#WD1,0,0,1,7,2,#WF1,3,#WM1,2,", "bbggggg"},
        {"#WD1,0,0,1,2,1,#WL1,", "......."}, {"#WI0,0,1,2,", "ggggggg"}};
    sim = sim_with(TFT "Animation 1 <three.g16>\n");
    feed(sim, "#TA");
    feed(sim, cases[_i][0]);
    for (const char *dot = cases[_i][1]; *dot; dot++) {
        assert_screen(sim, 0, 0, (const char[]){*dot, 0});
        pass(1);
    }
}

END_TEST

void add_behaviour_tests(TCase *tests)
{
    tcase_add_test(tests, a_key_runs_its_macro_or_tells_the_host);
    tcase_add_test(tests, switches_toggle_and_groups_exclude);
    tcase_add_test(tests, a_touch_menu_follows_the_finger);
    tcase_add_test(tests, a_menu_by_command_stays_on_the_screen);
    tcase_add_test(tests, a_menu_by_command_steps_and_ends);
    tcase_add_loop_test(tests, areas_and_bars_report, 0, 2);
    tcase_add_test(tests, a_drawing_area_keeps_the_stroke);
    tcase_add_loop_test(tests, macros_run_in_time, 0, 10);
    tcase_add_test(tests, pages_fall_back_and_macros_can_be_disabled);
    tcase_add_test(tests, runaway_macros_are_stopped_and_named);
    tcase_add_test(tests, what_is_not_simulated_is_reported_once);
    tcase_add_loop_test(tests, every_other_command_is_simulated, 0, model_count());
    tcase_add_test(tests, one_budget_outlasts_the_pauses);
    tcase_add_test(tests, every_operation_has_a_handler);
    tcase_add_loop_test(tests, handlers_ask_only_for_arguments_that_exist, 0, model_count());
    tcase_add_test(tests, an_argument_is_had_by_its_name);
    tcase_add_test(tests, inputs_start_macros_or_tell_the_host);
    tcase_add_test(tests, analogue_inputs_are_scaled_and_watched);
    tcase_add_loop_test(tests, animations_step, 0, 8);
}
