/* Rarer boundaries in reading pictures, stored objects, layouts and commands. */
#include "formats/base/limits.h"
#include "formats/object/fh.h"
#include "formats/object/g16.h"
#include "formats/picture/png_file.h"
#include "lib/device/packet.h"
#include "lib/device/query.h"
#include "lib/device/stored.h"
#include "lib/inspect/extract.h"
#include "lib/picture/picture.h"
#include "lib/sim/budget.h"
#include "lib/sim/bus.h"
#include "tests/unit/support.h"

static struct raster_list list;
static struct frame_set set;
static struct buffer out;

START_TEST(a_picture_without_what_it_needs_is_refused)
{
    static const char *const files[][2] = {
        {"'GIF89a' 0100 0100 00 00 00 3B", "holds no picture"},
        {"'GIF89a' 0100 0100 00 00 00 2C 0000 0000 0100 0100 00 02 02 4401 00 3B", "no palette"},
        {"'BM' 00000000 00000000 00000000 FF000000 01000000 01000000 0100 1800", "header is cut"},
        {"FFD8 FFC0 000B 08 0001 4001 01 011100 FFDA 0008 01 0100 003F00", "16384 a side"},
    };
    ASSERT_FAILS(picture_read(hex(files[_i][0]), false, &list, &error), files[_i][1]);
}

END_TEST

START_TEST(a_png_keeps_the_faintest_transparency)
{
    struct raster raster = {0};
    ASSERT_OK(raster_allocate(&raster, 1, 1, false, &error));
    raster.pixels->a = (uint8_t)(254 + _i);
    ASSERT_OK(png_file_write(&raster, &out, &error));
    ck_assert_int_eq(out.data[25], _i ? 2 : 6); /* the colour type */
    raster_free(&raster);
    ASSERT_FAILS(raster_from_frame(&raster, &set, &set.frames[0], &error), "no dots");
}

END_TEST

START_TEST(a_palette_grows_to_the_highest_index_in_use)
{
    struct raster raster = {.palette_size = 2};
    ASSERT_OK(raster_allocate(&raster, 1, 1, true, &error));
    raster.indices[0] = (uint8_t)_i;
    raster_apply_palette(&raster);
    ck_assert_int_eq(raster.palette_size, _i < 2 ? 2 : _i + 1);
    raster_free(&raster);
}

END_TEST

START_TEST(a_table_that_lacks_one_byte_is_cut_off)
{
    ASSERT_FAILS(fh_read(hex("'FH7' 01 41 41 01 01 1300 000000000000 01 00"), &set, &error),
                 "header is cut off");
    ASSERT_FAILS(g16_read(hex("1B 'UL' 0000 0000 'G16' 01 00 0000 0000 01 00"), &set, &error),
                 "header is cut off");
}

END_TEST

START_TEST(a_g16_ends_with_its_last_dot)
{
    size_t size = 0;
    const struct span bytes =
        hex("1B 'UL' 0000 0000 'G16' 01 00 0000 0003 01 01 0100 0100 0100 0100 1E0000 00 80 'xx'");
    ck_assert_int_eq(g16_measure(bytes, &size), MEASURE_WHOLE);
    ck_assert_uint_eq(size, 31);
}

END_TEST

/* Eight glyphs of 32 x 255 bytes and one of 255 put the tenth at 0xFFFF. */
START_TEST(the_last_glyph_of_an_fh_may_start_at_64_kb)
{
    set.bits = 1;
    for (int i = 0; i < 10; i++)
        ASSERT_OK(frames_allocate(&set, i, i < 8 ? 255 : 8 + _i, 255, &error));
    ck_assert_int_eq(fh_write(&set, &out, &error), !_i);
}

END_TEST

