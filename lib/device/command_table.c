/* Every command of the four datasheets. Two rows share their letters where models differ. */
#include "lib/device/command.h"

// clang-format off
#define ALL     MODELS_ALL
#define MONO    MODELS_MONO
#define TFT     MODELS_TFT
#define NOT_240 (MODEL_128 | MODELS_TFT)

#define PARAMETER(name, type, min, max, flags, kind) {name, type, min, max, flags, kind, NULL}
#define RANGE(name, min, max)  PARAMETER(name, PARAMETER_BYTE, min, max, 0, 0)
#define AMOUNT(name, min, max) PARAMETER(name, PARAMETER_BYTE, min, max, IS_AMOUNT, 0)
#define EXTENT(name)           PARAMETER(name, PARAMETER_BYTE, 1, 60, IS_AMOUNT | IS_CLIPPED, 0)
#define OTHER(name, type)      PARAMETER(name, type, 0, 255, 0, 0)
#define COLOR(name)            PARAMETER(name, PARAMETER_BYTE, 0, 32, ALSO_255, 0)
#define STORED(name, kind)     PARAMETER(name, PARAMETER_BYTE, 0, 255, NAMES_OBJECT, kind)
#define LAST(kind)             PARAMETER("last", PARAMETER_BYTE, 0, 255, NAMES_OBJECT | ENDS_RANGE, kind)
#define OR_0(name, max, kind)  PARAMETER(name, PARAMETER_BYTE, 0, max, NAMES_OBJECT | ZERO_IS_BUILT_IN, kind)
#define BYTE(name)             RANGE(name, 0, 255)
#define FLAG(name)             RANGE(name, 0, 1)
#define XY(n)                  OTHER("x" n, PARAMETER_X), OTHER("y" n, PARAMETER_Y)
#define AREA                   XY("1"), XY("2")
#define TEXT                   OTHER("text", PARAMETER_TEXT)
#define FORMAT                 OTHER("format", PARAMETER_TEXT)
#define LABEL                  BYTE("down"), BYTE("up"), OTHER("label", PARAMETER_LABEL)
#define COLORS                 COLOR("foreground"), COLOR("background")
#define ZOOM(most)             AMOUNT("x-zoom", 1, most), AMOUNT("y-zoom", 1, most)
#define PADDING                AMOUNT("width", 0, 15), AMOUNT("height", 0, 15)
#define ANGLE(most)            RANGE("quarter-turns", 0, most)
#define FONT                   STORED("font", KIND_FONT)
#define MONO_FONT              OR_0("font", 16, KIND_FONT)
#define MONO_PATTERN           RANGE("pattern", 0, 15)
#define MONO_FRAME             RANGE("frame", 0, 18)
#define PATTERN                OR_0("pattern", 255, KIND_PATTERN)
#define BORDER                 OR_0("border", 255, KIND_BORDER)
#define BAR(most)              RANGE("bar", 1, most)
#define MONO_BAR               {BAR(32), AREA, BYTE("start"), BYTE("end"), RANGE("type", 0, 3), BYTE("pattern-or-width")}
#define TFT_BAR                {BAR(20), AREA, BYTE("start"), BYTE("end"), RANGE("type", 0, 7)}
#define SLOT(name)             RANGE(name, 1, 4)
#define CHANNEL                RANGE("channel", 1, 2)
#define TENTHS                 BYTE("tenths")
#define MACROS(kind)           STORED("first", kind), LAST(kind)
#define MACRO_TYPE             {"type", PARAMETER_BYTE, 1, 0, 0, 0, "NTPBXCVA"}, BYTE("first"), BYTE("last")
#define NONE                   {{0}}

static const struct command terminal[] = {
    {"FT", TFT, OP_COLORS, STYLE_TERMINAL, "set the terminal's colours", {COLORS}},
    {"TW", TFT, OP_TERMINAL_WINDOW, 0, "place the terminal, in characters; font 1 is 8x8 and 2 is 8x16",
     {RANGE("font", 1, 2), AMOUNT("column", 1, 60), AMOUNT("line", 1, 60), EXTENT("columns"), EXTENT("lines")}},
    {"TP", ALL, OP_CURSOR_MOVE, 0, "move the cursor", {AMOUNT("column", 1, 60), AMOUNT("line", 1, 60)}},
    {"TC", ALL, OP_CURSOR_SHOW, 0, "hide or show the cursor", {FLAG("on")}},
    {"TS", ALL, OP_CURSOR_SAVE, 0, "remember the cursor's place", NONE},
    {"TR", ALL, OP_CURSOR_RESTORE, 0, "return the cursor to the remembered place", NONE},
    {"TA", ALL, OP_TERMINAL_SHOW, 0, "switch the terminal off", NONE},
    {"TE", ALL, OP_TERMINAL_SHOW, 1, "switch the terminal on", NONE},
    {"TV", ALL, OP_PRINT_VERSION, 0, "print the firmware version", NONE},
    {"TJ", NOT_240, OP_PRINT_NAME, 0, "print the project name", NONE},
    {"TQ", TFT, OP_PRINT_INTERFACE, 0, "print the interface in use", NONE},
    {"TI", NOT_240, OP_PRINT_INFO, 0, "clear the terminal and print version, project and checksum", NONE},
    {"ZT", ALL, OP_TERMINAL_TEXT, 0, "print text on the terminal", {OTHER("text", PARAMETER_TERMINAL)}},
};

