/* Building against a base: the addresses, the gaps, and the differences that are sent. */
#include "lib/device/rebase.h"

#include "formats/base/numbers.h"
#include "lib/inspect/contents.h"
#include "tests/unit/rig.h"

#include <string.h>

static const struct model *model;
static struct layout layout;
static int memory_kb;
static struct object_table objects;
static struct upload base;
static struct upload built;
static struct contents contents; /* `built`, as it reads back */
static struct buffer remark;

static void begin(const char *name)
{
    model = model_find(name);
    layout = layout_default();
    memory_kb = model->memory_kb;
}

/* A size of 0 removes the object. */
static void put(enum object_kind kind, int number, size_t size, uint8_t filler)
{
    buffer_fill(&objects_add(&objects, (struct object_id){kind, number, 0})->bytes, filler, size);
}

static void assert_same_objects(void)
{
    size_t count = 0;
    for (size_t i = 0; i < objects.count; i++) {
        const struct object *object = &objects.objects[i];
        const struct object *twin = objects_find(&contents.objects, object->id);
        count += object->bytes.size > 0;
        ck_assert(object->bytes.size == 0 ||
                  (twin && twin->address == object->address &&
                   span_equal(buffer_span(&twin->bytes), buffer_span(&object->bytes))));
    }
    ck_assert_uint_eq(contents.objects.count, count);
}

/* Against the build before, if there was one. */
static void build_unread(void)
{
    struct image image = {0};
    struct buffer file = {0};
    upload_free(&base);
    base = built;
    buffer_truncate(&remark, 0);
    ASSERT_OK(stored_pack(model, &layout, &objects, span_of_text("test"), &image, &error));
    if (base.file.size > 0)
        rebase_image(&(struct rebase){&base, model, &layout, memory_kb}, &objects, &image, &remark);
    ASSERT_OK(stored_write_upload(model, span_of_text("test"), &image, &file, &error));
    ASSERT_OK(upload_parse(&file, &built, &error));
    image_free(&image);
}

static void build(void)
{
    struct buffer file = {0};
    build_unread();
    contents_free(&contents);
    buffer_append(&file, buffer_span(&built.file));
    ASSERT_OK(contents_open(&file, &layout, &contents, &error));
    assert_same_objects();
}

static uint32_t address_of(enum object_kind kind, int number)
{
    return objects_find(&objects, (struct object_id){kind, number, 0})->address;
}

static void assert_at(size_t address, const char *expected)
{
    assert_bytes(span_part(upload_bytes_at(&built, address), 0, hex(expected).size), expected);
}

static void assert_remark(const char *expected)
{
    ck_assert_str_eq(buffer_text(&remark), expected);
}

/* Builds pictures 1 to 4 of 8, 4, 6 and 2 bytes, and returns where they start. */
static uint32_t four_pictures(int index)
{
    static const uint32_t starts[] = {0x165C, 0xE30, 0x8000, 0x8000};
    begin(model_at(index)->name);
    put(KIND_PICTURE, 1, 8, 'a');
    put(KIND_PICTURE, 2, 4, 'b');
    put(KIND_PICTURE, 3, 6, 'c');
    put(KIND_PICTURE, 4, 2, 'd');
    build();
    return starts[index];
}

START_TEST(no_edit_changes_no_byte)
{
    four_pictures(_i);
    for (int round = 0; round < 2; round++) {
        build();
        ck_assert(span_equal(buffer_span(&built.file), buffer_span(&base.file)));
        put(KIND_PICTURE, 1, 0, 0);
        build();
        assert_remark("");
    }
}

END_TEST

START_TEST(gaps_keep_their_bytes_and_the_smallest_is_filled)
{
    const uint32_t start = four_pictures(_i);
    put(KIND_PICTURE, 1, 0, 0);
    put(KIND_PICTURE, 3, 0, 0);
    build();
    assert_at(start, "'aaaaaaaabbbbccccccdd'");
    put(KIND_FONT, 1, 6, 'e');
    put(KIND_FONT, 2, 9, 'f');
    put(KIND_FONT, 3, 7, 'g');
    build();
    assert_at(start, "'gggggggabbbbeeeeeeddfffffffff'");
}

END_TEST

START_TEST(a_changed_object_stays_if_it_fits)
{
    const uint32_t start = four_pictures(_i);
    put(KIND_PICTURE, 1, 5, 'A');
    put(KIND_PICTURE, 2, 4, 'B');
    put(KIND_PICTURE, 3, 7, 'C');
    build();
    assert_at(start, "'AAAAAaaaBBBBccccccddCCCCCCC'");
    put(KIND_PICTURE, 2, 10, 'X');
    put(KIND_PICTURE, 3, 0, 0);
    build();
    assert_at(start, "'AAAAAaaaXXXXXXXXXXdd'");
    ck_assert_uint_eq(upload_bytes_at(&built, start).size, model->color ? 20 : 20 + 14 + 2);
}