/* A row of n bytes with a run of six packs into n - 3. */
START_TEST(packing_must_save_more_than_a_tenth)
{
    ASSERT_OK(frames_allocate(&set, 0, 29 + _i, 1, &error));
    for (int x = 6; x < 29 + _i; x++)
        set.frames[0].dots[x] = (uint16_t)x;
    ck_assert_int_eq(rows_write(&set.frames[0], 8, RLE_IF_SMALLER, &out), !_i);
}

END_TEST

START_TEST(objects_that_overlap_add_up_to_a_limit)
{
    struct object_places places = {0};
    struct object_table table = {0};
    buffer_fill(&out, 0, LIMIT_OBJECT_BYTES / 2);
    for (int i = 0; i < 2 + _i; i++)
        places_add(&places,
                   (struct object_place){{KIND_MACRO, i, 0}, 0, i < 2 ? out.size : 1, true});
    const struct memory_area areas[2] = {{0, buffer_span(&out)}};
    ck_assert_int_eq(places_load(&places, areas, &table, &error), !_i);
    objects_free(&table);
}

END_TEST

START_TEST(only_an_empty_object_may_lie_outside_the_image)
{
    struct object_places places = {0};
    struct object_table table = {0};
    const struct memory_area areas[2] = {{0, hex("00")}};
    places_add(&places, (struct object_place){{KIND_MACRO, 1, 0}, 1, (uint32_t)_i, true});
    ck_assert_int_eq(places_load(&places, areas, &table, &error), !_i);
    objects_free(&table);
}

END_TEST

/* Only the name, of four bytes, is usually there: at 0x10. The font table has one entry. */
START_TEST(a_part_stays_where_it_just_fits)
{
    static const struct {
        const char *moves;
        uint32_t name;
        uint32_t objects;
    } cases[] = {
        {"font=0xE", 0x10, 0x14},
        {"font=0xF", 2, 0x11},
        {"font=0x13", 2, 0x15},
        {"font=0x14", 0x10, 0x16},
        {"font=none,objects=0x14", 0x10, 0x14},
        {"font=none,objects=0x13", 2, 0x13},
        {"font=0x2,objects=0x8", 4, 8},
        {"font=0x2,objects=0x7", 0, 7},
    };

    const struct eep_layout usual = {{[PART_FONTS] = {2, 1}, [PART_NAME] = {0x10, 4}}};
    struct layout layout = layout_default();
    struct eep_layout placed;
    ASSERT_OK(layout_parse(&layout, cases[_i].moves, &error));
    ASSERT_OK(layout_place_parts(&layout, &usual, &placed, &error));
    ck_assert_uint_eq(placed.places[PART_NAME].offset, cases[_i].name);
    ck_assert_uint_eq(placed.places[PART_OBJECTS].offset, cases[_i].objects);
    ck_assert_int_eq(eep_part_of(&placed, (struct object_id){KIND_FONT, 0, 0}), PART_COUNT);
}

END_TEST

START_TEST(two_parts_cannot_share_an_entry)
{
    const struct eep_layout usual = {{[PART_FONTS] = {2, 1}, [PART_NAME] = {0x10, 4}}};
    struct layout layout = layout_default();
    struct eep_layout placed;
    ASSERT_OK(layout_parse(&layout, _i ? "font=0x9,name=0x8" : "font=0x8,name=0x8", &error));
    ck_assert_int_eq(layout_place_parts(&layout, &usual, &placed, &error), _i);
}

END_TEST

static struct contents contents;

static void open_contents(const char *source)
{
    struct upload upload;
    const struct layout layout = layout_default();
    build_upload(source, &upload);
    ASSERT_OK(contents_open(&upload.file, &layout, &contents, &error));
    upload_free(&upload);
}

