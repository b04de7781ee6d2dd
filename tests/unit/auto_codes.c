/* AutoCodeTable: the codes that it chooses, and the fonts that hold them. */
#include "formats/base/utf8.h"
#include "lib/device/stored.h"
#include "tests/unit/support.h"

#include <string.h>

#define TFT "eDIPTFT43-A \"\"\n"
#define FONT "WinFont 9, \"Liberation Sans\", 0, 0, 32-127, 24\n"

static struct kmc_project project;
static struct buffer messages;
static struct buffer source;

static void keep(void *context, const struct kmc_diagnostic *diagnostic)
{
    (void)context;
    buffer_print(&messages, "%zu:%zu: %s\n", diagnostic->line, diagnostic->column,
                 diagnostic->text);
}

static bool build_with(const char *text, const char *definition)
{
    const struct kmc_options options = {
        .definitions = &definition, .definition_count = definition != NULL, .report = keep};
    kmc_project_free(&project);
    buffer_truncate(&messages, 0);
    return kmc_build_text("tests/unit/data/main.kmc", span_of_text(text), &options, &project);
}

static void build(const char *text)
{
    ck_assert_msg(build_with(text, NULL), "%s", buffer_text(&messages));
}

static struct span bytes_of(enum object_kind kind, int number, int page)
{
    const struct object *object =
        objects_find(&project.objects, (struct object_id){kind, number, page});
    ck_assert_ptr_nonnull(object);
    return buffer_span(&object->bytes);
}

/* The width of a glyph of font 9; 0 if there is none. */
static int width_at(int page, int code)
{
    struct frame_set font = {0};
    ASSERT_OK(stored_read(project.model, KIND_FONT, bytes_of(KIND_FONT, 9, page), &font, &error));
    const int width = frames_get(&font, code) ? frames_get(&font, code)->width : 0;
    frames_free(&font);
    return width;
}

START_TEST(a_character_gets_its_dos_code_or_a_free_one)
{
    static const char *const rows[][2] = {
        {"String 1 \"aé°€ß|\"", "61 82 F8 80 E1 7C"},
        {"String 1 \"ДаД\"", "B0 B1 B0"},
        {"String 1 \"Д\"\nString 2 \"░▒\"", "B2"},               /* later text keeps its codes */
        {"String 1 \"Д\",176", "B1 B0"},                         /* and so does a number */
        {"String 1 \"Дé\"\nMacro 1\n#ST 176\n#ST 130", "B1 B2"}, /* the codes of #ST are avoided */
        {"!S! = \"Д\"\nC = 'Ж'\nString 1 !S!,C,!S!", "B0 B1 B0"},
        {"CodeTable 1\n'→' = 200\n'é' = 65\nString 1 \"→é\"", "C8 82"},
        {"String 2 \"é\"\nAutoCodeTable 0\nString 1 \"é\"", "E9"},
        {"AutoCodeTable = 7\nString 1 AutoCodeTable,\"é\"", "07 82"},
        {"Picture 1 <corner.blh>\nMacro 1\n#ZL 9/(PICTURE_W(1)-16),0,\"Ж\"\nString 1 \"ДЖ\"",
         "B1 B0"},
    };
    buffer_print(&source, TFT "AutoCodeTable\n%s\n", rows[_i][0]);
    build(buffer_text(&source));
    assert_bytes(bytes_of(KIND_STRING, 1, 0), rows[_i][1]);
}

END_TEST

START_TEST(a_definition_gets_the_same_codes)
{
    ck_assert(build_with(TFT "AutoCodeTable\n" FONT "!T! = \"x\"\nString 1 !T!\n", "T=\"Щé\""));
    assert_bytes(bytes_of(KIND_STRING, 1, 0), "B0 82");
    ck_assert_int_gt(width_at(0, 0xB0), 0);
}

END_TEST

START_TEST(a_font_holds_what_is_typed_after_it)
{
    build(TFT "AutoCodeTable\nWinFont 9, \"Liberation Sans\", 0, 0, 48-57 + 246, 24\n"
              "W = STRING_W(\"ШгA\", STRING_P(1,1,0,0,0,0), 9)\nString 1 \"Шг\",W\n");
    ck_assert(width_at(0, 0xB0) > 2 * width_at(0, 0xB1) && width_at(0, 0xB1) > 0);
    ck_assert_int_eq(bytes_of(KIND_STRING, 1, 0).data[2],
                     width_at(0, 0xB0) + width_at(0, 0xB1) + width_at(0, 'A'));
    ck_assert(width_at(0, 0x94) > 0 && width_at(0, 246) == 0); /* the range's ö has moved */
    ck_assert(width_at(0, '7') > 0 && width_at(0, 'B') == 0);
}

END_TEST

START_TEST(a_font_before_the_directive_is_left_alone)
{
    build(TFT FONT "AutoCodeTable\nString 1 \"Ш\"\n");
    ck_assert_int_eq(width_at(0, 0xB0), 0);
}

