/* The compiler's boundaries, each from both sides. */
#include "tests/unit/support.h"

#include <string.h>

#define MONO "eDIP240-7 \"\"\n"
#define SMALL "eDIP128-6 \"\"\n"
#define TFT "eDIPTFT43-A \"\"\n"
#define IN_MONO MONO "Macro 1\n"
#define IN_TFT TFT "Macro 1\n"
#define WINFONT MONO "WinFont 1 \"DejaVu Sans\" "
#define FONTS TFT "Font 0 <tiny.fxt>\nFont 255[15] <tiny.fxt>\n"

enum {
    QUIET = 1 << WARNING_UNCONFIRMED_LAYOUT | 1 << WARNING_FONT_SUBSTITUTE | 1 << WARNING_FORMAT |
            1 << WARNING_MISSING_DEFAULT
};

static struct buffer source;
static struct buffer messages;
static struct kmc_project project;

static void keep_message(void *context, const struct kmc_diagnostic *diagnostic)
{
    (void)context;
    buffer_print(&messages, "%s: %s\n", diagnostic->is_error ? "error" : "warning",
                 diagnostic->text);
}

/* Builds `source` and empties it. With no `words`, the build must be silent. */
static void expect(const char *words)
{
    const struct kmc_options options = {
        .warnings = (KMC_DEFAULT_WARNINGS | 1 << WARNING_SCREEN_EDGE) & ~QUIET,
        .report = keep_message};
    kmc_project_free(&project);
    buffer_truncate(&messages, 0);
    const bool built =
        kmc_build_text("tests/unit/data/main.kmc", buffer_span(&source), &options, &project);
    const char *said = buffer_text(&messages);
    ck_assert_msg(words ? strstr(said, words) != NULL : !*said, "%.200s: '%.300s', not '%s'",
                  buffer_text(&source), said, words ? words : "");
    ck_assert(built == !strstr(said, "error: "));
    buffer_truncate(&source, 0);
}

static void expect_of(const char *text, const char *words)
{
    buffer_append(&source, span_of_text(text));
    expect(words);
}

static void repeat(const char *text, int count)
{
    for (int i = 0; i < count; i++)
        buffer_append(&source, span_of_text(text));
}

