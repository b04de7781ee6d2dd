/* What the datasheets state of single commands, and where the models differ. */
#include "formats/base/file.h"
#include "lib/device/reply.h"
#include "tests/unit/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static struct sim *sim;

static const struct sim_pins *pins(void)
{
    return sim_pins(sim);
}

static void touch(int x, int y)
{
    sim_press(sim, x, y);
    sim_release(sim);
}

static void pass(int tenths)
{
    sim_advance(sim, sim_now(sim) + (uint64_t)tenths * 100000);
}

/* Compares with a display that was sent this text. */
static void assert_terminal_shows(const char *model, const char *text)
{
    struct sim *other = new_sim(model);
    struct raster actual = {0};
    struct raster expected = {0};
    feed(other, text);
    ASSERT_OK(sim_screen(sim, &actual, &error) && sim_screen(other, &expected, &error));
    ck_assert(
        memcmp(actual.pixels, expected.pixels, raster_dots(&actual) * sizeof *actual.pixels) == 0);
    raster_free(&actual);
    raster_free(&expected);
    sim_destroy(other);
}

START_TEST(the_light_and_buzzer_are_switched_or_timed)
{
    sim = new_sim("eDIP240-7");
    ck_assert(pins()->light && !pins()->buzzer);
    feed(sim, "#YL0,#YS1,");
    pass(300);
    ck_assert(!pins()->light && pins()->buzzer && pins()->brightness == 100);
    feed(sim, "#YL3,#YS2,");
    pass(1);
    ck_assert(pins()->light && pins()->buzzer);
    pass(1);
    ck_assert(pins()->light && !pins()->buzzer);
    pass(1);
    ck_assert(!pins()->light);
    feed(sim, "#YL2,#YL1,");
    pass(300);
    ck_assert(pins()->light);
    feed(sim, "#YL0,#YS1,");
    sim_restart(sim, SYSTEM_POWER_ON);
    ck_assert(pins()->light && !pins()->buzzer);
    sim_destroy(sim);
}

END_TEST

START_TEST(only_the_lightest_sleep_keeps_the_light)
{
    static const char *const commands[] = {"#PD0,0,", "#PD1,0,", "#PD2,0,", "#YL0,#PD2,0,"};
    sim = new_sim("eDIP128-6");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        feed(sim, commands[i]);
        ck_assert_int_eq(pins()->light, i == 2);
        sim_wake(sim, SYSTEM_WAKE_TOUCH);
        ck_assert_int_eq(pins()->light, i != 3);
    }
    sim_destroy(sim);
}

END_TEST

START_TEST(a_saved_brightness_outlasts_a_restart_and_the_run)
{
    char path[] = "/tmp/edip-state-XXXXXX";
    struct buffer file = {0};
    close(mkstemp(path));
    sim = sim_with("eDIP128-6 \"\"\n");
    feed(sim, "#YH30,");
    sim_restart(sim, SYSTEM_POWER_ON);
    ck_assert_int_eq(pins()->brightness, 100);
    ASSERT_OK(sim_save_state(sim, path, &error) && file_read(path, &file, &error));
    assert_bytes(span_part(buffer_span(&file), 8, 2), "0100");
    buffer_free(&file);
    feed(sim, "#YH30,#Y@#YH60,");
    sim_restart(sim, SYSTEM_POWER_ON);
    ck_assert_int_eq(pins()->brightness, 30);
    ASSERT_OK(sim_save_state(sim, path, &error) && file_read(path, &file, &error));
    unlink(path);
    assert_bytes(span_part(buffer_span(&file), 8, 2), "0200");
    assert_bytes(span_part(buffer_span(&file), file.size - 3, 1), "1E");
    sim_destroy(sim);
    sim = new_sim("eDIP128-6");
    ASSERT_OK(sim_load_state(sim, buffer_span(&file), &error));
    ck_assert_int_eq(pins()->brightness, 30);
    buffer_free(&file);
    sim_destroy(sim);
}

END_TEST

START_TEST(only_outputs_are_written)
{
    sim = new_sim("eDIP128-6");
    feed(sim, "#YW0,255,#YW1,1,");
    ck_assert_int_eq(pins()->outputs, 0x00);
    feed(sim, "#YM3,#YW0,255,#YW4,1,");
    ck_assert_int_eq(pins()->outputs, 0x07);
    feed(sim, "#YM1,");
    ck_assert_int_eq(pins()->outputs, 0x01);
    sim_destroy(sim);
    sim = new_sim("eDIP240-7");
    feed(sim, "#YW0,255,");
    ck_assert_int_eq(pins()->outputs, 0x7F);
    sim_destroy(sim);
}

END_TEST

START_TEST(any_touch_ends_the_automatic_macros_of_the_240)
{
    sim = sim_with(_i ? "eDIP240-7 \"\"\nMacro 1\n#SB \"a\"\n"
                      : "eDIP128-6 \"\"\nMacro 1\n#SB \"a\"\n");
    feed(sim, "#MG1,2,");
    touch(50, 50);
    pass(2);
    assert_replies(sim, _i ? "" : "'a'");
    feed(sim, "#AA0,#MG1,2,");
    touch(50, 50);
    pass(2);
    assert_replies(sim, "'a'");
    sim_destroy(sim);
}

END_TEST

START_TEST(a_menu_overwrites_the_clipboard_of_the_128)
{
    sim = new_sim(_i ? "eDIP240-7" : "eDIP128-6");
    feed(sim, "#TC0,#GP0,0,#CS0,0,1,0,#GP21,20,#ND20,20,1,a|b\r#NA#DL#CK40,40,");
    assert_screen(sim, 40, 40, _i ? "#.." : ".#.");
    sim_destroy(sim);
}

