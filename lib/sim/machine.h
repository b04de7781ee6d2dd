/* The inside of the virtual display, shared by the files of lib/sim. */
#ifndef EDIP_SIM_MACHINE_H
#define EDIP_SIM_MACHINE_H

#include "formats/base/numbers.h"
#include "formats/object/i16.h"
#include "lib/device/packet.h"
#include "lib/draw/border.h"
#include "lib/draw/lettering.h"
#include "lib/draw/mono_frame.h"
#include "lib/draw/pen.h"
#include "lib/sim/scale.h"
#include "lib/sim/sim.h"

enum {
    TENTH = 100000, /* of a second, in microseconds */
    PALETTE_SIZE = 33,
    MAX_GAUGES = 32,
    MAX_AREAS = 60,
    PLAYERS = 4,
    PROCESSES = 4,
    WAITING_MACROS = 64,
    ANALOG_EVENTS = 10, /* for each channel */
    MATRIX_KEYS = 65,
};

/* The settings of one style_target. Each uses only some of them. */
struct style {
    int colors[6];
    int font;
    struct text_metrics metrics; /* its zoom is also that of pictures, and the pen's size */
    int turns;
    int mode;
    int flashing;
    int mirror;
    int transparency;
    int pattern;
    int shape; /* a border, frame or button */
    int thickness;
    int offset_x;
    int offset_y;
};

struct terminal {
    bool on;
    bool cursor_on;
    int cell_height;
    struct rect window; /* in characters, from 0 */
    int column;
    int line;
    int saved_column;
    int saved_line;
};

/* The bits of a bargraph's type. */
enum {
    BAR_FRAMED = 1,
    BAR_LINE = 2,
    BAR_BORDER = 4,
};

/* A bargraph or an instrument. */
struct gauge {
    bool defined;
    struct rect area;
    int turns; /* a bargraph grows along u */
    int start;
    int end;
    int value;
    int type;
    int number; /* the stored instrument */
    struct style style;
    struct i16_dial dial;
    struct snapshot beneath;
    struct rect pointer; /* where the instrument's last frame lies */
    bool scaled;
    struct scale scale;
    struct style text_style;
    int text_x;
    int text_y;
    struct rect text_box;
    int channel; /* the analogue input that it follows, or 0 */
    bool sets_brightness;
};

enum area_kind {
    AREA_KEY,
    AREA_SWITCH,
    AREA_MENU,
    AREA_DRAWING,
    AREA_FREE,
    AREA_GAUGE,
};

struct touch_area {
    enum area_kind kind;
    struct rect area;
    int down;
    int up;
    int group;
    bool on;
    bool shown_pressed;
    bool pictured; /* drawn from a picture or button, not a frame or border */
    struct style look;
    struct style label_style;
    struct buffer label;
    int first_item;
    enum direction direction;
    struct buffer items;
    enum gauge_kind gauge_kind;
    int gauge;
};

struct touch {
    struct touch_area areas[MAX_AREAS];
    int count;
    int held; /* the area under the finger, or -1 */
    bool down;
    int x;
    int y;
    bool enabled;
    bool feedback;
    int reports;
    int group;
};

struct menu {
    bool open;
    bool automatic;
    struct rect box;
    int turns;
    int pitch;
    int count;
    int marked; /* from 1; 0 is none */
    struct snapshot beneath;
};

/* Steps through numbers: the macros of a sequence or process, or the frames of an animation. */
struct stepper {
    bool running;
    enum sequence type;
    int from;
    int to;
    int current;
    int step;
    int tenths;
    uint64_t due;
};

struct player {
    bool defined;
    int number;
    int x;
    int y;
    int first;
    int last;
    struct style style;
    struct stepper frames;
    struct rect box;
};

struct macros {
    struct span stack[MACRO_LEVELS + 1]; /* what is left of each running macro */
    int depth;
    bool by_timer; /* the running macro was started by a process or a sequence */
    int base;      /* 1 under a system macro, which takes no level */
    struct object_id waiting[WAITING_MACROS];
    int waiting_count;
    bool disabled[KIND_COUNT][NUMBER_COUNT];
    int page;
    int saved_page;
    struct stepper automatic;
    struct stepper processes[PROCESSES];
    enum object_kind process_kind;
    bool halted;
};

struct ports {
    bool scan;
    bool inverted;
    uint8_t input_mask;       /* the lines that are neither outputs nor a keyboard's */
    uint8_t bit_macros[2][8]; /* falling, rising */
    uint8_t matrix_macros[MATRIX_KEYS + 1];
    int matrix_keys;
};