// clang-format off
/* The number goes between the two texts. */
static const struct {
    const char *before;
    int64_t least;
    int64_t most;
    const char *after;
    const char *words;
} ranges[] = {
    {MONO "Macro ", 0, 255, "", "the number must be 0 to 255"},
    {MONO "Font ", 1, 15, " <tiny.fxt>", "the number must be 1 to 15"},
    {TFT "Font ", 0, 255, " <tiny.fxt>", "the number must be 0 to 255"},
    {TFT "Macro 1[", 0, 15, "]", "the page must be 0 to 15"},
    {MONO "Macro 1[", 0, 0, "]", "page"},
    {MONO "CodeTable ", 0, 255, "", "number must be 0 to 255"},
    {MONO "CodeTable 1\n\"a\" = ", 0, 255, "", "must be 0 to 255"},
    {MONO "COM1: ", 0, 4000000, "", "the baud rate must be 0 to 4000000"},
    {MONO "RS485ADR ", 0, 255, "", "the address must be 0 to 255"},
    {MONO "MaxSize ", 1, 16384, ",1", "the width must be 1 to 16384"},
    {MONO "MaxSize 1,", 1, 16384, "", "the height must be 1 to 16384"},
    {MONO "MaxSize 1,1,", 0, 1, "", "flag must be 0 to 1"},
    {MONO "LogFontWidth ", 0, 255, "", "columns must be 0 to 255"},
    {MONO "ExportOverview ", 0, 3, "", "must be 0 to 3"},
    {MONO "ExportWinFont ", 0, 1, "", "must be 0 to 1"},
    {MONO "ExportMacro ", 0, 3, "", "must be 0 to 3"},
    {MONO "Memory ", 4, 64, "", "kB of memory"},
    {SMALL "Memory ", 6, 64, "", "kB of memory"},
    {TFT "Memory ", 2, 4128, "", "kB of memory"},
    {MONO "Memory ", 1, 65535, "\nMemory 32", "must be 1 to 65535"},
    {TFT "Dithering ", 0, 3, "", "Dithering takes 0 to 3"},
    {TFT "MakeTransparent ", 0, 9, "", "takes 0 to 9"},
    {TFT "RemoveBorder ", 0, 4, "", "takes 0 to 4"},
    {TFT "AlphaThreshold ", 0, 255, "", "takes 0 to 255"},
    {TFT "DoGamma ", 0, 1, "", "takes 0 to 1"},
    {TFT "DoRLE ", 0, 2, "", "takes 0 to 2"},
    {TFT "Compress ", 0, 1, "", "takes 0 to 1"},
    {TFT "MaxColorDepth ", 1, 1, "", "takes 1, 4, 8 or 16"},
    {TFT "MaxColorDepth ", 4, 4, "", "takes 1, 4, 8 or 16"},
    {TFT "MaxColorDepth ", 8, 8, "", "takes 1, 4, 8 or 16"},
    {TFT "MaxColorDepth ", 16, 16, "", "takes 1, 4, 8 or 16"},
    {MONO "A = ", INT32_MIN, UINT32_MAX, "", "does not fit in 32 bits"},
    {MONO "A = 4294967295+", -2147483648LL, 0, "", "the result does not fit in 32 bits"},
    {MONO "A = 1<<", 0, 31, "", "only by 0 to 31"},
    {MONO "A = 1>>", 0, 31, "", "only by 0 to 31"},
    {MONO "A = COS(0,", -INT32_MAX, INT32_MAX, ")", "does not fit in 32 bits"},
    {MONO "!A! = ", 0, 255, "", "does not fit in one byte"},
    {MONO "!A! = !STR(1,", -255, 255, ")!", "digits must be -255 to 255"},
    {MONO "A = STRING_P(", 1, 8, ",1,0,0,0,0)", "the x zoom must be 1 to 8"},
    {MONO "A = STRING_P(1,", 1, 8, ",0,0,0,0)", "the y zoom must be 1 to 8"},
    {MONO "A = STRING_P(1,1,", 0, 15, ",0,0,0)", "the width must be 0 to 15"},
    {MONO "A = STRING_P(1,1,0,", 0, 15, ",0,0)", "the height must be 0 to 15"},
    {MONO "A = STRING_P(1,1,0,0,", 0, 255, ",0)", "the space must be 0 to 255"},
    {MONO "A = STRING_P(1,1,0,0,0,", 0, 255, ")", "the code must be 0 to 255"},
    {FONTS "A = STRING_W(\"A\",0,0,", 0, 15, ")", "needs font 0"},
    {FONTS "A = STRING_W(\"A\",0,", 255, 255, ",15)", "not defined above"},
    {IN_MONO "#X ", 0, 255, "", "which is one byte (0 to 255)"},
    {IN_MONO "#SB ", 0, 255, "", "does not fit in one byte"},
    {IN_MONO "#GZ 1,", 1, 15, "", "warning: height of #GZ is"},
    {IN_MONO "#GP ", 0, 239, ",0", "of #GP"},
    {IN_MONO "#GP 0,", 0, 127, "", "of #GP"},
    {IN_TFT "#GP ", 0, 479, ",0", "outside the screen (0 to 479)"},
    {IN_TFT "#GP 0,", 0, 271, "", "outside the screen (0 to 271)"},
    {IN_TFT "#DO 1\n#GP 0,", 0, 479, "", "outside the screen (0 to 479)"},
    {IN_TFT "#DO 2\n#GP 0,", 0, 271, "", "outside the screen (0 to 271)"},
    {IN_TFT "#GX 1,0,", 0, 271, "", "outside the screen (0 to 271)"},
    {IN_TFT "#DF ", 0, 32, "", "colour of #DF"},
    {IN_TFT "#DF ", 255, 255, "", "colour of #DF"},
    {IN_TFT "#V@ 1,", 0, 5500, "", "millivolts of #V@"},
    {IN_MONO "Macro 2\nMacro 3\n#MA 2,", 1, 3, ",0", "is not defined"},
    {WINFONT "0,", 0, 15, ",65,8", "the style must be 0 to 15"},
    {TFT "WinFont 1 \"DejaVu Sans\" 0,0,46,", 4, 480, "", "the height must be 4 to 480"},
    {WINFONT "0,0,254-", 254, 255, ",8", "error: "},
};

