/* Runs from the project's root. CK_RUN_CASE=NAME picks one file's tests. */
#include "tests/unit/support.h"

int main(void)
{
    static const struct {
        const char *name;
        void (*add)(TCase *tests);
    } cases[] = {
        {"stored_formats", add_stored_format_tests},
        {"upload", add_upload_tests},
        {"picture_files", add_picture_file_tests},
        {"saved_pictures", add_saved_picture_tests},
        {"backgrounds", add_background_tests},
        {"smooth_fonts", add_smooth_font_tests},
        {"round_trip", add_round_trip_tests},
        {"conversion", add_conversion_tests},
        {"faces", add_face_tests},
        {"font", add_font_tests},
        {"stock", add_stock_tests},
        {"text", add_text_tests},
        {"source", add_source_tests},
        {"source_edges", add_source_edge_tests},
        {"format_edges", add_format_edge_tests},
        {"picture_edges", add_picture_edge_tests},
        {"dial", add_dial_tests},
        {"display_edges", add_display_edge_tests},
        {"auto_codes", add_auto_code_tests},
        {"conversion_edges", add_conversion_edge_tests},
        {"base_edges", add_base_edge_tests},
        {"link_edges", add_link_edge_tests},
        {"flash_edges", add_flash_edge_tests},
        {"reading_edges", add_reading_edge_tests},
        {"serial_edges", add_serial_edge_tests},
        {"device", add_device_tests},
        {"typed", add_typed_tests},
        {"protocol", add_protocol_tests},
        {"awkward", add_awkward_tests},
        {"reports", add_report_tests},
        {"link", add_link_tests},
        {"flash", add_flash_tests},
        {"rebase", add_rebase_tests},
        {"reflash", add_reflash_tests},
        {"session", add_session_tests},
        {"self_test", add_self_test_tests},
        {"drawing", add_drawing_tests},
        {"canvas", add_canvas_tests},
        {"looks", add_looks_tests},
        {"behaviour", add_behaviour_tests},
        {"datasheets", add_datasheet_tests},
        {"steps", add_step_tests},
        {"watch", add_watch_tests},
        {"view", add_view_tests},
        {"extract", add_extract_tests},
        {"fuzz_replay", add_fuzz_replay_tests},
    };

    Suite *suite = suite_create("edip");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        TCase *tests = tcase_create(cases[i].name);
        tcase_set_timeout(tests, 900); /* only against a hang */
        cases[i].add(tests);
        suite_add_tcase(suite, tests);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed != 0;
}
