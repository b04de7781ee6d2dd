/* The directives by name: what each means, and which function reads it. */
#include "lib/kmc/compiler.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

// clang-format off
static const struct {
    struct kmc_directive about;
    bool (*parse)(struct compiler *compiler);
} settings[] = {
    {{"Include", "<file>", "read another source; <stock:name> is one of the built-in library"}, parse_include},
    {{"Path", "<folder>", "set the folder for the file names that follow"}, parse_path},
    {{"Destination", "<file>", "name the output, relative to the main source"}, parse_destination},
    {{"CodeTable", "n", "select the table that gives characters their codes; 0 converts nothing"}, parse_code_table},
    {{"AutoCodeTable", "", "choose the codes so that any character shows as typed; a 0 after it ends that (extension)"}, parse_auto_code_table},
    {{"COM", "baud", "set the rate for edip-flash; a port's number may follow the word"}, parse_port},
    {{"USB", "baud, \"device\"", "set the rate for edip-flash; the device is ignored"}, parse_port},
    {{"RS485ADR", "address", "set the address for edip-flash"}, parse_address},
    {{"AutoScan", "n", "accepted and ignored"}, parse_ignored},
    {{"Verify", "", "accepted and ignored"}, parse_ignored},
    {{"Simulation", "", "accepted and ignored"}, parse_ignored},
    {{"MaxSize", "width, height, proportional", "shrink larger pictures; a third value of 0 gives up the proportions"}, parse_max_size},
    {{"Background", "$RRGGBB", "blend the soft edges of what follows onto this colour; off ends that (extension)"}, parse_background},
    {{"SmoothFont", "$RRGGBB", "render each WinFont that follows anti-aliased, in this colour on the Background; off ends that (extension)"}, parse_smooth_font},
    {{"LogFontWidth", "columns", "write the width of each character to a .log file"}, parse_log_width},
    {{"ExportOverview", "n", "write a BMP of 1 each font, 2 each animation, 3 both"}, parse_export_overview},
    {{"ExportWinFont", "n", "1 writes an FXT of each WinFont"}, parse_export_winfont},
    {{"ExportMacro", "n, \"type\", <file>", "write each macro as 1 a C array, 2 a binary file, 3 both"}, parse_export_macro},
    {{"Layout", "\"kind=place,...\"", "set the default for --layout (extension)"}, parse_layout},
    {{"Memory", "kB", "set the default for --memory (extension)"}, parse_memory},
};

static const struct {
    struct kmc_directive about;
    enum object_kind kind;
    bool (*parse)(struct compiler *compiler, const char *at, struct object_id id);
} objects[] = {
    {{"String", "n[page] \"text\"", "store an entry of the string table, for use after #ST"}, KIND_STRING, parse_string_object},
    {{"Font", "n[page] <file>", "store a font from an FXT, G16 or FH file"}, KIND_FONT, parse_font},
    {{"WinFont", "n[page], \"face\", script, style, ranges, height", "render an installed face or a <file>; script 0 is Western, style 1 bold and 2 italic, ranges as in 32-127 + $C4"}, KIND_FONT, parse_winfont},
    {{"Pattern", "n[page] <file>", "store a fill pattern of 8 x 8 dots"}, KIND_PATTERN, parse_picture_object},
    {{"Border", "n[page] <normal>, <pressed>", "store a border of 24 x 24 dots; the second file is optional"}, KIND_BORDER, parse_picture_object},
    {{"Button", "n[page] <normal>, <pressed>", "store the pictures of a key; the second file is optional"}, KIND_BUTTON, parse_picture_object},
    {{"Picture", "n[page] <file>", "store a PNG, GIF, JPEG, BMP, TGA, G16 or BLH"}, KIND_PICTURE, parse_picture_object},
    {{"Animation", "n[page] <file>", "store an animated GIF or PNG, a G16, or a list or series of pictures"}, KIND_ANIMATION, parse_picture_object},
    {{"Instrument", "n[page] <file>", "store an I16, or a numbered series such as <dial_?\?\?.png>"}, KIND_INSTRUMENT, parse_instrument},
    {{"Dial", "n[page] <face>, <needle>, x, y, from, to, steps", "make an instrument by turning a needle about x,y, in degrees clockwise from up (extension)"}, KIND_INSTRUMENT, parse_dial},
};

/* These add bytes that the compiler does not look into. */
static const struct {
    struct kmc_directive about;
    bool (*parse)(struct compiler *compiler, const char *at);
} unchecked[] = {
    {{"Raw", "kind n[page] <file>", "store a file unchanged as an object (extension)"}, parse_raw_object},
    {{"Bytes", "string", "add bytes unchecked to the open macro (extension)"}, parse_macro_bytes},
};