/* The middle text may come this often, and no more. */
static const struct {
    const char *before;
    const char *middle;
    int most;
    const char *after;
    const char *words;
} counts[] = {
    {IN_MONO "Bytes \"", "x", 32768 - 0xE30 - 2, "\"", "the 32 kB of memory by 1 byte"},
    {IN_MONO "Memory 64\nBytes \"", "x", 65536 - 0xE30 - 2, "\"", "the 64 kB of memory by 1 byte"},
    {SMALL "Macro 1\nBytes \"", "x", 65536 - 0x165C - 2, "\"", "the 64 kB of memory by 1 byte"},
    {IN_TFT "Memory 64\nBytes \"", "x", 32768, "\"", "the 64 kB of memory by 1 byte"},
    {IN_TFT "Memory 32\nBytes \"", "x", 32768 - 0x600 - 6, "\"", "of memory by 31227 bytes"},
    {IN_MONO "#SB 0", ",0", 254, "", "the count of 256 does not fit"},
    {IN_TFT "#GX 1", ",0", 255, "", "the count of 256 does not fit"},
    {MONO "!A! = \"", "x", 65535, "\"", "limit of 65535 bytes"},
    {MONO, "a", 255, " = 1", "limit of 255 characters"},
    {MONO "Path <", "a", 1024, ">", "limit of 1024 characters"},
    {MONO "A = ", "~", 100, "1", "limit of 100 levels"},
    {MONO "A = MAX(1", ",1", 63, ")", "MAX takes 1 to 64 arguments"},
    {WINFONT "0,0,", "65,", 255, "8", "limit of 256 ranges"},
};