static const struct command display[] = {
    {"FD", TFT, OP_COLORS, STYLE_DISPLAY, "set the colours that fill and clear", {COLORS}},
    {"FP", TFT, OP_DEFINE_COLOR, 0, "define a colour", {RANGE("colour", 1, 32), BYTE("red"), BYTE("green"), BYTE("blue")}},
    {"DO", MODEL_128 | MODEL_TFT43, OP_ORIENTATION, 0, "turn the whole display", {ANGLE(3)}},
    {"DK", MODEL_128, OP_HARDWARE, 0, "set or step the contrast", {{"contrast", PARAMETER_BYTE, 0, 40, IS_AMOUNT, 0, "+-"}}},
    {"DG", MODEL_128, OP_UNSIMULATED, 0, "choose the display mode; 0 is flashing", {BYTE("mode")}},
    {"DL", ALL, OP_DISPLAY_FILL, FILL_CLEAR, "clear the screen", NONE},
    {"DS", ALL, OP_DISPLAY_FILL, FILL_SET, "fill the screen", NONE},
    {"DI", ALL, OP_DISPLAY_FILL, FILL_INVERT, "invert the screen", NONE},
    {"DF", TFT, OP_DISPLAY_FILL, FILL_COLOR, "fill the screen with a colour", {COLOR("colour")}},
    {"DA", MONO, OP_DISPLAY_SHOW, 0, "blank the screen, keeping its contents", NONE},
    {"DE", MONO, OP_DISPLAY_SHOW, 1, "show the screen again", NONE},
    {"DC", MONO, OP_CLIPBOARD_SHOW, 1, "show the clipboard in place of the screen", NONE},
    {"DN", MONO, OP_CLIPBOARD_SHOW, 0, "show the screen in place of the clipboard", NONE},
    {"CB", MONO, OP_CLIPBOARD_SAVE, 0, "copy the screen to the clipboard", NONE},
    {"CS", MONO, OP_CLIPBOARD_SAVE, 1, "copy an area to the clipboard", {AREA}},
    {"CR", MONO, OP_CLIPBOARD_RESTORE, 0, "put the clipboard back where it came from", NONE},
    {"CK", MONO, OP_CLIPBOARD_PASTE, 0, "put the clipboard at a place", {XY("")}},
    {"QZ", MONO, OP_FLASH_TIME, 0, "set the flashing time; 0 stops it", {AMOUNT("tenths", 0, 15)}},
    {"QL", MONO, OP_FLASH_CLEAR, 0, "stop an area flashing", {AREA}},
    {"QI", MONO, OP_FLASH_INVERT, 0, "flash an area inverted", {AREA}},
    {"QM", MONO, OP_FLASH_PATTERN, 0, "flash an area with a pattern", {AREA, MONO_PATTERN}},
    {"QR", MODEL_128, OP_FLASH_CLEAR, 1, "stop an area flashing in the other phase", {AREA}},
    {"QE", MODEL_128, OP_FLASH_INVERT, 1, "flash an area inverted, in the other phase", {AREA}},
    {"QP", MODEL_128, OP_FLASH_PATTERN, 1, "flash an area with a pattern, in the other phase", {AREA, MONO_PATTERN}},
};

static const struct command drawing[] = {
    {"FG", TFT, OP_COLORS, STYLE_LINE, "set the colours of lines", {COLORS}},
    {"GZ", ALL, OP_PEN_SIZE, STYLE_LINE, "set the size of the pen", {AMOUNT("width", 1, 15), AMOUNT("height", 1, 15)}},
    {"GV", MONO, OP_MODE, STYLE_LINE, "set how lines combine: 1 set, 2 clear, 3 invert", {RANGE("mode", 1, 3)}},
    {"GB", MODEL_128, OP_BLINK, STYLE_LINE, "set how lines flash", {RANGE("flashing", 0, 3)}},
    {"GM", TFT, OP_PATTERN, STYLE_LINE, "set the pattern of lines; 0 is solid", {PATTERN}},
    {"GP", ALL, OP_POINT, 0, "draw a dot", {XY("")}},
    {"GD", ALL, OP_LINE, 0, "draw a line", {AREA}},
    {"GW", ALL, OP_LINE_TO, 0, "draw a line on from the last end", {XY("")}},
    {"GR", ALL, OP_RECTANGLE, 0, "draw a rectangle", {AREA}},
    {"GS", TFT, OP_MOVE_TO, 0, "set the point that lines go on from", {XY("")}},
    {"GX", TFT, OP_GRAPH, 0, "draw a graph in equal steps of x; add 128 to step left", {BYTE("step"), OTHER("y", PARAMETER_Y_LIST)}},
    {"GY", TFT, OP_GRAPH, 1, "draw a graph in equal steps of y; add 128 to step up", {BYTE("step"), OTHER("x", PARAMETER_X_LIST)}},
    {"RL", ALL, OP_AREA_FILL, FILL_CLEAR, "clear an area", {AREA}},
    {"RS", ALL, OP_AREA_FILL, FILL_SET, "fill an area", {AREA}},
    {"RI", ALL, OP_AREA_FILL, FILL_INVERT, "invert an area", {AREA}},
    {"RF", TFT, OP_AREA_FILL, FILL_COLOR, "fill an area with a colour", {AREA, COLOR("colour")}},
    {"RC", TFT, OP_AREA_COPY, 0, "copy an area to a place", {AREA, XY("3")}},
    {"FM", TFT, OP_COLORS, STYLE_PATTERN, "set the colours of black-and-white patterns", {COLORS}},
    {"RM", MONO, OP_AREA_PATTERN, 0, "lay a pattern over an area", {AREA, MONO_PATTERN}},
    {"RM", TFT, OP_AREA_PATTERN, 0, "fill an area with a pattern", {AREA, PATTERN}},
    {"RO", MONO, OP_AREA_PATTERN, 1, "draw a rectangle filled with a pattern", {AREA, MONO_PATTERN}},
    {"RO", TFT, OP_AREA_PATTERN, 1, "draw a rectangle filled with a pattern", {AREA, PATTERN}},
    {"FR", TFT, OP_COLORS, STYLE_BOX, "set the colours of boxes", {COLOR("outer"), COLOR("inner"), COLOR("filling")}},
    {"RE", TFT, OP_BORDER, STYLE_BOX, "choose the border of boxes", {BORDER, ANGLE(3)}},
    {"RR", TFT, OP_AREA_BORDER, 0, "draw a box", {AREA}},
    {"RR", MONO, OP_AREA_BORDER, 0, "draw a frame", {AREA, MONO_FRAME}},
    {"RT", MONO, OP_AREA_BORDER, 1, "draw a frame and clear its inside", {AREA, MONO_FRAME}},
};