static const struct heading {
    enum object_kind kind;
    enum system_macro number; /* only for KIND_SYSTEM */
    const char *summary;
} headings[] = {
    {KIND_MACRO, 0, "start a macro that #MN runs"},
    {KIND_TOUCH, 0, "start the macro that a key with this code runs"},
    {KIND_MENU, 0, "start the macro that a menu's item runs"},
    {KIND_PORT, 0, "start the macro that runs when the inputs take this value"},
    {KIND_BIT, 0, "start the macro that an edge of one input runs"},
    {KIND_MATRIX, 0, "start the macro that a key of the matrix keyboard runs"},
    {KIND_PROCESS, 0, "start a macro that a process of #MD runs"},
    {KIND_ANALOG, 0, "start the macro that an event of an analogue input runs"},
    {KIND_SYSTEM, SYSTEM_POWER_ON, "start the macro that runs when the supply comes on"},
    {KIND_SYSTEM, SYSTEM_RESET, "start the macro that runs after a reset by the pin"},
    {KIND_SYSTEM, SYSTEM_WATCHDOG, "start the macro that runs after a reset by the watchdog"},
    {KIND_SYSTEM, SYSTEM_BROWN_OUT, "start the macro that runs after a dip in the supply"},
    {KIND_SYSTEM, SYSTEM_WAKE_PIN, "start the macro that runs when the pin ends a sleep"},
    {KIND_SYSTEM, SYSTEM_WAKE_TOUCH, "start the macro that runs when a touch ends a sleep"},
    {KIND_SYSTEM, SYSTEM_WAKE_I2C, "start the macro that runs when the I2C bus ends a sleep"},
};

// clang-format on

static struct kmc_directive about_heading(const struct heading *heading)
{
    if (heading->kind == KIND_SYSTEM)
        return (struct kmc_directive){system_macro_name((int)heading->number), "",
                                      heading->summary};
    return (struct kmc_directive){kind_directive(heading->kind), "n[page]", heading->summary};
}

void kmc_each_directive(void (*visit)(void *context, struct kmc_directive directive), void *context)
{
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        visit(context, about_heading(&headings[i]));
    for (size_t i = 0; i < COUNT_OF(objects); i++)
        visit(context, objects[i].about);
    for (size_t i = 0; i < COUNT_OF(unchecked); i++)
        visit(context, unchecked[i].about);
    for (size_t i = 0; picture_setting_at(i); i++)
        visit(context, (struct kmc_directive){picture_setting_at(i)->directive, "N",
                                              picture_setting_at(i)->summary});
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        visit(context, settings[i].about);
}

/* Rewrites the German and other spellings that real sources use. */
static void respell(struct compiler *compiler, const char *at, char name[NAME_SIZE])
{
    static const char *const stems[][2] = {
        {"Menue", "Menu"},      {"Menü", "Menu"},       {"Analoge", "Analog"},
        {"Analogue", "Analog"}, {"Prozess", "Process"},
    };
    const size_t length = strlen(name);
    if (strncasecmp(name, "COM", 3) == 0 && strspn(name + 3, "0123456789") == length - 3)
        name[3] = '\0';
    char *ending = name + (length < 5 ? length : length - 5);
    if (strcasecmp(ending, "Marco") == 0)
        report_warning(compiler, WARNING_SPELLING, place_at(compiler, at),
                       "taking '%s' as '%.*sMacro', as the maker's compiler does", name,
                       (int)(ending - name), name);
    else if (strcasecmp(ending, "Makro") != 0 && strcasecmp(ending, "Macro") != 0)
        return;
    *ending = '\0';
    const char *stem = name;
    for (size_t i = 0; i < COUNT_OF(stems); i++)
        stem = strcasecmp(name, stems[i][0]) == 0 ? stems[i][1] : stem;
    const size_t stem_length = strlen(stem);
    memmove(name, stem, stem_length);
    memcpy(name + stem_length, "Macro", sizeof "Macro");
}

static void offer_directive(void *suggestion, struct kmc_directive directive)
{
    suggestion_offer(suggestion, directive.name);
}

static bool dispatch(struct compiler *compiler, const char *at, const char *name)
{
    struct object_id id;
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        if (strcasecmp(name, about_heading(&headings[i]).name) == 0)
            return parse_macro_heading(compiler, at, headings[i].kind, (int)headings[i].number);
    for (size_t i = 0; i < COUNT_OF(objects); i++)
        if (strcasecmp(name, objects[i].about.name) == 0)
            return parse_object_id(compiler, at, objects[i].kind, &id) &&
                   objects[i].parse(compiler, at, id);
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        if (strcasecmp(name, settings[i].about.name) == 0)
            return settings[i].parse(compiler);
    for (size_t i = 0; picture_setting_at(i); i++)
        if (strcasecmp(name, picture_setting_at(i)->directive) == 0)
            return parse_picture_setting(compiler, picture_setting_at(i));
    for (size_t i = 0; i < COUNT_OF(unchecked); i++)
        if (strcasecmp(name, unchecked[i].about.name) == 0)
            return unchecked[i].parse(compiler, at);
    struct suggestion suggestion = {.typed = name};
    kmc_each_directive(offer_directive, &suggestion);
    report_unknown(compiler, at, "directive", &suggestion);
    if (compiler->macro == NO_MACRO)
        compiler->macro = DISCARDED_MACRO;
    return false;
}

/* directive := name ':'? arguments ':'? */
bool parse_directive(struct compiler *compiler)
{
    const char *at = lex_cursor(compiler);
    char name[NAME_SIZE];
    if (strncasecmp(at, "eDIP", 4) == 0 ||
        (strncasecmp(at, "KIT", 3) == 0 && isdigit((uint8_t)at[3])))
        return parse_model(compiler, at);
    if (!lex_name(compiler, name))
        return false;
    respell(compiler, at, name);
    return dispatch(compiler, at, name);
}