struct analog_channel {
    int limits[2];
    int hysteresis;
    int reported; /* the voltage at the last event */
    struct scale scale;
    struct rect text_box;
};

struct analog {
    bool scan;
    struct analog_channel channels[2];
    uint8_t macros[2 * ANALOG_EVENTS];
};

/* Everything that a restart clears. */
struct firmware {
    struct style styles[STYLE_COUNT];
    uint16_t palette[PALETTE_SIZE];
    int string_code;
    int pen_x;
    int pen_y;
    bool blanked;
    bool clipboard_shown;
    struct snapshot clipboard;
    int flash_tenths;
    bool pack_hard_copy;
    bool asleep;
    bool touch_wakes;
    struct terminal terminal;
    struct gauge gauges[2][MAX_GAUGES];
    struct touch touch;
    struct menu menu;
    struct player players[PLAYERS];
    struct macros macros;
    struct ports ports;
    struct analog analog;
    struct buffer input;
    size_t consumed;
    size_t examined; /* the input up to here is part of an unfinished command */
    struct buffer replies;
    uint64_t busy_until;
    uint64_t started;
    bool uploading;
    bool info_due; /* #SI is still working out the checksum */
    int address;
    bool selected;
    int send_size;
    int timeout;
    struct packet packet;
    struct packet last_reply;
};

struct decoded {
    const uint8_t *start;
    enum object_kind kind;
    struct frame_set *set; /* NULL if it is damaged */
};

struct memory {
    struct buffer bytes;
    struct eep_layout parts; /* of a monochrome model */
    size_t write_address;
    size_t write_left;
    uint64_t stored;
    struct decoded *decoded;
    size_t decoded_count;
    size_t decoded_dots;
};

struct sim {
    struct sim_config config;
    const struct model *model;
    uint64_t now;
    struct memory memory;
    struct canvas screen;
    struct canvas overlay; /* the monochrome models' terminal */
    struct frame_set terminal_fonts[2];
    struct firmware firmware;
    struct sim_pins pins;
    struct buffer output;
    uint64_t last_byte_at;
    uint64_t deaf_until;
    uint64_t random_state;
    int packets;
    bool split_reply;
    int commands_run; /* since the budget was last renewed */
    struct buffer notices;
};

/* sim.c */
void notice(struct sim *sim, const char *format, ...) PRINTF_LIKE(2, 3);
/* Restarts without running anything yet. */
void restart_firmware(struct sim *sim, enum system_macro cause);
void reboot_firmware(struct sim *sim);
bool sim_load_factory(struct sim *sim, struct error *error);

/* memory.c */
/* Takes write records off the input. Returns the bytes used: 0 while a header is unfinished. */
size_t memory_take_record(struct sim *sim, struct span input);
size_t memory_take_data(struct sim *sim, struct span input);
bool memory_is_restart(struct span input);
struct image_check memory_check(const struct sim *sim);
struct span memory_project_name(const struct sim *sim);
/* From the current page, else from page 0. Empty or NULL if it is not there. */
struct span memory_find(const struct sim *sim, enum object_kind kind, int number);
/* The pointer holds until the next command. */
const struct frame_set *memory_frames(struct sim *sim, enum object_kind kind, int number);
void memory_forget_frames(struct sim *sim);

/* interpreter.c */
/* Runs all that is due now. */
void interpreter_run(struct sim *sim);
/* Whether events or bytes from the host are waiting. */
bool interpreter_has_work(const struct sim *sim);
/* Whether it waits for the host to make room in the send buffer. */
bool interpreter_is_blocked(const struct sim *sim);
bool over_budget(const struct sim *sim);
void call_macro(struct sim *sim, enum object_kind kind, int number);
/* Runs a macro for an event, as soon as the display is free. False if there is no such macro. */
bool trigger_macro(struct sim *sim, enum object_kind kind, int number);

/* The commands, one file a group. Each returns false for an operation that is not its own. */
bool run_style(struct sim *sim, const struct call *call);
bool run_terminal(struct sim *sim, const struct call *call);
bool run_display(struct sim *sim, const struct call *call);
bool run_graphics(struct sim *sim, const struct call *call);
bool run_text(struct sim *sim, const struct call *call);
bool run_picture(struct sim *sim, const struct call *call);
bool run_animation(struct sim *sim, const struct call *call);
bool run_gauge(struct sim *sim, const struct call *call);
bool run_menu(struct sim *sim, const struct call *call);
bool run_macro(struct sim *sim, const struct call *call);
bool run_touch(struct sim *sim, const struct call *call);
bool run_port(struct sim *sim, const struct call *call);
bool run_analog(struct sim *sim, const struct call *call);
bool run_system(struct sim *sim, const struct call *call);