static const struct command text[] = {
    {"FZ", TFT, OP_COLORS, STYLE_TEXT, "set the colours of text", {COLORS}},
    {"ZF", MONO, OP_FONT, STYLE_TEXT, "choose the font of text; 0 is the terminal's", {MONO_FONT}},
    {"ZF", TFT, OP_FONT, STYLE_TEXT, "choose the font of text", {FONT}},
    {"ZZ", MONO, OP_ZOOM, STYLE_TEXT, "enlarge text", {ZOOM(4)}},
    {"ZZ", TFT, OP_ZOOM, STYLE_TEXT, "enlarge text", {ZOOM(8)}},
    {"ZY", MONO, OP_LINE_SPACING, STYLE_TEXT, "add dots between lines of text", {AMOUNT("dots", 0, 15)}},
    {"ZY", TFT, OP_PADDING, STYLE_TEXT, "add dots around each character of text", {PADDING}},
    {"ZJ", NOT_240, OP_SPACE_WIDTH, STYLE_TEXT, "set the width of a space; 0 is the font's, 1 a digit's", {BYTE("dots")}},
    {"ZW", MONO, OP_ANGLE, STYLE_TEXT, "turn text", {ANGLE(1)}},
    {"ZW", TFT, OP_ANGLE, STYLE_TEXT, "turn text", {ANGLE(3)}},
    {"ZV", MONO, OP_MODE, STYLE_TEXT, "set how text combines: 1 set, 2 clear, 3 invert, 4 replace, 5 replace inverted", {RANGE("mode", 1, 5)}},
    {"ZB", MODEL_240, OP_BLINK, STYLE_TEXT, "set how text flashes: 1 on and off, 2 inverted", {RANGE("flashing", 0, 2)}},
    {"ZB", MODEL_128, OP_BLINK, STYLE_TEXT, "set how text flashes: 1 on and off, 2 inverted, 3 off and on", {RANGE("flashing", 0, 3)}},
    {"ZL", ALL, OP_TEXT, ALIGN_LEFT, "draw text from a place; | starts a new line", {XY(""), TEXT}},
    {"ZC", ALL, OP_TEXT, ALIGN_CENTER, "draw text centred on a place", {XY(""), TEXT}},
    {"ZR", ALL, OP_TEXT, ALIGN_RIGHT, "draw text that ends at a place", {XY(""), TEXT}},
    {"ZB", TFT, OP_TEXT_BOX, 0, "draw text in an area; position 1 is top left, 9 bottom right", {AREA, RANGE("position", 1, 9), TEXT}},
    {"ST", TFT, OP_STRING_CODE, 0, "set the code after which text holds string numbers; 0 is none", {BYTE("code")}},
};

static const struct command pictures[] = {
    {"FU", TFT, OP_COLORS, STYLE_IMAGE, "set the colours of black-and-white pictures", {COLORS}},
    {"UZ", MONO, OP_ZOOM, STYLE_IMAGE, "enlarge pictures", {ZOOM(4)}},
    {"UZ", TFT, OP_ZOOM, STYLE_IMAGE, "enlarge pictures", {ZOOM(8)}},
    {"UW", MODEL_128, OP_ANGLE, STYLE_IMAGE, "turn pictures", {ANGLE(1)}},
    {"UW", MODEL_240 | TFT, OP_ANGLE, STYLE_IMAGE, "turn pictures", {ANGLE(3)}},
    {"UV", MONO, OP_MODE, STYLE_IMAGE, "set how pictures combine, as #ZV does for text", {RANGE("mode", 1, 5)}},
    {"UB", MODEL_240, OP_BLINK, STYLE_IMAGE, "set how pictures flash, as #ZB does for text", {RANGE("flashing", 0, 2)}},
    {"UB", MODEL_128, OP_BLINK, STYLE_IMAGE, "set how pictures flash, as #ZB does for text", {RANGE("flashing", 0, 3)}},
    {"UX", TFT, OP_MIRROR, STYLE_IMAGE, "mirror pictures", {FLAG("on")}},
    {"UT", TFT, OP_TRANSPARENCY, STYLE_IMAGE, "set what is transparent: 0 nothing, 1 the first dot's colour, 2 the file's, 3 the file's shows the background colour", {RANGE("mode", 0, 3)}},
    {"UI", ALL, OP_PICTURE, 0, "draw a stored picture", {XY(""), STORED("picture", KIND_PICTURE)}},
    {"UL", ALL, OP_PICTURE_DATA, 0, "draw the picture that follows", {XY(""), OTHER("data", PARAMETER_PICTURE)}},
    {"UC", MONO, OP_PICTURE_CLIPBOARD, 0, "draw the clipboard as a picture", {XY("")}},
    {"UR", TFT, OP_HARD_COPY_PACKED, 0, "pack the next hard copy", NONE},
    {"UH", ALL, OP_HARD_COPY, 0, "send a hard copy of an area", {AREA}},
};