END_TEST

START_TEST(a_renumbered_object_stays_and_its_copy_does_not_share)
{
    const uint32_t start = four_pictures(_i);
    put(KIND_PICTURE, 1, 4, 'b');
    put(KIND_PICTURE, 2, 8, 'a');
    put(KIND_PICTURE, 9, 8, 'a');
    build();
    assert_at(start, "'aaaaaaaabbbbccccccddaaaaaaaa'");
    ck_assert_uint_eq(address_of(KIND_PICTURE, 1), start + 8);
}

END_TEST

START_TEST(objects_share_bytes_until_one_changes)
{
    begin("eDIP240-7");
    put(KIND_MACRO, 0, 4, 'a');
    build();
    buffer_patch(&built.image.system, 0x234, 0x00040E30, 4);
    put(KIND_MACRO, 1, 4, 'a');
    build();
    assert_at(0x230, "300E 0400 300E 0400");
    put(KIND_MACRO, 0, 4, 'b');
    build();
    assert_at(0xE30, "'aaaabbbb'");
}

END_TEST

START_TEST(the_list_of_gaps_ends_the_image)
{
    four_pictures(1);
    put(KIND_PICTURE, 2, 0, 0);
    build();
    assert_at(0, "520E");
    assert_at(0xE44, "380E00 040000 0100 A631 'GAPS'");
    const struct span memory = buffer_span(&built.image.system);
    const struct object_id first = {KIND_PICTURE, 1, 0};
    ck_assert_uint_eq(eep_find(model->eep_layout, memory, first).size, 8);
    ck_assert_uint_eq(
        eep_find(model->eep_layout, memory, (struct object_id){KIND_PICTURE, 4, 0}).size, 2);
    built.image.system.data[0xE44 + (size_t[]){0, 7, 8, 13}[_i]] ^= 0x40;
    ck_assert_uint_eq(eep_find(model->eep_layout, memory, first).size, 12);
}

END_TEST

START_TEST(a_table_that_grows_moves_and_the_macros_stay)
{
    begin("eDIPTFT43-A");
    put(KIND_MACRO, 1, 3, 'a');
    build();
    put(KIND_MACRO, 2, 5, 'b');
    build();
    assert_at(0x300, "01 02 090600");
    assert_at(0x600, "'bbbbb' 00 'aaa' 060600 030000 000600 050000 050600 010000 0100");
}

END_TEST

START_TEST(a_full_system_area_gives_way_to_the_directory)
{
    begin("eDIPTFT32-A");
    put(KIND_MACRO, 1, 0x8000 - 0x600 - 12 - 100 - 3 + (size_t)_i, 'a');
    put(KIND_MACRO, 2, 100, 'b');
    build();
    put(KIND_PICTURE, 1, 2, 'c');
    build();
    ck_assert_uint_eq(address_of(KIND_MACRO, 1), 0x60C);
    ck_assert_int_eq(address_of(KIND_MACRO, 2) >= 0x8000, _i);
    ck_assert_int_eq(strstr(buffer_text(&remark), "system area is full") != NULL, _i);
}

END_TEST

START_TEST(the_list_follows_the_data_if_the_system_area_is_full)
{
    begin("eDIPTFT32-A");
    put(KIND_MACRO, 1, 0x8000 - 0x600 - 12 - 14 + (size_t)_i, 'a');
    put(KIND_PICTURE, 1, 2, 'b');
    put(KIND_PICTURE, 2, 2, 'c');
    build();
    put(KIND_PICTURE, 1, 1, 'd');
    build();
    ck_assert_uint_eq(built.image.data.size, _i ? 4 + 14 : 4);
}

END_TEST

START_TEST(what_no_longer_fits_is_packed_afresh)
{
    four_pictures(1);
    put(KIND_PICTURE, 1, 32768 - 0xE30 - 20 - 14 - 2 + (size_t)_i, 'A');
    build();
    assert_remark(_i ? "the project no longer fits around what stays in place, by 1 byte; packing "
                       "afresh"
                     : "");
    ck_assert_uint_eq(address_of(KIND_PICTURE, 2), _i ? 0xE30 : 0xE38);
}

END_TEST