static const struct {
    const char *accepted;
    const char *refused;
    const char *words;
} pairs[] = {
    {IN_TFT "#GP 0,0", IN_TFT "#GP -32768,0", "warning: x of #GP is -32768"},
    {IN_TFT "#GP 0,0", IN_TFT "#GP -32769,0", "error: -32769 does not fit"},
    {IN_TFT "#GP 0,0", IN_TFT "#GP 32767,0", "warning: x of #GP is 32767"},
    {IN_TFT "#GP 0,0", IN_TFT "#GP 65535,0", "is -1, outside the screen"},
    {IN_TFT "#GP 0,0", IN_TFT "#GP 65536,0", "error: 65536 does not fit"},
    {IN_TFT "#V@ 1,0", IN_TFT "#V@ 1,-1", "error: -1 does not fit"},
    {IN_MONO "#GP 0,0", IN_MONO "#GP 0", "too few parameters"},
    {IN_MONO "#GP 0,0", IN_MONO "#GP 0,0,0", "too many parameters"},
    {IN_MONO "#ZL 0,0,\"\"", IN_MONO "#ZL 0,0", "too few parameters"},
    {IN_MONO "#AT 0,0,9,9,0,0", IN_MONO "#ZL 0,\"ab\"", "too few parameters before the string"},
    {IN_TFT "#VE 1,\"ab\"", IN_TFT "#VE \"ab\"", "warning: channel of #VE is missing"},
    {IN_TFT "#VE 1,\"a\"", IN_TFT "#VE \"a\"", "too few parameters before the string"},
    {IN_MONO "#X \"a\"", IN_MONO "#X \"ab\"", "is a number, not a string"},
    {IN_TFT "#GX 1,'a'", IN_TFT "#GX 1,\"a\"", "expected a coordinate"},
    {IN_MONO "#DL", MONO "#DL", "outside any macro"},
    {IN_MONO "#DL", IN_MONO "#", "the command's letters"},
    {IN_MONO, "Macro 1", "the model must be named first"},
    {MONO MONO, MONO TFT, "already for the eDIP240-7"},
    {"eDIP240-7 26", "eDIP240-7 27", "cannot hold NUL or ESC"},
    {"eDIP240-7 1", "eDIP240-7 0", "cannot hold NUL or ESC"},
    {MONO "BrownOutMacro", MONO "WakeupPinMacro", "has no WakeupPinMacro"},
    {SMALL "WakeupI2CMacro", TFT "WakeupPinMacro", "has no WakeupPinMacro"},
    {SMALL "PortMacro 1", MONO "PortMacro 1", "cannot store port macros"},
    {MONO "MenuMacro 1", TFT "MenuMacro 1", "cannot store menu macros"},
    {TFT "Raw analog 1 <tiny.fxt>", TFT "Raw system 1 <tiny.fxt>", "no kind of object"},
    {TFT "String 1 \"\"", TFT "String 1", "expected the string"},
    {IN_TFT "#DL\nMacro 1[1]", IN_TFT "#DL\nMacro 1[0]", "macro 1 is defined twice"},
    {IN_TFT "#MN 2\nMacro 2[15]", IN_TFT "#MN 2", "macro 2 is not defined"},
    {IN_TFT "#GM 0", IN_TFT "#GM 1", "pattern 1 is not defined"},
    {IN_TFT "#ST 1\n#ZL 0,0,1", IN_TFT "#ST 1\n#ZL 0,0,1,2", "string 2 is not defined"},
    {FONTS "Macro 1\n#ZF 0\n#ZL 0,0,32", FONTS "Macro 1\n#ZF 0\n#ZL 0,0,33", "code 33 ('!')"},
    {MONO "A = 1", MONO "A = ‘", "is a curly quote"},
    {MONO "A = 1", MONO "A = ‟", "is a curly quote"},
    {MONO "A = 1", MONO "A = ‗", "not the character U+2017"},
    {MONO "A = 1", MONO "A = †", "not the character U+2020"},
    {MONO "A = 1", MONO "A = ‐", "is a typographic dash"},
    {MONO "A = 1", MONO "A = ―", "is a typographic dash"},
    {MONO "A = 1", MONO "A = \xE2\x80\x8F", "not the character U+200F"},
    {MONO "A = 1", MONO "A = ‖", "not the character U+2016"},
    {MONO "!A! = 1", MONO "!1! = 1", "expected a name"},
    {MONO "A = 1", MONO "A.B = 1", "expected '='"},
    {MONO "Path <a>", MONO "Path a>", "expected a file name"},
    {MONO "Macro 1", MONO "Macro", "expected the number"},
    {TFT "Layout \"touch=9\"", TFT "Layout xtouch=9x", "expected text in quotes"},
    {TFT "Layout \"touch=9\"", TFT "Layout \"touch=\"", "expected KIND=SLOT"},
    {TFT "Layout \"touch=9\"", TFT "Layout \"touch=9x\"", "expected KIND=SLOT at 'touch=9x'"},
    {TFT "Layout \"touch=7\"", TFT "Layout \"touch=-1\"", "cannot go in slot -1"},
    {TFT "Layout \"string=9\"", TFT "Layout \"button=7\"", "cannot go in slot 7, only in 3 or 4"},
    {TFT "Layout \"button=4\"", TFT "Layout \"string=4\"", "only in 7 or 9 to 15"},
    {SMALL "Layout \"bit=none\"", MONO "Layout \"bit=none\"", "cannot be given addresses"},
    {SMALL "BitMacro 1\n#DL", SMALL "Layout \"bit=none\"\nBitMacro 1\n#DL", "no place for bit"},
    {TFT "Raw macro 1 <tiny.fxt>", TFT "Raw nothing 1 <tiny.fxt>", "no kind of object"},
    {TFT "Font 1 <flag.g16>", MONO "Font 1 <flag.g16>", "cannot hold a colour font"},
    {TFT "Raw picture 1 <flag.g16>\nA = PICTURE_W(1)", TFT "Raw picture 1 <tiny.fxt>\nA = PICTURE_W(1)", "the G16 header"},
    {TFT "Font 1 <flag.g16>", TFT "Include <flag.g16>", "flag.g16: line 1 holds a NUL"},
    {TFT "Picture 1 <flag.g16>", TFT "Instrument 1 <flag.g1?>", "the series has 1 file"},
    {MONO "ExportMacro 1 \"a\tb\"", MONO "ExportMacro 1 \"a\001\"", "a C type cannot hold"},
    {FONTS "Macro 1\n#ZL 0,0,65", FONTS "Macro 1\n#ZL 0,0,255", "no font of the project"},
    {FONTS "Macro 1\n#ZF 255\n#ZL 0,0,65", FONTS "Macro 1\n#ZF 255\n#ZL 0,0,127", "code 127,"},
    {MONO "A = 1/1", MONO "A = 1/0", "division by zero"},
    {MONO "A = MOD(0,1)", MONO "A = MOD(1,0)", "division by zero"},
    {MONO "A = MOD(1,1)", MONO "A = MOD(1)", "MOD takes 2 arguments"},
    {MONO "A = LO(1)", MONO "A = LO(1,1)", "LO takes 1 argument\n"},
    {MONO "A = RANDOM(1,1)", MONO "A = RANDOM(2,1)", "min <= max"},
    {MONO "A = RANDOM(1,2,0)", MONO "A = RANDOM(1,2,-1)", "a delta of 0 or more"},
    {MONO "A = $FFFF*$10001", MONO "A = $FFFFFFFF*$FFFFFFFF", "does not fit in 32 bits"},
    {MONO "A = %1", MONO "A = %2", "not a valid number"},
    {MONO "A = $f", MONO "A = $g", "not a valid number"},
    {MONO "A = 9", MONO "A = 9a", "not a valid number"},
    {MONO "A = 1", MONO "A = 1.5", "not a valid number"},
    {MONO "A = 0", MONO "A = 0x1", "starts with $"},
    {MONO "A = 1<<1", MONO "A = 1<1", "expected the end of the line"},
    {MONO "A = \"a\"", MONO "A = \"ab\"", "expected a number, not a string"},
    {MONO "A = (1)", MONO "A = (1", "expected ')'"},
    {MONO "A = 1\nA += 1", MONO "A += 1", "unknown name 'A'"},
    {MONO "!A! = 1\n!A! += 1", MONO "!A! += 1", "unknown string constant 'A'"},
    {MONO "!A! = {0a}", MONO "!A! = {a}", "two hexadecimal digits"},
    {MONO "!A! = {}", MONO "!A! = {g0}", "expected hexadecimal digits"},
    {MONO "!A! = \"a\"", MONO "!A! = \"a", "the closing \" is missing"},
    {MONO "!A! = \"ÿ\"", MONO "!A! = \"Ā\"", "U+0100"},
    {MONO "Path <a>", MONO "Path <a", "the closing > is missing"},
    {MONO "À = 1", MONO "¿ = 1", "U+00BF"},
    {MONO "ӿ = 1", MONO "Ԁ = 1", "U+0500"},
    {MONO "Ö = 1", MONO "× = 1", "U+00D7"},
    {MONO "ö = 1", MONO "÷ = 1", "U+00F7"},
    {MONO "CodeTable 1\n\"a\" = 1", MONO "\"a\" = 1", "need a table"},
    {MONO "CodeTable 1\n\"ab\" = 1,2", MONO "CodeTable 1\n\"a\" = 1,2", "more codes than"},
    {WINFONT "0,0,65,8", WINFONT "0,0,8", "and then the height"},
    {WINFONT "0,0,65,8", WINFONT "0,0,65,8-9", "and then the height"},
    {WINFONT "0,0,0-65,8", WINFONT "0,0,-1-65,8", "no range of characters"},
    {WINFONT "-255,0,65,8", WINFONT "-255,0,65-66,8", "codes end at 255"},
    {WINFONT "-255,0,65,8", WINFONT "-256,0,65,8", "must be -255 to 255"},
    {WINFONT "-1,0,65,8", WINFONT "-1,0,65+$10FFFF,8", "warning: the face"},
    {WINFONT "-1,0,65,8", WINFONT "-1,0,65+$110000,8", "no range of characters"},
    {WINFONT "204,0,65,8", WINFONT "205,0,65,8", "no single-byte"},
    {TFT "Picture 1 <corner.blh>", TFT "Picture 1 <corner.blh>,<corner.blh>", "most 1 picture\n"},
    {MONO "Picture 1 <corner.blh>,<corner.blh>", MONO "Picture 1 <corner.blh>,<corner.blh>,<corner.blh>", "most 2 pictures"},
};