static const struct command animations[] = {
    {"FW", TFT, OP_COLORS, STYLE_ANIMATION, "set the colours of black-and-white animations", {COLORS}},
    {"WZ", TFT, OP_ZOOM, STYLE_ANIMATION, "enlarge animations", {ZOOM(8)}},
    {"WW", TFT, OP_ANGLE, STYLE_ANIMATION, "turn animations", {ANGLE(3)}},
    {"WX", TFT, OP_MIRROR, STYLE_ANIMATION, "mirror animations", {FLAG("on")}},
    {"WT", TFT, OP_TRANSPARENCY, STYLE_ANIMATION, "set what is transparent, as #UT does for pictures", {RANGE("mode", 0, 3)}},
    {"WI", TFT, OP_ANIMATION_FRAME, 0, "draw one frame of an animation", {XY(""), STORED("animation", KIND_ANIMATION), BYTE("frame")}},
    {"WD", TFT, OP_ANIMATION_DEFINE, 0, "start an animation; type 1 once, 2 cyclic, 3 to and fro, 4 to 6 those backwards, 7 by command; time 255 is the file's",
     {SLOT("player"), XY(""), STORED("animation", KIND_ANIMATION), RANGE("type", 0, 7), TENTHS}},
    {"WY", TFT, OP_ANIMATION_TYPE, 0, "change how an animation runs", {SLOT("player"), RANGE("type", 0, 7)}},
    {"WC", TFT, OP_ANIMATION_TIME, 0, "change an animation's time; 0 halts it", {SLOT("player"), TENTHS}},
    {"WN", TFT, OP_ANIMATION_STEP, 1, "show the next frame", {SLOT("player")}},
    {"WP", TFT, OP_ANIMATION_STEP, -1, "show the previous frame", {SLOT("player")}},
    {"WF", TFT, OP_ANIMATION_SHOW, 0, "show a frame", {SLOT("player"), BYTE("frame")}},
    {"WM", TFT, OP_ANIMATION_RUN_TO, 0, "run to a frame", {SLOT("player"), BYTE("frame")}},
    {"WL", TFT, OP_ANIMATION_STOP, 0, "stop an animation and clear its place", {SLOT("player")}},
};

static const struct command bargraphs[] = {
    {"FB", TFT, OP_COLORS, STYLE_BAR, "set the colours of bargraphs", {COLORS, COLOR("frame")}},
    {"BM", TFT, OP_PATTERN, STYLE_BAR, "choose the pattern of types 0 to 3; 0 is solid", {PATTERN}},
    {"BE", TFT, OP_BORDER, STYLE_BAR, "choose the border of types 4 to 7", {BORDER}},
    {"BB", TFT, OP_THICKNESS, STYLE_BAR, "set the line's width for types 2, 3, 6 and 7; 0 is automatic", {BYTE("dots")}},
    {"BR", MONO, OP_BAR_DEFINE, TO_RIGHT, "define a bargraph that grows right; in the type, 1 adds a frame and 2 makes a line", MONO_BAR},
    {"BL", MONO, OP_BAR_DEFINE, TO_LEFT, "define a bargraph that grows left", MONO_BAR},
    {"BO", MONO, OP_BAR_DEFINE, TO_TOP, "define a bargraph that grows up", MONO_BAR},
    {"BU", MONO, OP_BAR_DEFINE, TO_BOTTOM, "define a bargraph that grows down", MONO_BAR},
    {"BR", TFT, OP_BAR_DEFINE, TO_RIGHT, "define a bargraph that grows right; in the type, 1 adds a frame, 2 makes a line and 4 uses the border", TFT_BAR},
    {"BL", TFT, OP_BAR_DEFINE, TO_LEFT, "define a bargraph that grows left", TFT_BAR},
    {"BO", TFT, OP_BAR_DEFINE, TO_TOP, "define a bargraph that grows up", TFT_BAR},
    {"BU", TFT, OP_BAR_DEFINE, TO_BOTTOM, "define a bargraph that grows down", TFT_BAR},
    {"BA", MONO, OP_GAUGE_SET, GAUGE_BAR, "set a bargraph's value", {BAR(32), BYTE("value")}},
    {"BA", TFT, OP_GAUGE_SET, GAUGE_BAR, "set a bargraph's value", {BAR(20), BYTE("value")}},
    {"BZ", MONO, OP_GAUGE_REDRAW, GAUGE_BAR, "draw a bargraph afresh", {BAR(32)}},
    {"BN", TFT, OP_GAUGE_REDRAW, GAUGE_BAR, "draw a bargraph afresh", {BAR(20)}},
    {"BS", MONO, OP_GAUGE_SEND, GAUGE_BAR, "send a bargraph's value", {BAR(32)}},
    {"BS", TFT, OP_GAUGE_SEND, GAUGE_BAR, "send a bargraph's value", {BAR(20)}},
    {"BD", MONO, OP_GAUGE_DELETE, GAUGE_BAR, "forget a bargraph", {BAR(32), FLAG("erase")}},
    {"BD", TFT, OP_GAUGE_DELETE, GAUGE_BAR, "forget a bargraph", {BAR(20), FLAG("erase")}},
    {"FX", TFT, OP_COLORS, STYLE_BAR_VALUE, "set the colours of bargraph values", {COLORS}},
    {"BF", TFT, OP_FONT, STYLE_BAR_VALUE, "choose the font of bargraph values", {FONT}},
    {"BZ", TFT, OP_ZOOM, STYLE_BAR_VALUE, "enlarge bargraph values", {ZOOM(8)}},
    {"BY", TFT, OP_PADDING, STYLE_BAR_VALUE, "add dots around each character of bargraph values", {PADDING}},
    {"BW", TFT, OP_ANGLE, STYLE_BAR_VALUE, "turn bargraph values", {ANGLE(3)}},
    {"BX", TFT, OP_GAUGE_SCALE, GAUGE_BAR, "show a bargraph's value, scaled as in 0=-12.5;100=40.0", {BAR(20), XY(""), FORMAT}},
};

