/* The boundaries of an upload's plan and verdict, and of what is reported about a file. */
#include "lib/device/command.h"
#include "lib/device/stored.h"
#include "lib/flash/plan.h"
#include "lib/flash/verdict.h"
#include "tests/unit/rig.h"

START_TEST(a_gap_of_32_equal_bytes_parts_two_pieces)
{
    uint8_t bytes[40] = {1};
    struct upload_record record = {.data = {bytes, sizeof bytes}};
    const struct upload upload = {.records = &record, .record_count = 1};
    struct upload old = {.format = FORMAT_EEP};
    struct plan plan;
    buffer_fill(&old.image.system, 0, sizeof bytes);
    bytes[32 + _i] = 1;
    ASSERT_OK(plan_make(&upload, &old, GRAIN_BYTES, &plan, &error));
    ck_assert(plan.count == (size_t)(1 + _i) && plan.bytes == (_i ? 2 : 33));
    plan_free(&plan);
    bytes[32 + _i] = 0;
    buffer_truncate(&old.image.system, sizeof bytes - 1);
    ASSERT_OK(plan_make(&upload, &old, GRAIN_BYTES, &plan, &error));
    ck_assert(plan.count == 2 && plan.pieces[1].offset == 39);
    plan_free(&plan);
    upload_free(&old);
}

END_TEST

START_TEST(the_data_area_begins_at_32_kb)
{
    struct upload upload = {.format = FORMAT_DF};
    buffer_fill(&upload.image.system, 1, 0x8000);
    buffer_u8(&upload.image.data, 2);
    assert_bytes(upload_bytes_at(&upload, 0x7FFF), "01");
    assert_bytes(upload_bytes_at(&upload, 0x8000), "02");
    upload_free(&upload);
}

END_TEST

START_TEST(a_file_fits_up_to_the_last_byte)
{
    const struct identity identity = {
        .model = model_find("eDIP240-7"), .has_memory = true, .memory_kb = 1};
    struct upload upload = {0};
    buffer_fill(&upload.image.system, 0, 1024);
    ASSERT_OK(verdict_fits(&identity, identity.model, &upload, 0, &error));
    buffer_u8(&upload.image.system, 0);
    ASSERT_FAILS(verdict_fits(&identity, identity.model, &upload, 0, &error), "needs 1025 bytes");
    upload_free(&upload);
}

END_TEST

START_TEST(a_command_is_too_new_for_the_version_before_its_own)
{
    const struct model *model = model_find("eDIP240-7");
    const int since = command_since(model, command_find(model->bits, hex("'SI'")))->firmware;
    struct buffer list = {0};
    build_upload("eDIP240-7 \"\"\nMacro 1\n#SI", &rig.upload);
    verdict_list_too_new(&(struct identity){.model = model, .firmware = since}, &rig.upload, &list);
    ck_assert_uint_eq(list.size, 0);
    verdict_list_too_new(&(struct identity){.model = model, .firmware = since - 1}, &rig.upload,
                         &list);
    assert_contains(buffer_text(&list), "#SI");
    buffer_free(&list);
}

END_TEST

START_TEST(a_failed_verification_names_its_likeliest_cause)
{
    const struct identity before = {.model = model_find("eDIP128-6")};
    const struct identity after = {.has_checksum = true, .checksum = 1};
    const struct upload known = {.soundness = SOUND_IMAGE};
    const struct upload foreign = {.soundness = SOUND_CHECKSUM};
    ASSERT_FAILS(verdict_explain(&before, &before, &known, &error), "no longer reports");
    ASSERT_FAILS(verdict_explain(&before, &after, &known, &error), "may expect another");
    ASSERT_FAILS(verdict_explain(&before, &after, &foreign, &error), "the file has another");
    ASSERT_FAILS(identity_require_model(&after, &error), "not supported");
}

END_TEST

static bool send_as_is(struct link *link)
{
    return flash_as_is(link, &rig.upload, &rig.options, &rig.report, &error);
}

START_TEST(only_a_file_with_a_sound_checksum_is_verified)
{
    prepare("eDIP240-7", 100);
    rig.upload.soundness = (enum soundness)_i;
    ASSERT_OK(with_link(send_as_is));
    ck_assert_int_eq(rig.report.outcome, _i >= SOUND_CHECKSUM ? FLASH_VERIFIED : FLASH_UNVERIFIED);
    ck_assert_int_eq(rig.report.planned == rig.upload.file.size, _i == SOUND_NOTHING);
    rig.options.protect_line = LINE_RTS;
    assert_refused(FAILURE_USAGE, "no modem lines");
}

END_TEST

START_TEST(a_file_is_opened_only_as_what_it_is)
{
    static const struct {
        struct upload_target target;
        bool damaged;
        const char *words;
    } files[] = {
        {{FORMAT_EEP, "eDIP128-6", 128}, true, "the file is damaged"},
        {{FORMAT_EEP, "eDIP999-9", 128}, true, "the file is damaged"},
        {{FORMAT_EEP, "eDIP999-9", 128}, false, "--as-is sends any file"},
        {{FORMAT_EEP, "eDIPTFT43-A", 128}, false, "not those of an eDIPTFT43-A"},
    };

    const struct model *model = NULL;
    struct buffer file = {0};
    struct upload upload;
    prepare("eDIP240-7", 100);
    ASSERT_OK(upload_write(&files[_i].target, hex(""), &rig.upload.image, &file, &error));
    file.data[file.size - 20] ^= files[_i].damaged;
    ASSERT_FAILS(stored_open_upload(&file, &upload, &model, &error), files[_i].words);
    upload_free(&upload);
}

END_TEST

void add_flash_edge_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_gap_of_32_equal_bytes_parts_two_pieces, 0, 2);
    tcase_add_test(tests, the_data_area_begins_at_32_kb);
    tcase_add_test(tests, a_file_fits_up_to_the_last_byte);
    tcase_add_test(tests, a_command_is_too_new_for_the_version_before_its_own);
    tcase_add_test(tests, a_failed_verification_names_its_likeliest_cause);
    tcase_add_loop_test(tests, only_a_file_with_a_sound_checksum_is_verified, 0, 4);
    tcase_add_loop_test(tests, a_file_is_opened_only_as_what_it_is, 0, 4);
}
