/* The command table, typed commands, and replies. */
#include "lib/device/reference.h"
#include "lib/device/reply.h"
#include "tests/unit/support.h"

#include <string.h>

/* From the datasheets: each command's letters and its length in binary mode, with an empty string
 * or list. */
#define SHARED                                                                                     \
    "TP5 TC4 TS3 TR3 TA3 TE3 TV3 ZT3 DL3 DS3 DI3 GZ5 ZF4 ZZ5 ZW4 UZ5 UW4 BA5 BS4 BD5 MN4 MT4 MG5 " \
    "ME6 MA6 MJ6 MD8 MZ5 MS4 X3 AR4 AF4 AZ5 AW4 AB4 AA4 AI4 AS4 AQ4 AN4 AP5 AX4 AG4 AL5 YW5 YH4 "  \
    "YL4 YS4 SB4 SV3 SI3 KA4 "
#define MONO                                                                                       \
    SHARED                                                                                         \
    "DA3 DE3 DC3 DN3 CB3 CS7 CR3 CK5 QZ4 QL7 QI7 QM8 GV4 GP5 GD7 GW5 GR7 RL7 RS7 RI7 RM8 RO8 "     \
    "RR8 RT8 ZY4 ZV4 ZB4 ZL6 ZC6 ZR6 UV4 UB4 UI6 UL7 UC5 UH7 BR12 BL12 BO12 BU12 BZ4 NF4 NZ5 "     \
    "NY4 NW4 NT4 ND7 NN3 NP3 NS3 NM4 NA3 MM4 AE4 AY4 AT10 AK10 AU9 AJ9 AM11 AD8 AH7 AV6 @2 "
#define NEWER "TJ3 TI3 ZJ4 MP4 MB4 YE6 YR4 YA4 YI4 YD6 YZ4 Y@3 SJ3 "
#define TFT                                                                                        \
    SHARED NEWER "FT5 TW8 TQ3 FD5 FP7 DF4 FG5 GM4 GP7 GD11 GW7 GR11 GS7 GX5 GY5 RL11 RS11 RI11 "   \
                 "RF12 RC15 FM5 RM12 RO12 FR6 RE5 RR11 FZ5 ZY5 ZJ4 ZL8 ZC8 ZR8 ZB13 ST4 FU5 UX4 "  \
                 "UT4 UI8 UL0 UR3 UH11 FW5 WZ5 WW4 WX4 WT4 WI9 WD11 WY5 WC5 WN4 WP4 WF5 WM5 WL4 "  \
                 "FB6 BM4 BE4 BB4 BR15 BL15 BO15 BU15 BN4 FX5 BF4 BZ5 BY5 BW4 BX9 IP12 IA5 IN4 "   \
                 "IS4 ID5 FI5 IF4 IZ5 IY5 IW4 IX9 MX4 MC4 MV4 ML6 MU6 MK4 MW3 MR3 FE9 AE5 FC7 "    \
                 "AC7 FA5 AY5 AO5 AT14 AK14 AU10 AJ10 AD13 AH11 A+4 AV8 A@3 YM6 YX5 V@6 VA4 VD4 "  \
                 "VK7 VM5 VB5 V+5 VR4 FV6 VF5 VZ6 VY6 VW5 VE5 VS4 VT4 VG8 YN3 YP3 YB4 Y+4 "

static const char *const expected[] = {MONO NEWER "DO4 DK4 DG4 QR7 QE7 QP8 GB4 YM4 PD5 ", MONO, TFT,
                                       TFT "DO4 "};

static void assert_listed(const struct model *model, const struct command *command,
                          const char *list)
{
    struct buffer bytes = {0};
    struct buffer word = {0};
    struct call call;
    buffer_print(&bytes, "\033%s", command->letters);
    buffer_fill(&bytes, 0, command->operation == OP_TERMINAL_TEXT ? 0 : 40);
    buffer_print(&word, " %s%zu ", command->letters,
                 call_decode(model, buffer_span(&bytes), &call) == CALL_WHOLE ? call.bytes.size
                                                                              : 0);
    ck_assert_msg(strstr(list, buffer_text(&word)) != NULL, "%s: unexpected%s", model->name,
                  buffer_text(&word));
    ck_assert_ptr_eq(command_find(model->bits, span_of_text(command->letters)), command);
    buffer_free(&bytes);
    buffer_free(&word);
}

START_TEST(each_model_has_the_commands_of_its_datasheet)
{
    const struct model *model = model_at(_i);
    struct buffer list = {0};
    buffer_print(&list, " %s", expected[_i]);
    for (size_t index = 0; command_group_at(index); index++) {
        const struct command_group *group = command_group_at(index);
        for (size_t i = 0; i < group->count; i++)
            if (group->commands[i].models & model->bits)
                assert_listed(model, &group->commands[i], buffer_text(&list));
    }
    for (const char *word = expected[_i]; *word; word += strcspn(word, " ") + 1)
        ck_assert_msg(command_find(model->bits, span_of_text(word)) != NULL, "%s lacks %.2s",
                      model->name, word);
    buffer_free(&list);
}