static const struct command instruments[] = {
    {"IP", TFT, OP_INSTRUMENT_DEFINE, 0, "define an instrument", {SLOT("instrument"), XY(""), STORED("stored", KIND_INSTRUMENT), ANGLE(3), BYTE("start"), BYTE("end")}},
    {"IA", TFT, OP_GAUGE_SET, GAUGE_INSTRUMENT, "set an instrument's value", {SLOT("instrument"), BYTE("value")}},
    {"IN", TFT, OP_GAUGE_REDRAW, GAUGE_INSTRUMENT, "draw an instrument afresh", {SLOT("instrument")}},
    {"IS", TFT, OP_GAUGE_SEND, GAUGE_INSTRUMENT, "send an instrument's value", {SLOT("instrument")}},
    {"ID", TFT, OP_GAUGE_DELETE, GAUGE_INSTRUMENT, "forget an instrument", {SLOT("instrument"), FLAG("erase")}},
    {"FI", TFT, OP_COLORS, STYLE_INSTRUMENT, "set the colours of instrument values", {COLORS}},
    {"IF", TFT, OP_FONT, STYLE_INSTRUMENT, "choose the font of instrument values", {FONT}},
    {"IZ", TFT, OP_ZOOM, STYLE_INSTRUMENT, "enlarge instrument values", {ZOOM(8)}},
    {"IY", TFT, OP_PADDING, STYLE_INSTRUMENT, "add dots around each character of instrument values", {PADDING}},
    {"IW", TFT, OP_ANGLE, STYLE_INSTRUMENT, "turn instrument values", {ANGLE(3)}},
    {"IX", TFT, OP_GAUGE_SCALE, GAUGE_INSTRUMENT, "show an instrument's value, scaled as for #BX", {SLOT("instrument"), XY(""), FORMAT}},
};

static const struct command menus[] = {
    {"NF", MONO, OP_FONT, STYLE_MENU, "choose the font of menus", {MONO_FONT}},
    {"NZ", MONO, OP_ZOOM, STYLE_MENU, "enlarge menus", {ZOOM(4)}},
    {"NY", MONO, OP_LINE_SPACING, STYLE_MENU, "add dots between menu items", {AMOUNT("dots", 0, 15)}},
    {"NW", MONO, OP_ANGLE, STYLE_MENU, "turn menus", {ANGLE(1)}},
    {"NT", MONO, OP_MENU_AUTOMATIC, 0, "set how touch menus open: 0 by asking the host, 1 by themselves; 2 opens the waiting one", {RANGE("mode", 0, 2)}},
    {"ND", MONO, OP_MENU_OPEN, 0, "open a menu of the items between | signs", {XY(""), BYTE("item"), TEXT}},
    {"NN", MONO, OP_MENU_STEP, 1, "mark the next item", NONE},
    {"NP", MONO, OP_MENU_STEP, -1, "mark the previous item", NONE},
    {"NS", MONO, OP_MENU_SEND, 0, "close the menu and send the marked item's number", NONE},
    {"NM", MONO, OP_MENU_RUN, 0, "close the menu and run the marked item's menu macro", {STORED("first", KIND_MENU)}},
    {"NA", MONO, OP_MENU_CANCEL, 0, "close the menu", NONE},
};