END_TEST

START_TEST(the_version_is_sent_as_each_model_sends_it)
{
    sim = new_sim(_i ? "eDIP240-7" : "eDIP128-6");
    feed(sim, "#SV");
    assert_replies(sim, _i ? "1B 'V' 18 'EA eDIP240-7 V1.6 Rev.A' 00"
                           : "1B 'V' 1B 'EA eDIP128-6 V1.0 Rev.A TP+'");
    sim_destroy(sim);
}

END_TEST

START_TEST(the_printed_version_names_no_touch_panel)
{
    sim = new_sim("eDIP240-7");
    feed(sim, "#TV");
    assert_terminal_shows("eDIP240-7", "EA eDIP240-7 V1.6 Rev.A");
    sim_destroy(sim);
}

END_TEST

START_TEST(terminal_text_uses_the_string_table)
{
    sim = sim_with("eDIPTFT32-A \"\"\nString 2 \"bc\"\nMacro 1\n#ST 1\n#ZT \"a\",1,2\n");
    feed(sim, "#MN1,");
    assert_terminal_shows("eDIPTFT32-A", "abc");
    sim_destroy(sim);
}

END_TEST

START_TEST(narrow_touch_sends_one_byte_a_coordinate)
{
    static const char *const replies[] = {"1B 'H' 05 01 0700 0900", "1B 'H' 03 01 07 09",
                                          "1B 'H' 05 01 0700 0900"};
    struct sim_config config = sim_default_config(model_find(_i < 2 ? "eDIP128-6" : "eDIPTFT32-A"));
    config.blank = true;
    ASSERT_OK(sim_configure(&config, "narrow-touch", _i ? "1" : "0", &error));
    sim = sim_create(&config, &error);
    feed(sim, "#AH0,0,20,20,");
    sim_press(sim, 7, 9);
    struct reply reply;
    uint32_t y = 0;
    ck_assert(reply_next(config.model, buffer_span(sim_replies(sim)), false, &reply));
    ck_assert(reply_number(&reply, "y", &y) && y == 9);
    assert_replies(sim, replies[_i]);
    sim_destroy(sim);
}

END_TEST

START_TEST(a_colour_model_has_20_bargraphs)
{
    sim = new_sim("eDIPTFT43-A");
    feed(sim, "#BR20,0,0,99,9,7,100,0,#BR21,0,20,99,29,7,100,0,#BS20,#BS21,");
    assert_replies(sim, "1B 'B' 02 14 07");
    sim_destroy(sim);
}

END_TEST

START_TEST(bargraph_0_unties_the_brightness)
{
    sim = new_sim("eDIPTFT43-A");
    feed(sim, "#BR1,0,0,99,9,0,100,0,#YB1,#BA1,40,#YB0,#BA1,70,");
    ck_assert_int_eq(pins()->brightness, 40);
    sim_destroy(sim);
}

END_TEST

START_TEST(the_tft32_has_40_touch_areas)
{
    char command[40];
    sim = new_sim("eDIPTFT32-A");
    for (int x = 1; x <= 41; x++) {
        snprintf(command, sizeof command, "#AH%d,0,%d,0,", x, x);
        feed(sim, command);
    }
    touch(41, 0);
    sim_press(sim, 40, 0);
    assert_replies(sim, "1B 'H' 05 01 2800 0000");
    sim_destroy(sim);
}

END_TEST

START_TEST(the_tft32_starts_with_font_5)
{
    sim = sim_with("eDIPTFT32-A \"\"\nFont 5 <stock:terminal8x8.G16>\n");
    feed(sim, "#TC0,#ZL0,0,\xDB\r");
    ck_assert_uint_eq(dot_at(sim, 3, 3), 0xFFFF);
    sim_destroy(sim);
}

END_TEST

START_TEST(a_stopped_animation_leaves_the_displays_background)
{
    sim = sim_with("eDIPTFT43-A \"\"\nAnimation 1 <three.g16>\n");
    feed(sim, "#TC0,#FD8,2,#FW3,4,#WD1,20,20,1,2,1,#WL1,");
    assert_screen(sim, 19, 20, ".b");
    sim_destroy(sim);
}

END_TEST

void add_datasheet_tests(TCase *tests)
{
    tcase_add_test(tests, the_light_and_buzzer_are_switched_or_timed);
    tcase_add_test(tests, only_the_lightest_sleep_keeps_the_light);
    tcase_add_test(tests, a_saved_brightness_outlasts_a_restart_and_the_run);
    tcase_add_test(tests, only_outputs_are_written);
    tcase_add_loop_test(tests, any_touch_ends_the_automatic_macros_of_the_240, 0, 2);
    tcase_add_loop_test(tests, a_menu_overwrites_the_clipboard_of_the_128, 0, 2);
    tcase_add_loop_test(tests, the_version_is_sent_as_each_model_sends_it, 0, 2);
    tcase_add_test(tests, the_printed_version_names_no_touch_panel);
    tcase_add_test(tests, terminal_text_uses_the_string_table);
    tcase_add_loop_test(tests, narrow_touch_sends_one_byte_a_coordinate, 0, 3);
    tcase_add_test(tests, a_colour_model_has_20_bargraphs);
    tcase_add_test(tests, bargraph_0_unties_the_brightness);
    tcase_add_test(tests, the_tft32_has_40_touch_areas);
    tcase_add_test(tests, the_tft32_starts_with_font_5);
    tcase_add_test(tests, a_stopped_animation_leaves_the_displays_background);
}
