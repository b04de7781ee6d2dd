/* What the unit tests share. */
#ifndef EDIP_TESTS_UNIT_SUPPORT_H
#define EDIP_TESTS_UNIT_SUPPORT_H

#include "lib/kmc/kmc.h"
#include "lib/sim/sim.h"

#include <check.h>

/* Each test file adds its tests with one of these. */
void add_stored_format_tests(TCase *tests);
void add_upload_tests(TCase *tests);
void add_picture_file_tests(TCase *tests);
void add_saved_picture_tests(TCase *tests);
void add_background_tests(TCase *tests);
void add_smooth_font_tests(TCase *tests);
void add_round_trip_tests(TCase *tests);
void add_conversion_tests(TCase *tests);
void add_face_tests(TCase *tests);
void add_font_tests(TCase *tests);
void add_stock_tests(TCase *tests);
void add_text_tests(TCase *tests);
void add_source_tests(TCase *tests);
void add_source_edge_tests(TCase *tests);
void add_format_edge_tests(TCase *tests);
void add_picture_edge_tests(TCase *tests);
void add_dial_tests(TCase *tests);
void add_display_edge_tests(TCase *tests);
void add_auto_code_tests(TCase *tests);
void add_conversion_edge_tests(TCase *tests);
void add_base_edge_tests(TCase *tests);
void add_link_edge_tests(TCase *tests);
void add_flash_edge_tests(TCase *tests);
void add_reading_edge_tests(TCase *tests);
void add_serial_edge_tests(TCase *tests);
void add_device_tests(TCase *tests);
void add_typed_tests(TCase *tests);
void add_protocol_tests(TCase *tests);
void add_awkward_tests(TCase *tests);
void add_report_tests(TCase *tests);
void add_link_tests(TCase *tests);
void add_flash_tests(TCase *tests);
void add_rebase_tests(TCase *tests);
void add_reflash_tests(TCase *tests);
void add_session_tests(TCase *tests);
void add_self_test_tests(TCase *tests);
void add_drawing_tests(TCase *tests);
void add_canvas_tests(TCase *tests);
void add_looks_tests(TCase *tests);
void add_behaviour_tests(TCase *tests);
void add_datasheet_tests(TCase *tests);
void add_step_tests(TCase *tests);
void add_watch_tests(TCase *tests);
void add_view_tests(TCase *tests);
void add_extract_tests(TCase *tests);
void add_fuzz_replay_tests(TCase *tests);

extern struct error error;

#define ASSERT_OK(call)                                                                            \
    do {                                                                                           \
        const bool passed = (call);                                                                \
        ck_assert_msg(passed, "%s: %s", #call, error.text);                                        \
    } while (0)
#define ASSERT_FAILS(call, words)                                                                  \
    do {                                                                                           \
        ck_assert_msg(!(call), "%s did not fail", #call);                                          \
        assert_contains(error.text, words);                                                        \
    } while (0)

/* Bytes from hexadecimal digits and 'quoted text'. They hold until eight calls later. */
struct span hex(const char *text);
void assert_bytes(struct span actual, const char *expected);
void assert_contains(const char *text, const char *words);

/* Builds a source that must be right. */
void build_upload(const char *source, struct upload *upload);
/* A blank display. */
struct sim *new_sim(const char *model);
/* A display that holds this source. */
struct sim *sim_with(const char *source);
void feed(struct sim *sim, const char *commands);
/* Compares, and empties, the send buffer. */
void assert_replies(struct sim *sim, const char *expected);
uint16_t dot_at(const struct sim *sim, int x, int y);
/* Compares the screen from x,y on with rows parted by spaces. The letters are . for the empty
 * screen, # for lit or white, and r g b y for colours. */
void assert_screen(const struct sim *sim, int x, int y, const char *rows);

#endif