static const struct command macros[] = {
    {"MN", ALL, OP_CALL, KIND_MACRO, "run a macro", {STORED("macro", KIND_MACRO)}},
    {"MT", ALL, OP_CALL, KIND_TOUCH, "run a touch macro", {STORED("macro", KIND_TOUCH)}},
    {"MM", MONO, OP_CALL, KIND_MENU, "run a menu macro", {STORED("macro", KIND_MENU)}},
    {"MP", NOT_240, OP_CALL, KIND_PORT, "run a port macro", {STORED("macro", KIND_PORT)}},
    {"MB", NOT_240, OP_CALL, KIND_BIT, "run a bit macro", {STORED("macro", KIND_BIT)}},
    {"MX", TFT, OP_CALL, KIND_MATRIX, "run a matrix macro", {STORED("macro", KIND_MATRIX)}},
    {"MC", TFT, OP_CALL, KIND_PROCESS, "run a process macro", {STORED("macro", KIND_PROCESS)}},
    {"MV", TFT, OP_CALL, KIND_ANALOG, "run an analogue macro", {STORED("macro", KIND_ANALOG)}},
    {"ML", TFT, OP_MACROS_ENABLE, 0, "disable macros; the type is the letter that runs them, or A for all", {MACRO_TYPE}},
    {"MU", TFT, OP_MACROS_ENABLE, 1, "enable macros again", {MACRO_TYPE}},
    {"MK", TFT, OP_PAGE, 0, "choose the page; page 0 supplies what it lacks", {RANGE("page", 0, 15)}},
    {"MW", TFT, OP_PAGE_SAVE, 0, "remember the page", NONE},
    {"MR", TFT, OP_PAGE_RESTORE, 0, "return to the remembered page", NONE},
    {"MG", ALL, OP_MACRO_DELAYED, 0, "run a macro after a delay", {STORED("macro", KIND_MACRO), TENTHS}},
    {"ME", ALL, OP_MACRO_SEQUENCE, SEQUENCE_ONCE, "run macros in turn, once", {MACROS(KIND_MACRO), TENTHS}},
    {"MA", ALL, OP_MACRO_SEQUENCE, SEQUENCE_CYCLIC, "run macros in turn, round and round", {MACROS(KIND_MACRO), TENTHS}},
    {"MJ", ALL, OP_MACRO_SEQUENCE, SEQUENCE_PING_PONG, "run macros in turn, to and fro", {MACROS(KIND_MACRO), TENTHS}},
    {"MD", MONO, OP_PROCESS_DEFINE, KIND_MACRO, "start a process of macros: 1 once, 2 cyclic, 3 to and fro", {SLOT("process"), RANGE("type", 1, 3), MACROS(KIND_MACRO), TENTHS}},
    {"MD", TFT, OP_PROCESS_DEFINE, KIND_PROCESS, "start a process of process macros: 1 once, 2 cyclic, 3 to and fro", {SLOT("process"), RANGE("type", 1, 3), MACROS(KIND_PROCESS), TENTHS}},
    {"MZ", ALL, OP_PROCESS_TIME, 0, "change a process's time; 0 halts it", {SLOT("process"), TENTHS}},
    {"MS", ALL, OP_PROCESSES_RUN, 0, "halt or resume all processes", {FLAG("run")}},
    {"X", ALL, OP_WAIT, 0, "wait", {TENTHS}},
};

static const struct command touch[] = {
    {"FE", TFT, OP_COLORS, STYLE_KEY, "set the colours of keys",
     {COLOR("outer"), COLOR("inner"), COLOR("filling"), COLOR("pressed-outer"), COLOR("pressed-inner"), COLOR("pressed-filling")}},
    {"AE", MONO, OP_BORDER, STYLE_KEY, "choose the frame of keys; 0 is none", {MONO_FRAME}},
    {"AE", TFT, OP_BORDER, STYLE_KEY, "choose the border of keys; 0 is none", {BORDER, ANGLE(3)}},
    {"FC", TFT, OP_COLORS, STYLE_BUTTON, "set the colours of black-and-white buttons", {COLORS, COLOR("pressed-foreground"), COLOR("pressed-background")}},
    {"AC", TFT, OP_BUTTON, STYLE_BUTTON, "choose the button for #AU and #AJ", {STORED("button", KIND_BUTTON), ANGLE(3), ZOOM(8)}},
    {"AR", ALL, OP_RADIO_GROUP, 0, "put the switches that follow into a radio group; 0 is none", {BYTE("group")}},
    {"FA", TFT, OP_COLORS, STYLE_LABEL, "set the colours of labels", {COLOR("normal"), COLOR("pressed")}},
    {"AF", MODEL_240, OP_FONT, STYLE_LABEL, "choose the font of labels", {MONO_FONT}},
    {"AF", MODEL_128, OP_FONT, STYLE_LABEL, "choose the font of labels", {OR_0("font", 31, KIND_FONT)}},
    {"AF", TFT, OP_FONT, STYLE_LABEL, "choose the font of labels", {FONT}},
    {"AZ", MODEL_240, OP_ZOOM, STYLE_LABEL, "enlarge labels", {ZOOM(4)}},
    {"AZ", NOT_240, OP_ZOOM, STYLE_LABEL, "enlarge labels", {ZOOM(8)}},
    {"AY", MONO, OP_LINE_SPACING, STYLE_LABEL, "add dots between the lines of labels", {AMOUNT("dots", 0, 15)}},
    {"AY", TFT, OP_PADDING, STYLE_LABEL, "add dots around each character of labels", {PADDING}},
    {"AW", MODEL_240, OP_ANGLE, STYLE_LABEL, "turn labels", {ANGLE(1)}},
    {"AW", NOT_240, OP_ANGLE, STYLE_LABEL, "turn labels", {ANGLE(3)}},
    {"AO", TFT, OP_LABEL_OFFSET, STYLE_LABEL, "shift the labels of pressed keys; add 8 to go left or up", {AMOUNT("x-dots", 0, 15), AMOUNT("y-dots", 0, 15)}},
    {"AT", ALL, OP_KEY, 0, "define a key; a first C, L or R aligns the label", {AREA, LABEL}},
    {"AK", ALL, OP_KEY, 1, "define a switch", {AREA, LABEL}},
    {"AU", MONO, OP_KEY_PICTURE, 0, "define a key from a picture", {XY(""), STORED("picture", KIND_PICTURE), LABEL}},
    {"AJ", MONO, OP_KEY_PICTURE, 1, "define a switch from a picture", {XY(""), STORED("picture", KIND_PICTURE), LABEL}},
    {"AU", TFT, OP_KEY_BUTTON, 0, "define a key from the chosen button", {XY(""), LABEL}},
    {"AJ", TFT, OP_KEY_BUTTON, 1, "define a switch from the chosen button", {XY(""), LABEL}},
    {"AM", MONO, OP_KEY_MENU, 0, "define a key that opens a menu: R, L, O or U for the side, then the label and the items between | signs",
     {AREA, BYTE("down"), BYTE("up"), BYTE("first-item"), TEXT}},
    {"AD", MONO, OP_DRAWING_AREA, 0, "define an area to draw in", {AREA, BYTE("pen")}},
    {"AD", TFT, OP_DRAWING_AREA, 0, "define an area to draw in", {AREA, BYTE("pen"), COLOR("colour")}},
    {"AH", ALL, OP_FREE_AREA, 0, "define an area that reports every touch", {AREA}},
    {"AB", MONO, OP_GAUGE_TOUCH, GAUGE_BAR, "let touch set a bargraph", {BAR(32)}},
    {"AB", TFT, OP_GAUGE_TOUCH, GAUGE_BAR, "let touch set a bargraph", {BAR(20)}},
    {"A+", TFT, OP_GAUGE_TOUCH, GAUGE_INSTRUMENT, "let touch set an instrument", {SLOT("instrument")}},
    {"AA", ALL, OP_TOUCH_ENABLE, 0, "ignore or heed the touch panel", {FLAG("on")}},
    {"AI", ALL, OP_TOUCH_FEEDBACK, 0, "show keys as pressed while they are touched", {FLAG("on")}},
    {"AS", ALL, OP_HARDWARE, 0, "beep when a key is touched", {FLAG("on")}},
    {"AQ", ALL, OP_TOUCH_REPORTS, 0, "send values set by touch: 0 never, 1 on release, 2 at each change", {RANGE("mode", 0, 2)}},
    {"AN", ALL, OP_KEY_INVERT, 0, "flip the look of a key", {BYTE("code")}},
    {"AP", ALL, OP_SWITCH_SET, 0, "set a switch", {BYTE("code"), FLAG("on")}},
    {"AX", ALL, OP_SWITCH_SEND, 0, "send a switch's state", {BYTE("code")}},
    {"AG", ALL, OP_GROUP_SEND, 0, "send the code of the switch that is on in a radio group", {BYTE("group")}},
    {"AL", ALL, OP_TOUCH_DELETE, 0, "forget the touch area with a code; 0 is all", {BYTE("code"), FLAG("erase")}},
    {"AV", ALL, OP_TOUCH_DELETE_AT, 0, "forget the touch area at a place", {XY(""), FLAG("erase")}},
    {"A@", TFT, OP_UNSIMULATED, 0, "calibrate the touch panel", NONE},
    {"@", MONO, OP_UNSIMULATED, 0, "calibrate the touch panel", NONE},
};