END_TEST

/* From the datasheets' rows and lists of revisions: the letters, and the version without its dot.
 */
static const char *const late_commands[] = {
    "",
    "TS12 TR12 MD11 MZ11 MS11 AQ12 AG13 YW16 SI13 KA13 ",
    "GS12 GX12 GY12 ZB12 ST12 UR12 VM11 ",
    "GS15 GX15 GY15 ZB12 ST15 UR15 IP14 IA14 IN14 IS14 ID14 FI14 IF14 IZ14 IY14 IW14 IX14 A+14 "
    "YE14 YD11 YX11 VM11 V+14 Y+14 ",
};

START_TEST(late_commands_name_their_firmware)
{
    const struct model *model = model_at(_i);
    struct buffer list = {0};
    for (size_t index = 0; command_group_at(index); index++) {
        const struct command_group *group = command_group_at(index);
        for (size_t i = 0; i < group->count; i++) {
            const struct command *command = &group->commands[i];
            const struct command_novelty *since = command_since(model, command);
            if (!since || !(command->models & model->bits))
                continue;
            buffer_print(&list, "%s%d ", command->letters, since->firmware);
            ck_assert_int_le(since->firmware, model->firmware);
            ck_assert(firmware_has(model, since->firmware, command->letters));
            ck_assert(!firmware_has(model, since->firmware - 1, command->letters));
        }
    }
    ck_assert_str_eq(buffer_text(&list), late_commands[_i]);
    buffer_free(&list);
}

END_TEST

START_TEST(the_reference_shows_the_firmware)
{
    struct buffer text = {0};
    ck_assert(reference_entry(NULL, "GX", &text) && reference_entry(NULL, "AQ", &text));
    assert_contains(buffer_text(&text), "left.\n    Only since firmware V1.2.\n");
    assert_contains(buffer_text(&text), "left.\n    Only since firmware V1.5.\n");
    assert_contains(buffer_text(&text), "With mode 2, only since firmware V1.2.");
    buffer_free(&text);
}

END_TEST

static const char *const replies[][2] = {
    {"1B 'A' 01 05", "touch code=5"},
    {"1B 'B' 02 01 32", "bargraph number=1 value=50"},
    {"1B 'F' 02 01 32", "instrument number=1 value=50"},
    {"1B 'N' 01 02", "menu item=2"},
    {"1B 'T' 00", "menu-request"},
    {"1B 'P' 01 FE", "port value=254"},
    {"1B 'M' 01 07", "matrix-key number=7"},
    {"1B 'H' 03 01 0A 14", "touch-area action=press x=10 y=20"},
    {"1B 'H' 05 02 2C01 1400", "touch-area action=drag x=300 y=20"},
    {"1B 'X' 02 09 01", "switch code=9 value=1"},
    {"1B 'G' 02 01 09", "radio-group group=1 code=9"},
    {"1B 'Y' 02 00 FF", "input number=0 value=255"},
    {"1B 'D' 03 02 8813", "analog channel=2 millivolts=5000"},
    {"1B 'W' 04 01 '1.5'", "analog-text channel=1 text=\"1.5\""},
    {"1B 'V' 03 'EA' 00", "version text=\"EA\""},
    {"1B 'J' 03 22 84 07", "project text=\"\\\"ä\\u0007\""},
    {"1B 'I' 0E F0 80 0D 'B' '++' 0100 0100 3412 CDAB",
     "info width=240 height=128 firmware=13 revision=66 touch=0x2B2B rom_checksum=0x0001 "
     "rom_checksum_due=0x0001 checksum=0x1234 checksum_due=0xABCD"},
    {"1B 'A' 02 05 06", "touch code=5"},
    {"1B 'AAS'", "data text=\"\\u001bAAS\" hex=1B414153"},
    {"1B 'UL' 0000 0801 FF", "hard-copy size=3"},
    {"{\"type\":\"touch\",\"code\":5}", NULL},
};

START_TEST(every_reply_is_decoded)
{
    const bool json = !replies[_i][1];
    const struct span bytes = hex(replies[json ? 0 : _i][0]);
    const struct model *model = model_find("eDIP240-7");
    struct charset charset;
    struct reply reply;
    struct buffer line = {0};
    charset_load_display(&charset);
    ck_assert(reply_next(model, bytes, false, &reply) && reply.size == bytes.size);
    reply_describe(&reply, &charset, json, &line);
    ck_assert_str_eq(buffer_text(&line), replies[_i][!json]);
    ck_assert(reply.type->kind == REPLY_DATA ||
              !reply_next(model, span_part(bytes, 0, bytes.size - 1), false, &reply));
    buffer_free(&line);
}

END_TEST

void add_device_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_model_has_the_commands_of_its_datasheet, 0, model_count());
    tcase_add_loop_test(tests, late_commands_name_their_firmware, 0, model_count());
    tcase_add_test(tests, the_reference_shows_the_firmware);
    tcase_add_loop_test(tests, every_reply_is_decoded, 0, COUNT_OF(replies));
}