START_TEST(what_no_source_could_spell_is_shown_as_bytes)
{
    struct buffer macro = {0};
    struct extracted_files files = {0};
    open_contents("eDIPTFT43-A 191,192\nString 1 \"x\"");
    disassemble_project_name(&contents, &out);
    disassemble_macro(&contents, hex("1B 'GX' 0100 00"), &out);
    assert_contains(buffer_text(&out), "191,\"À\"    Bytes: ");
    buffer_free(&out);
    buffer_print(&macro, "\033ZT%*s", LIMIT_STRING_BYTES + _i, "");
    disassemble_macro(&contents, buffer_span(&macro), &out);
    ck_assert(span_starts(buffer_span(&out), _i ? "    Bytes: " : "    #ZT "));
    buffer_fill(&contents.objects.objects[0].bytes, 'x', (size_t)LIMIT_STRING_BYTES - 1 + _i);
    ASSERT_OK(extract_project(&contents, &files, &error));
    ck_assert_str_eq(files.files[0].name, _i ? "string1.bin" : "main.kmc");
    extracted_free(&files);
    buffer_free(&macro);
}

END_TEST

START_TEST(an_added_system_macro_is_named_and_an_equal_one_is_not)
{
    open_contents("eDIP240-7 \"\"\nPowerOnMacro\nBytes 1\nMacro 1\nBytes 1,1");
    struct contents first = contents;
    open_contents("eDIP240-7 \"\"\nPowerOnMacro\nBytes 1\nResetMacro\n#DL\nMacro 1\nBytes 1\n"
                  "MenuMacro 2\n#DL");
    ck_assert(!compare_contents(&first, &contents, false, &out));
    assert_contains(buffer_text(&out), "macro 1: differs (2 and 1 byte)\n");
    assert_contains(buffer_text(&out), "ResetMacro: only in the second file\n"
                                       "menu macro 2: only in the second file\n3 objects differ");
    contents_free(&first);
}

END_TEST

START_TEST(a_table_that_lists_one_object_too_many_is_not_believed)
{
    open_contents("eDIP128-6 \"t\"\nMacro 1\n#DL");
    struct contents first = contents;
    buffer_print(&out, "eDIP128-6 \"t\"\nLayout \"macro=0x1700\"\nMacro 1\n#DL\n%s",
                 _i ? "TouchMacro 1\n#DI" : "");
    open_contents(buffer_text(&out));
    ck_assert(!compare_contents(&first, &contents, false, &out));
    assert_contains(buffer_text(&out), "macro=0x1700");
    ck_assert_int_eq(span_find(buffer_span(&out), "touch=none") != SIZE_MAX, _i);
    contents_free(&first);
}

END_TEST

START_TEST(a_line_holds_its_first_and_last_byte)
{
    struct source_map map = {0};
    ASSERT_OK(source_map_add(&map, (struct source_line){.address = 10, .size = 3}));
    ASSERT_OK(source_map_add(&map, (struct source_line){.address = 13, .size = 3}));
    for (uint32_t address = 9; address <= 16; address++)
        ck_assert_ptr_eq(source_map_find(&map, address),
                         address == 9 || address == 16 ? NULL : &map.lines[address >= 13]);
    source_map_free(&map);
}

END_TEST

START_TEST(parameters_are_read_up_to_their_edges)
{
    const struct parameter letters = {.type = PARAMETER_BYTE, .letters = "\001\177\200", .max = -1};
    struct query query;
    struct call call;
    for (int value = 0; value < 256; value++)
        ck_assert_int_eq(parameter_allows(&letters, value), value == 1 || value == 127);
    ck_assert(call_is_separator(&letters, '~') && !call_is_separator(&letters, 0x7F));
    for (int max = 9; max <= 10; max++) {
        const struct parameter choice = {.type = PARAMETER_BYTE, .max = max};
        ck_assert_int_eq(parameter_as_read(&choice, 16), max == 9 ? 0 : 16);
    }
    call_decode(model_at(0), hex(_i ? "1B 'SB' 01 41" : "1B 'SB' 00"), &call);
    ck_assert_int_eq(query_of(&call, &query), _i);
}

END_TEST