static const struct command ports[] = {
    {"YW", MODEL_240, OP_PORT_WRITE, 0, "set an output to 0 or 1, or flip it with 2; output 0 is all at once", {RANGE("output", 0, 7), BYTE("value")}},
    {"YW", NOT_240, OP_PORT_WRITE, 0, "set an output to 0 or 1, or flip it with 2; output 0 is all at once", {RANGE("output", 0, 8), BYTE("value")}},
    {"YE", MODEL_128 | TFT, OP_PORT_WRITE_EXTENDED, 0, "set outputs of the shift registers to 0 or 1, or flip them with 2", {BYTE("first"), BYTE("last"), RANGE("value", 0, 2)}},
    {"YR", NOT_240, OP_PORT_READ, 0, "send an input's level; input 0 is all at once", {RANGE("input", 0, 8)}},
    {"YA", NOT_240, OP_PORT_SCAN, 0, "ignore or heed changes of the inputs", {FLAG("on")}},
    {"YI", NOT_240, OP_PORT_INVERT, 0, "read the inputs inverted", {FLAG("on")}},
    {"YD", NOT_240, OP_BIT_ASSIGN, 0, "choose the bit macro for an edge of an input", {RANGE("input", 1, 8), FLAG("rising"), BYTE("macro")}},
    {"YM", MODEL_128, OP_PORT_OUTPUTS, 0, "turn some of the inputs into outputs", {RANGE("outputs", 0, 8)}},
    {"YM", TFT, OP_MATRIX_DEFINE, 0, "define a matrix keyboard", {RANGE("inputs", 0, 8), RANGE("outputs", 0, 8), AMOUNT("debounce", 0, 15)}},
    {"YX", TFT, OP_MATRIX_ASSIGN, 0, "choose the matrix macro for a key; key 0 is any release", {RANGE("key", 0, 65), BYTE("macro")}},
};