static const struct {
    const char *text;
    int64_t value;
} values[] = {
    {"1|1^1", 1}, {"1^1|1", 1}, {"1^1&0", 1}, {"0&1^1", 1}, {"1|1&0", 1}, {"5^3", 6}, {"5|3", 7},
    {"2&1<<1", 2}, {"1<<1&2", 2}, {"1&2>>1", 1}, {"1<<1+1", 4}, {"1+1<<1", 4}, {"8>>2-1", 4},
    {"1+2*3", 7}, {"7-4/2", 5}, {"1+1^1", 3}, {"(1+2)*3", 9},
    {"8-2-1", 5}, {"8-2+1", 7}, {"8/2/2", 2}, {"8/2*2", 8}, {"8>>2<<1", 4},
    {"-7/2", -3}, {"~1+1", -1}, {"~$7FFFFFFF", INT32_MIN}, {"~$80000000", INT32_MAX},
    {"LO($1FF)", 255}, {"HI($1FE00)", 254}, {"MIN(2,3,1)", 1}, {"MAX(1,2,3)", 3}, {"AVG(1,2,6)", 3},
    {"MOD(7,4)", 3}, {"SIN(300,1)", 1}, {"SIN(3599,10000)", -17}, {"COS(1800,5)", -5},
    {"TAN(450,9)", 9}, {"RANDOM(4,4)", 4},
};