START_TEST(a_budget_is_spent_one_past_what_was_granted)
{
    const uint64_t used = 1 + (uint64_t)_i;
    ck_assert(budget_is_spent(&(struct budget){.total = {used, 0}, .granted = {1, 1}}) == _i);
    ck_assert(budget_is_spent(&(struct budget){.total = {0, used}, .granted = {1, 1}}) == _i);
    ck_assert(!budget_is_spent(&(struct budget){.total = {used, used}}));
}

END_TEST

START_TEST(a_setting_is_rounded_into_its_range)
{
    struct sim_config config = sim_default_config(model_at(0));
    struct bus bus = {.count = SIM_MOST_NEIGHBOURS + 1};
    ASSERT_OK(sim_configure(&config, "address", "-0.5", &error));
    ASSERT_OK(sim_configure(&config, "address", "255.4", &error));
    ASSERT_FAILS(sim_configure(&config, "address", "255.5", &error), "takes 0 to 255");
    ASSERT_FAILS(bus_add(&bus, &config, &error), "displays at most");
}

END_TEST

START_TEST(a_request_that_is_short_or_zero_is_refused)
{
    static const char *const requests[] = {"'D' 01 01", "'D' 01 00", "'D' 01", "'AS'", ""};
    struct sim *sim = new_sim("eDIP240-7");
    const struct packet packet = packet_make(PACKET_CONTROL, hex(requests[_i]));
    sim_receive(sim, packet_span(&packet));
    assert_bytes(buffer_span(sim_output(sim)), _i ? "15" : "06");
    sim_destroy(sim);
}

END_TEST

/* The picture's header is whole, and wrong, only with the second packet. */
START_TEST(a_wrong_picture_uses_up_the_packets_before)
{
    struct sim *sim = new_sim("eDIPTFT32-A");
    sim_feed(sim, hex("1B 'UL#'"));
    feed(sim, "SB1,x, and more than a header");
    assert_replies(sim, "");
    feed(sim, "#SB1,y");
    assert_replies(sim, "'y'");
    sim_destroy(sim);
}

END_TEST

void add_reading_edge_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_picture_without_what_it_needs_is_refused, 0, 4);
    tcase_add_loop_test(tests, a_png_keeps_the_faintest_transparency, 0, 2);
    tcase_add_loop_test(tests, a_palette_grows_to_the_highest_index_in_use, 0, 4);
    tcase_add_test(tests, a_table_that_lacks_one_byte_is_cut_off);
    tcase_add_test(tests, a_g16_ends_with_its_last_dot);
    tcase_add_loop_test(tests, the_last_glyph_of_an_fh_may_start_at_64_kb, 0, 2);
    tcase_add_loop_test(tests, packing_must_save_more_than_a_tenth, 0, 2);
    tcase_add_loop_test(tests, objects_that_overlap_add_up_to_a_limit, 0, 2);
    tcase_add_loop_test(tests, only_an_empty_object_may_lie_outside_the_image, 0, 2);
    tcase_add_loop_test(tests, a_part_stays_where_it_just_fits, 0, 8);
    tcase_add_loop_test(tests, two_parts_cannot_share_an_entry, 0, 2);
    tcase_add_loop_test(tests, what_no_source_could_spell_is_shown_as_bytes, 0, 2);
    tcase_add_test(tests, an_added_system_macro_is_named_and_an_equal_one_is_not);
    tcase_add_test(tests, a_wrong_picture_uses_up_the_packets_before);
    tcase_add_loop_test(tests, a_table_that_lists_one_object_too_many_is_not_believed, 0, 2);
    tcase_add_test(tests, a_line_holds_its_first_and_last_byte);
    tcase_add_loop_test(tests, parameters_are_read_up_to_their_edges, 0, 2);
    tcase_add_loop_test(tests, a_budget_is_spent_one_past_what_was_granted, 0, 2);
    tcase_add_test(tests, a_setting_is_rounded_into_its_range);
    tcase_add_loop_test(tests, a_request_that_is_short_or_zero_is_refused, 0, 5);
}