END_TEST

START_TEST(icons_keep_their_codes)
{
    build(TFT
          "AutoCodeTable\nWinFont 9, \"Liberation Sans\", -176, 0, $2192, 24\nString 1 \"Ш\"\n");
    assert_bytes(bytes_of(KIND_STRING, 1, 0), "B1");
    ck_assert(width_at(0, 0xB0) > 0 && width_at(0, 0xB1) > 0);
}

END_TEST

static void add_string(int page, uint32_t first, int count)
{
    buffer_print(&source, "String 1[%d] \"", page);
    for (int i = 0; i < count; i++)
        utf8_add(&source, first + (uint32_t)i);
    buffer_print(&source, "\"\n");
}

START_TEST(the_130th_character_is_an_error)
{
    buffer_print(&source, "%s \"\"\nAutoCodeTable\n", _i / 2 ? "eDIP240-7" : "eDIPTFT43-A");
    buffer_print(&source, "Macro 1\n#ZL 0,0,\"");
    for (uint32_t i = 0; i < 129 + (uint32_t)_i % 2; i++)
        utf8_add(&source, 0x400 + i);
    buffer_print(&source, "\"\n");
    ck_assert_int_eq(build_with(buffer_text(&source), NULL), _i % 2 == 0);
    if (_i % 2) {
        assert_contains(buffer_text(&messages), "4:139: too many different characters");
        assert_contains(buffer_text(&messages), _i / 2 ? "has no pages" : "on a page of its own");
    }
}

END_TEST

START_TEST(a_definition_with_too_many_characters_gets_its_models_remedy)
{
    buffer_print(&source, "TEXT=\"");
    for (uint32_t i = 0; i < 130; i++)
        utf8_add(&source, 0x100 + i);
    buffer_u8(&source, '"');
    ck_assert(!build_with(TFT "AutoCodeTable\nString 1 !TEXT!\n", buffer_text(&source)));
    assert_contains(buffer_text(&messages), "on a page of its own");
}

END_TEST

START_TEST(pages_share_codes_when_they_must)
{
    buffer_print(&source, TFT "AutoCodeTable\n" FONT "%s",
                 _i ? "WinFont 9[2], \"Liberation Sans\", 0, 0, 32-127, 24\n" : "");
    add_string(0, 0x2190, 1);
    add_string(1, 0x400, 96);
    add_string(2, 0x100, 96);
    build(buffer_text(&source));
    const struct span cyrillic = bytes_of(KIND_STRING, 1, 1);
    ck_assert(span_equal(cyrillic, bytes_of(KIND_STRING, 1, 2)));
    const int code = cyrillic.data[0x429 - 0x400]; /* Щ on one page, ĩ on the other */
    ck_assert(width_at(0, code) == 0 && width_at(1, code) > width_at(2, code) &&
              width_at(2, code) > 0);
    for (int page = 0; page < 3; page++)
        ck_assert(width_at(page, 0xB0) > 0 && width_at(page, 'a') > 0);
    ck_assert_ptr_null(objects_find(&project.objects, (struct object_id){KIND_FONT, 9, 3}));
    ck_assert_uint_eq(project.objects.count, 6);
}

END_TEST

START_TEST(the_host_gets_the_table)
{
    struct buffer header = {0};
    build(TFT "AutoCodeTable\nString 1 \"Дé\"\n");
    kmc_write_header(&project, &(struct upload){0}, "p.h", &header);
    assert_contains(buffer_text(&header),
                    "#define EDIPC_U0414 \"\\260\"\n#define EDIPC_CODE_COUNT 2\n"
                    "#define EDIPC_CODE_TABLE { \\\n    {0x00E9, 0x82}, \\\n    {0x0414, 0xB0}, "
                    "\\\n    {0, 0}}\n");
    ck_assert(kmc_code_of(&project, 0x414) == 0xB0 && kmc_code_of(&project, 0xF6) == 0x94);
    ck_assert(kmc_code_of(&project, 0x2591) == -1 && kmc_code_of(&project, 0x415) == -1);
    buffer_free(&header);
}

END_TEST

void add_auto_code_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_character_gets_its_dos_code_or_a_free_one, 0, 10);
    tcase_add_test(tests, a_definition_gets_the_same_codes);
    tcase_add_test(tests, a_font_holds_what_is_typed_after_it);
    tcase_add_test(tests, a_font_before_the_directive_is_left_alone);
    tcase_add_test(tests, icons_keep_their_codes);
    tcase_add_loop_test(tests, the_130th_character_is_an_error, 0, 4);
    tcase_add_test(tests, a_definition_with_too_many_characters_gets_its_models_remedy);
    tcase_add_loop_test(tests, pages_share_codes_when_they_must, 0, 2);
    tcase_add_test(tests, the_host_gets_the_table);
}