static const struct {
    const char *text;
    const char *bytes;
} strings[] = {
    {"!STR(0)!", "'0'"}, {"!STR(0,-2)!", "' 0'"}, {"!STR(12,2)!", "'12'"}, {"!STR(12,3)!", "'012'"},
    {"!STR(-1,2)!", "'-1'"}, {"!STR(-1,3)!", "'-01'"}, {"!STR(-1,-3)!", "' -1'"},
    {"!HEXSTR(-1)!", "'FFFFFFFF'"}, {"!BINSTR(-1)!", "'11111111111111111111111111111111'"},
};

// clang-format on

START_TEST(a_number_is_held_to_its_range)
{
    const int64_t tried[] = {ranges[_i].least, ranges[_i].most, ranges[_i].least - 1,
                             ranges[_i].most + 1};
    for (size_t i = 0; i < COUNT_OF(tried); i++) {
        buffer_print(&source, "%s%lld%s", ranges[_i].before, (long long)tried[i], ranges[_i].after);
        expect(i < 2 ? NULL : ranges[_i].words);
    }
}

END_TEST

START_TEST(one_more_is_too_many)
{
    for (int extra = 0; extra <= 1; extra++) {
        repeat(counts[_i].before, 1);
        repeat(counts[_i].middle, counts[_i].most + extra);
        expect_of(counts[_i].after, extra ? counts[_i].words : NULL);
    }
}

END_TEST

START_TEST(a_guard_tells_two_sources_apart)
{
    expect_of(pairs[_i].accepted, NULL);
    expect_of(pairs[_i].refused, pairs[_i].words);
}

END_TEST

START_TEST(operators_and_functions_give_these_values)
{
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        buffer_print(&source, MONO "A = %s", values[i].text);
        expect(NULL);
        ck_assert_msg(project.constants->value == values[i].value, "%s is %lld", values[i].text,
                      (long long)project.constants->value);
    }
    for (size_t i = 0; i < COUNT_OF(strings); i++) {
        buffer_print(&source, MONO "!A! = %s", strings[i].text);
        expect(NULL);
        assert_bytes(buffer_span(&project.constants->text.bytes), strings[i].bytes);
    }
}

END_TEST