/* run_style.c: from settings to the means of drawing. */
void styles_reset(struct sim *sim);
struct paint color_paint(const struct sim *sim, int color);
struct paint fill_paint(const struct sim *sim, enum fill fill);
/* With the style's colours from `first` on. */
struct ink style_ink(const struct sim *sim, const struct style *style, int first);
/* The same, with the style's kind of transparency for this frame. */
struct ink picture_ink(const struct sim *sim, const struct style *style, int first,
                       const struct stamp *stamp);
struct texture style_texture(struct sim *sim, const struct style *style, int pattern);
/* False if the font is missing. */
bool style_lettering(struct sim *sim, const struct style *style, struct lettering *lettering);
void style_border(struct sim *sim, const struct style *style, struct rect area, bool pressed);
/* A place or an area from a command's values. The display pulls those outside onto its edge. */
void call_point(const struct sim *sim, const struct call *call, int first, int *x, int *y);
struct rect call_area(const struct sim *sim, const struct call *call, int first);

/* run_terminal.c */
void terminal_reset(struct sim *sim);
void terminal_fill_screen(struct sim *sim);
void terminal_print(struct sim *sim, struct span text);
struct rect terminal_cursor(const struct sim *sim);

/* run_text.c */
/* Appends a command's text with the string table's strings in place. */
void expand_text(const struct sim *sim, struct span text, struct buffer *out);
/* Draws a scaled value that ends at x,y, after clearing `box`, which then holds its place. */
void show_value(struct sim *sim, const struct style *style, const struct scale *scale, int value,
                int x, int y, struct rect *box);

/* run_picture.c */
/* Returns where the frame lies. */
struct rect show_frame(struct sim *sim, const struct style *style, const struct frame_set *set,
                       const struct frame *frame, int x, int y, int first_color);

/* stepper.c */
void stepper_start(struct stepper *stepper, enum sequence type, int from, int to);
void stepper_set_time(struct stepper *stepper, int tenths, uint64_t now);
/* Moves on to the next number, and stops at the end of a single run. */
void stepper_step(struct stepper *stepper);
uint64_t stepper_due(const struct stepper *stepper);

/* run_macro.c and run_animation.c: what happens by itself. Each tick does one thing that is due. */
uint64_t macros_due(const struct sim *sim);
void macros_tick(struct sim *sim);
uint64_t animations_due(const struct sim *sim);
void animations_tick(struct sim *sim);

/* run_gauge.c and draw_gauge.c */
/* NULL if it is not defined. */
struct gauge *gauge_find(struct sim *sim, enum gauge_kind kind, int number);
void gauge_set(struct sim *sim, enum gauge_kind kind, struct gauge *gauge, int value);
void gauge_send(struct sim *sim, enum gauge_kind kind, int number);
void gauge_draw(struct sim *sim, enum gauge_kind kind, struct gauge *gauge);
int gauge_value_at(enum gauge_kind kind, const struct gauge *gauge, int x, int y);

/* run_menu.c */
/* Opens a menu beside `anchor`. */
void menu_open(struct sim *sim, struct rect anchor, enum direction direction, struct span items);
void menu_mark(struct sim *sim, int item);
int menu_item_at(const struct sim *sim, int x, int y);
/* Returns the item that was marked. */
int menu_close(struct sim *sim);

/* run_touch.c, touch_events.c and draw_key.c */
void touch_remove(struct sim *sim, int index);
void touch_add_gauge(struct sim *sim, enum gauge_kind kind, int number, struct rect rect);
void touch_remove_gauge(struct sim *sim, enum gauge_kind kind, int number);
/* The topmost area at a place, or -1. */
int touch_area_at(const struct sim *sim, int x, int y);
void touch_set_switch(struct sim *sim, struct touch_area *area, bool on);
void touch_open_menu(struct sim *sim);
void key_draw(struct sim *sim, struct touch_area *key);
void key_show(struct sim *sim, struct touch_area *key, bool pressed);

/* run_port.c and run_analog.c */
void ports_reset(struct sim *sim);
void analog_reset(struct sim *sim);

/* run_system.c */
void send_bytes(struct sim *sim, struct span bytes);
/* For what is larger than any send buffer, so that the display has to wait for the host. */
void send_stream(struct sim *sim, struct span bytes);
/* ESC, the letter, the length, the data. */
void send_reply(struct sim *sim, char letter, struct span data);
#define SEND_NUMBERS(sim, letter, ...)                                                             \
    send_reply(                                                                                    \
        sim, letter,                                                                               \
        (struct span){(const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})})
void send_info(struct sim *sim);
void add_version(const struct sim *sim, struct buffer *out);

#endif