static const struct command analog[] = {
    {"V@", TFT, OP_UNSIMULATED, 0, "calibrate an input against a known voltage", {CHANNEL, PARAMETER("millivolts", PARAMETER_WORD, 0, 5500, 0, 0)}},
    {"VA", TFT, OP_ANALOG_SCAN, 0, "ignore or heed changes of the analogue inputs", {FLAG("on")}},
    {"VD", TFT, OP_ANALOG_SEND, 0, "send an input's voltage", {CHANNEL}},
    {"VK", TFT, OP_ANALOG_LIMITS, 0, "set the limits for analogue macros, in steps of 20 mV", {CHANNEL, BYTE("lower"), BYTE("upper"), BYTE("hysteresis-mV")}},
    {"VM", TFT, OP_ANALOG_ASSIGN, 0, "choose the analogue macro for an event", {RANGE("event", 0, 19), BYTE("macro")}},
    {"VB", TFT, OP_GAUGE_ANALOG, GAUGE_BAR, "tie a bargraph to an input", {CHANNEL, BAR(20)}},
    {"V+", TFT, OP_GAUGE_ANALOG, GAUGE_INSTRUMENT, "tie an instrument to an input", {CHANNEL, SLOT("instrument")}},
    {"VR", TFT, OP_ANALOG_REDRAW, 0, "update what is tied to an input", {CHANNEL}},
    {"FV", TFT, OP_COLORS, STYLE_ANALOG, "set the colours of an input's value", {CHANNEL, COLORS}},
    {"VF", TFT, OP_FONT, STYLE_ANALOG, "choose the font of an input's value", {CHANNEL, FONT}},
    {"VZ", TFT, OP_ZOOM, STYLE_ANALOG, "enlarge an input's value", {CHANNEL, ZOOM(8)}},
    {"VY", TFT, OP_PADDING, STYLE_ANALOG, "add dots around each character of an input's value", {CHANNEL, PADDING}},
    {"VW", TFT, OP_ANGLE, STYLE_ANALOG, "turn an input's value", {CHANNEL, ANGLE(3)}},
    {"VE", TFT, OP_ANALOG_SCALE, 0, "scale an input's value from millivolts, as in 0=0.00;5000=5.00", {CHANNEL, FORMAT}},
    {"VS", TFT, OP_ANALOG_SEND_TEXT, 0, "send an input's scaled value", {CHANNEL}},
    {"VT", TFT, OP_ANALOG_PRINT, 0, "print an input's scaled value on the terminal", {CHANNEL}},
    {"VG", TFT, OP_ANALOG_DRAW, 0, "draw an input's scaled value, ending at a place", {CHANNEL, XY("")}},
};

static const struct command others[] = {
    {"YH", ALL, OP_BRIGHTNESS, 0, "set the backlight's brightness", {AMOUNT("percent", 0, 100)}},
    {"YN", TFT, OP_BRIGHTNESS_STEP, 1, "brighten the backlight by 1%", NONE},
    {"YP", TFT, OP_BRIGHTNESS_STEP, -1, "dim the backlight by 1%", NONE},
    {"YZ", NOT_240, OP_HARDWARE, 0, "set how long the backlight takes to change", {AMOUNT("tenths", 0, 31)}},
    {"YL", ALL, OP_LIGHT, 0, "switch the backlight off (0), on (1), or on for a time", {TENTHS}},
    {"YB", TFT, OP_GAUGE_BACKLIGHT, GAUGE_BAR, "tie the brightness to a bargraph; 0 is none", {RANGE("bar", 0, 20)}},
    {"Y+", TFT, OP_GAUGE_BACKLIGHT, GAUGE_INSTRUMENT, "tie the brightness to an instrument; 0 is none", {RANGE("instrument", 0, 4)}},
    {"Y@", NOT_240, OP_BRIGHTNESS_SAVE, 0, "keep the backlight's settings for the next start", NONE},
    {"YS", ALL, OP_BUZZER, 0, "switch the buzzer off (0), on (1), or on for a time", {TENTHS}},
    {"SB", ALL, OP_SEND_BYTES, 0, "send bytes to the host", {OTHER("data", PARAMETER_BYTES)}},
    {"SV", ALL, OP_SEND_VERSION, 0, "send the firmware version", NONE},
    {"SJ", NOT_240, OP_SEND_NAME, 0, "send the project name", NONE},
    {"SI", ALL, OP_SEND_INFO, 0, "send screen size, memory use and checksums", NONE},
    {"KA", ALL, OP_ADDRESS, 0, "take a new RS-485 address, if the pins give address 0", {BYTE("address")}},
    {"PD", MODEL_128, OP_POWER_DOWN, 0, "go to sleep; mode 0 also blanks the screen", {RANGE("mode", 0, 2), FLAG("touch-wakes")}},
};

static const struct command_novelty novelties[] = {
    {MODEL_240, 11, "MD MZ MS", 0},
    {MODEL_240, 12, "TS TR", 0},
    {MODEL_240, 12, "AQ", 2},
    {MODEL_240, 13, "AG SI KA", 0},
    {MODEL_240, 16, "YW", 0},
    {MODEL_TFT32, 11, "VM", 0},
    {MODEL_TFT32, 12, "ZB GS GX GY UR ST", 0},
    {MODEL_TFT43, 11, "YD YX VM", 0},
    {MODEL_TFT43, 12, "ZB", 0},
    {MODEL_TFT43, 14, "IP IA IN IS ID FI IF IZ IY IW IX A+ V+ Y+ YE", 0},
    {MODEL_TFT43, 15, "GS GX GY UR ST", 0},
};

#define GROUP(title, rows) {title, rows, COUNT_OF(rows)}

static const struct command_group groups[] = {
    GROUP("Terminal", terminal),
    GROUP("Display", display),
    GROUP("Lines and areas", drawing),
    GROUP("Text", text),
    GROUP("Pictures", pictures),
    GROUP("Animations", animations),
    GROUP("Bargraphs", bargraphs),
    GROUP("Instruments", instruments),
    GROUP("Menus", menus),
    GROUP("Macros", macros),
    GROUP("Touch", touch),
    GROUP("Ports", ports),
    GROUP("Analogue inputs", analog),
    GROUP("Backlight and other commands", others),
};

// clang-format on

const struct command_group *command_group_at(size_t index)
{
    return index < COUNT_OF(groups) ? &groups[index] : NULL;
}

const struct command_novelty *command_novelty_at(size_t index)
{
    return index < COUNT_OF(novelties) ? &novelties[index] : NULL;
}