/* 0x600 bytes, 20 pages of 256 entries of 6 bytes, and 3 bytes for each font number. */
START_TEST(the_directory_ends_at_32_kb)
{
    for (int last = 169; last <= 170; last++) {
        buffer_print(&source, TFT "Font 0 <tiny.fxt>\nFont %d <tiny.fxt>\n", last);
        for (int i = 0; i < 40; i++)
            buffer_print(&source, "%s %d[%d]\n#DL\n", i < 20 ? "Macro" : "TouchMacro", i % 2 * 255,
                         i / 2 % 10);
        expect(last == 169 ? NULL : "overflows the 32 kB system area by 1 byte");
    }
}

END_TEST

START_TEST(the_objects_end_at_32_mb)
{
    for (int extra = 0; extra <= 1; extra++) {
        repeat(IN_MONO "!A! = \"", 1);
        repeat("x", 32768);
        repeat("\"\n", 1);
        repeat("Bytes !A!\n", 1024);
        repeat("Bytes 0\n", extra);
        expect(extra ? "limit of 32 MB" : "overflows the 32 kB");
    }
}

END_TEST

START_TEST(messages_end_at_their_limits)
{
    for (int extra = 0; extra <= 2; extra++) {
        repeat(IN_MONO, 1);
        repeat("A = B\n", 100 + extra);
        expect(extra ? "'B'\nerror: past the limit of 100 errors" : "'B'");
        ck_assert_uint_eq(messages.size,
                          100 * strlen("error: unknown name 'B'\n") + (extra ? 51 : 0));
    }
    for (int extra = 0; extra <= 1; extra++) {
        repeat(IN_MONO, 1);
        repeat("#MN 2\n", 1000 + extra);
        expect("macro 2 is not defined");
        ck_assert_int_eq(strstr(buffer_text(&messages), "limit of 1000 warnings") != NULL, extra);
    }
}

END_TEST

START_TEST(calls_nest_seven_deep)
{
    for (int levels = 7; levels <= 8; levels++) {
        repeat(MONO "PowerOnMacro\n#MN 1\n", 1);
        for (int number = 1; number < levels; number++)
            buffer_print(&source, "Macro %d\n#MN %d\n", number, number + 1);
        buffer_print(&source, "Macro %d\n#DL\n", levels);
        expect(levels == 7 ? NULL : "this call of macro 8 can be nested past the limit of 7");
    }
}

END_TEST

START_TEST(a_name_is_cut_to_the_models_length)
{
    expect_of("eDIP240-7 \"123456789012345678901234567890123\"", NULL);
    ck_assert_uint_eq(project.name.size, 30);
    expect_of("eDIPTFT32-A \"123456789012345678901234567890123\"", NULL);
    ck_assert_uint_eq(project.name.size, 32);
}

END_TEST

START_TEST(the_header_escapes_what_c_would_misread)
{
    struct buffer header = {0};
    expect_of(MONO "!S! = 31,32,126,127,255,34,92,63,0,49\nä = -1\nZ = 0", NULL);
    kmc_write_header(&project, &(struct upload){0}, "a/b-c_1.h", &header);
    assert_contains(buffer_text(&header), "#ifndef EDIPC_HEADER_b_c_1_h\n");
    assert_contains(buffer_text(&header), "EDIPSTR_S \"\\037 ~\\177\\377\\\"\\\\\\?\\0001\"\n"
                                          "#define EDIP_xC3xA4 (-1)\n#define EDIP_Z 0\n");
    buffer_free(&header);
}

END_TEST

void add_source_edge_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_number_is_held_to_its_range, 0, COUNT_OF(ranges));
    tcase_add_loop_test(tests, one_more_is_too_many, 0, COUNT_OF(counts));
    tcase_add_loop_test(tests, a_guard_tells_two_sources_apart, 0, COUNT_OF(pairs));
    tcase_add_test(tests, operators_and_functions_give_these_values);
    tcase_add_test(tests, the_directory_ends_at_32_kb);
    tcase_add_test(tests, the_objects_end_at_32_mb);
    tcase_add_test(tests, messages_end_at_their_limits);
    tcase_add_test(tests, calls_nest_seven_deep);
    tcase_add_test(tests, a_name_is_cut_to_the_models_length);
    tcase_add_test(tests, the_header_escapes_what_c_would_misread);
}