START_TEST(another_model_is_packed_afresh)
{
    four_pictures(2);
    begin("eDIPTFT43-A");
    put(KIND_PICTURE, 1, 0, 0);
    build();
    assert_remark("it is for an eDIPTFT32-A, not an eDIPTFT43-A; packing afresh");
    ck_assert_uint_eq(address_of(KIND_PICTURE, 2), 0x8000);
}

END_TEST

static const struct {
    const char *model;
    enum object_kind kind;
    const char *layout;
} layouts[] = {
    {"eDIPTFT43-A", KIND_TOUCH, "touch=10"},
    {"eDIPTFT43-A", KIND_BUTTON, "button=4"},
    {"eDIPTFT43-A", KIND_STRING, "string=15"},
    {"eDIP128-6", KIND_TOUCH, "touch=0xA30,menu=0x630"},
    {"eDIP128-6", KIND_TOUCH, "objects=0x1700"},
};

START_TEST(another_layout_is_packed_afresh)
{
    begin(layouts[_i].model);
    put(layouts[_i].kind, 1, 4, 'a');
    build_unread();
    build_unread();
    assert_remark("");
    ASSERT_OK(layout_parse(&layout, layouts[_i].layout, &error));
    build_unread();
    assert_remark("it has another layout; packing afresh");
    build_unread();
    assert_remark("");
    layout = layout_default();
    build_unread();
    assert_remark("it has another layout; packing afresh");
}

END_TEST

START_TEST(the_source_map_follows_a_macro_that_has_moved)
{
    struct kmc_project project;
    build_upload("eDIP240-7 \"test\"\nMacro: 1\n#DL\nMacro: 2\n#DI\n", &base);
    ck_assert(kmc_build_text(
        "p.kmc", span_of_text("eDIP240-7 \"test\"\nMacro: 1\n#DL\n#DS\nMacro: 2\n#DI\n"),
        &(struct kmc_options){.base = &base}, &project));
    ck_assert_ptr_null(source_map_find(&project.sources, 0xE30));
    ck_assert_uint_eq(source_map_find(&project.sources, 0xE33)->line, 6);
    ck_assert_uint_eq(source_map_find(&project.sources, 0xE39)->line, 4);
    kmc_project_free(&project);
}

END_TEST

/* Eight gaps and their list take 856 bytes, a fifth of 4280. Seven may take more. */
START_TEST(many_gaps_may_waste_a_fifth)
{
    const int gap_count = _i == 2 ? 7 : 8;
    begin("eDIP240-7");
    for (int i = 0; i < gap_count; i++) {
        put(KIND_PICTURE, i, _i == 2 ? 1000 : 100, 'a');
        put(KIND_MACRO, i, i > 0 ? 1 : 4280 - 0xE30 - 7 - 2 - (size_t)_i, 'b');
    }
    build();
    for (int i = 0; i < gap_count; i++)
        put(KIND_PICTURE, i, 0, 0);
    build();
    assert_remark(_i == 1 ? "8 gaps would make the image more than a fifth larger; packing afresh"
                          : "");
}

END_TEST

static void edit_at_random(uint64_t *seed)
{
    static const enum object_kind kinds[] = {KIND_PICTURE, KIND_FONT, KIND_MACRO, KIND_TOUCH};
    const enum object_kind kind = kinds[random_below(seed, COUNT_OF(kinds))];
    const int number = 1 + (int)random_below(seed, 15);
    const size_t size = 1 + random_below(seed, model->color ? 1800 : 300);
    put(kind, number, random_below(seed, 6) ? size : 0, (uint8_t)random_below(seed, 256));
}

static size_t fresh_size(void)
{
    struct image image = {0};
    ASSERT_OK(stored_pack(model, &layout, &objects, span_of_text("test"), &image, &error));
    const size_t size = image_size(&image);
    image_free(&image);
    return size;
}

START_TEST(a_chain_of_edits_keeps_the_objects_in_little_memory)
{
    uint64_t seed = (uint64_t)_i;
    int fresh_packs = 0;
    begin(model_at(_i)->name);
    for (int i = 0; i < 300; i++)
        edit_at_random(&seed);
    for (int i = 0; i <= 200; i++) {
        edit_at_random(&seed);
        build();
        fresh_packs += strstr(buffer_text(&remark), "afresh") != NULL;
        ck_assert_uint_le(image_size(&built.image), fresh_size() * 12 / 10);
    }
    ck_assert_int_le(fresh_packs, 10);
}

END_TEST

