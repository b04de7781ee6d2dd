/* What a command does. A row of the command table names one of these, and a variant of it. */
#ifndef EDIP_DEVICE_OPERATION_H
#define EDIP_DEVICE_OPERATION_H

/* The variant of the operations that change a setting: whose setting it is. */
enum style_target {
    STYLE_TEXT,
    STYLE_LABEL,
    STYLE_MENU,
    STYLE_BAR_VALUE,
    STYLE_INSTRUMENT,
    STYLE_IMAGE,
    STYLE_ANIMATION,
    STYLE_LINE,
    STYLE_TERMINAL,
    STYLE_DISPLAY,
    STYLE_PATTERN,
    STYLE_BOX,
    STYLE_BAR,
    STYLE_KEY,
    STYLE_BUTTON,
    STYLE_ANALOG, /* the first parameter picks the channel */
    STYLE_ANALOG_2,
    STYLE_NONE, /* takes the settings of a channel that does not exist */
    STYLE_COUNT,
};

enum alignment {
    ALIGN_LEFT,
    ALIGN_CENTER,
    ALIGN_RIGHT,
};

enum direction {
    TO_RIGHT,
    TO_LEFT,
    TO_TOP,
    TO_BOTTOM,
};

enum fill {
    FILL_CLEAR,
    FILL_SET,
    FILL_INVERT,
    FILL_COLOR,
};

/* As #MD numbers them. */
enum sequence {
    SEQUENCE_ONCE = 1,
    SEQUENCE_CYCLIC = 2,
    SEQUENCE_PING_PONG = 3,
};

enum gauge_kind {
    GAUGE_BAR,
    GAUGE_INSTRUMENT,
};

enum operation {
    /* settings; the variant is a style_target */
    OP_COLORS,
    OP_FONT,
    OP_ZOOM,
    OP_PEN_SIZE,
    OP_PADDING,
    OP_LINE_SPACING,
    OP_SPACE_WIDTH,
    OP_ANGLE,
    OP_MODE,
    OP_BLINK,
    OP_MIRROR,
    OP_TRANSPARENCY,
    OP_PATTERN,
    OP_BORDER,
    OP_BUTTON,
    OP_THICKNESS,
    OP_LABEL_OFFSET,
    OP_DEFINE_COLOR,
    OP_STRING_CODE,
    /* terminal */
    OP_TERMINAL_WINDOW,
    OP_TERMINAL_SHOW,
    OP_TERMINAL_TEXT,
    OP_CURSOR_MOVE,
    OP_CURSOR_SHOW,
    OP_CURSOR_SAVE,
    OP_CURSOR_RESTORE,
    OP_PRINT_VERSION,
    OP_PRINT_NAME,
    OP_PRINT_INTERFACE,
    OP_PRINT_INFO,
    /* display, clipboard and flashing; a flashing area's variant is 1 for the shifted phase */
    OP_ORIENTATION,
    OP_DISPLAY_FILL,
    OP_DISPLAY_SHOW,
    OP_CLIPBOARD_SHOW,
    OP_CLIPBOARD_SAVE,
    OP_CLIPBOARD_RESTORE,
    OP_CLIPBOARD_PASTE,
    OP_AREA_COPY,
    OP_FLASH_TIME,
    OP_FLASH_CLEAR,
    OP_FLASH_INVERT,
    OP_FLASH_PATTERN,
    /* lines and areas; the variant of the last two is 1 for a box that replaces what is there */
    OP_POINT,
    OP_LINE,
    OP_LINE_TO,
    OP_MOVE_TO,
    OP_GRAPH,
    OP_RECTANGLE,
    OP_AREA_FILL,
    OP_AREA_PATTERN,
    OP_AREA_BORDER,
    /* text and pictures */
    OP_TEXT,
    OP_TEXT_BOX,
    OP_PICTURE,
    OP_PICTURE_DATA,
    OP_PICTURE_CLIPBOARD,
    OP_HARD_COPY,
    OP_HARD_COPY_PACKED,
    /* animations */
    OP_ANIMATION_FRAME,
    OP_ANIMATION_DEFINE,
    OP_ANIMATION_TYPE,
    OP_ANIMATION_TIME,
    OP_ANIMATION_STEP,
    OP_ANIMATION_SHOW,
    OP_ANIMATION_RUN_TO,
    OP_ANIMATION_STOP,
    /* bargraphs and instruments; the variant of each OP_GAUGE is a gauge_kind */
    OP_BAR_DEFINE,
    OP_INSTRUMENT_DEFINE,
    OP_GAUGE_SET,
    OP_GAUGE_REDRAW,
    OP_GAUGE_SEND,
    OP_GAUGE_DELETE,
    OP_GAUGE_SCALE,
    OP_GAUGE_TOUCH,
    OP_GAUGE_BACKLIGHT,
    OP_GAUGE_ANALOG,
    /* menus */
    OP_MENU_AUTOMATIC,
    OP_MENU_OPEN,
    OP_MENU_STEP,
    OP_MENU_SEND,
    OP_MENU_RUN,
    OP_MENU_CANCEL,
    /* macros; the variant of OP_CALL and OP_PROCESS_DEFINE is an object_kind */
    OP_CALL,
    OP_MACROS_ENABLE,
    OP_PAGE,
    OP_PAGE_SAVE,
    OP_PAGE_RESTORE,
    OP_MACRO_DELAYED,
    OP_MACRO_SEQUENCE,
    OP_PROCESS_DEFINE,
    OP_PROCESS_TIME,
    OP_PROCESSES_RUN,
    OP_WAIT,
    /* touch; the variant of the first three is 1 for a switch */
    OP_KEY,
    OP_KEY_PICTURE,
    OP_KEY_BUTTON,
    OP_KEY_MENU,
    OP_DRAWING_AREA,
    OP_FREE_AREA,
    OP_RADIO_GROUP,
    OP_TOUCH_ENABLE,
    OP_TOUCH_FEEDBACK,
    OP_TOUCH_REPORTS,
    OP_KEY_INVERT,
    OP_SWITCH_SET,
    OP_SWITCH_SEND,
    OP_GROUP_SEND,
    OP_TOUCH_DELETE,
    OP_TOUCH_DELETE_AT,
    /* ports */
    OP_PORT_WRITE,
    OP_PORT_WRITE_EXTENDED,
    OP_PORT_READ,
    OP_PORT_SCAN,
    OP_PORT_INVERT,
    OP_PORT_OUTPUTS,
    OP_BIT_ASSIGN,
    OP_MATRIX_DEFINE,
    OP_MATRIX_ASSIGN,
    /* analogue inputs */
    OP_ANALOG_SCAN,
    OP_ANALOG_SEND,
    OP_ANALOG_LIMITS,
    OP_ANALOG_ASSIGN,
    OP_ANALOG_REDRAW,
    OP_ANALOG_SCALE,
    OP_ANALOG_SEND_TEXT,
    OP_ANALOG_PRINT,
    OP_ANALOG_DRAW,
    /* the rest */
    OP_SEND_BYTES,
    OP_SEND_VERSION,
    OP_SEND_NAME,
    OP_SEND_INFO,
    OP_ADDRESS,
    OP_POWER_DOWN,
    OP_BRIGHTNESS,
    OP_BRIGHTNESS_STEP,
    OP_BRIGHTNESS_SAVE,
    OP_LIGHT,
    OP_BUZZER,
    OP_HARDWARE, /* key tones, fading and contrast: nothing that a picture of the dots shows */
    OP_UNSIMULATED,
    OPERATION_COUNT,
};

#endif