/* Puts the base into the display, and has the rig send the difference. */
static void prepare_difference(const char *setting, const char *value)
{
    prepare(model->name, 1);
    set(setting, value);
    switch_on();
    ASSERT_OK(sim_load(rig.sim, model, &base.image, &error));
    upload_free(&rig.upload);
    rig.upload = built;
    built = (struct upload){0};
    rig.options.old = &base;
}

START_TEST(a_difference_is_right_at_once_where_pages_are_erased)
{
    four_pictures(_i);
    put(KIND_PICTURE, 5, model->color ? 2000000 : 20000, 'e');
    build();
    put(KIND_PICTURE, 2, 0, 0);
    put(KIND_PICTURE, 6, 300, 'f');
    build();
    prepare_difference("erase-page", model->color ? "1024" : "256");
    assert_verified();
    ck_assert_uint_lt(rig.report.sent, model->color ? 4000 : 1200);
    ck_assert_ptr_null(strstr(buffer_text(&rig.notes), "again"));
}

END_TEST

/* One byte changes in each of so many blocks, and the checksum in one more. */
static void scatter_edits(int count, size_t size)
{
    begin("eDIPTFT43-A");
    put(KIND_PICTURE, 1, size, 'a');
    build();
    for (int i = 0; i < count; i++)
        objects.objects[0].bytes.data[2048 * i + 9] = 'b';
    build();
}

START_TEST(blocks_are_sent_while_they_are_cheap)
{
    static const struct {
        int count;
        size_t size;
    } limits[] = {{11, 100000}, {15, 2 << 20}};

    scatter_edits(limits[_i / 2].count + _i % 2, limits[_i / 2].size);
    ck_assert_int_eq(plan_choose_grain(&built, &base), _i % 2 ? GRAIN_BYTES : GRAIN_BLOCKS);
}

END_TEST

START_TEST(scattered_bytes_are_mended_in_blocks_where_pages_are_erased)
{
    scatter_edits(20, 200000);
    prepare_difference("erase-page", _i ? "512" : "0");
    assert_verified();
    ck_assert_uint_lt(rig.report.sent, _i ? 24000 : 1000);
    ck_assert_int_eq(strstr(buffer_text(&rig.notes), "in whole blocks") != NULL, _i);
}

END_TEST

START_TEST(a_weak_checksum_gets_no_difference)
{
    four_pictures(_i ? 1 : 2);
    put(KIND_PICTURE, 2, 4, 'B');
    build();
    prepare_difference("whole-checksum", NULL);
    ASSERT_OK(flash());
    ck_assert(holds_the_file());
    ck_assert_int_eq(rig.report.sent == rig.upload.file.size, _i);
    ck_assert_int_eq(strstr(buffer_text(&rig.notes), "too weak") != NULL, _i);
}

END_TEST

void add_rebase_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_edit_changes_no_byte, 0, 4);
    tcase_add_loop_test(tests, gaps_keep_their_bytes_and_the_smallest_is_filled, 0, 4);
    tcase_add_loop_test(tests, a_changed_object_stays_if_it_fits, 0, 4);
    tcase_add_loop_test(tests, a_renumbered_object_stays_and_its_copy_does_not_share, 0, 4);
    tcase_add_test(tests, objects_share_bytes_until_one_changes);
    tcase_add_loop_test(tests, the_list_of_gaps_ends_the_image, 0, 4);
    tcase_add_test(tests, a_table_that_grows_moves_and_the_macros_stay);
    tcase_add_loop_test(tests, a_full_system_area_gives_way_to_the_directory, 0, 2);
    tcase_add_loop_test(tests, the_list_follows_the_data_if_the_system_area_is_full, 0, 2);
    tcase_add_loop_test(tests, what_no_longer_fits_is_packed_afresh, 0, 2);
    tcase_add_test(tests, another_model_is_packed_afresh);
    tcase_add_loop_test(tests, another_layout_is_packed_afresh, 0, COUNT_OF(layouts));
    tcase_add_test(tests, the_source_map_follows_a_macro_that_has_moved);
    tcase_add_loop_test(tests, many_gaps_may_waste_a_fifth, 0, 3);
    tcase_add_loop_test(tests, a_chain_of_edits_keeps_the_objects_in_little_memory, 0, 4);
    tcase_add_loop_test(tests, a_difference_is_right_at_once_where_pages_are_erased, 0, 4);
    tcase_add_loop_test(tests, blocks_are_sent_while_they_are_cheap, 0, 4);
    tcase_add_loop_test(tests, scattered_bytes_are_mended_in_blocks_where_pages_are_erased, 0, 2);
    tcase_add_loop_test(tests, a_weak_checksum_gets_no_difference, 0, 2);
}
