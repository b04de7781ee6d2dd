/* The list of touch areas. */
#ifndef EDIP_SIM_FIRMWARE_AREAS_H
#define EDIP_SIM_FIRMWARE_AREAS_H

#include "lib/draw/rect.h"
#include "lib/sim/firmware/styles.h"

enum {
    MAX_AREAS = 60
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
    uint32_t origin;
    int page; /* when it was defined */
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

struct areas {
    struct touch_area list[MAX_AREAS];
    int count;
    int held;  /* the area under the finger, or -1 */
    int group; /* of the switches that are defined next */
};

/* NULL past the limit. */
struct touch_area *areas_add(struct firmware *firmware, enum area_kind kind, struct rect rect);
void areas_add_gauge(struct firmware *firmware, enum gauge_kind kind, int number, struct rect rect);
void areas_remove(struct areas *areas, int index);
void areas_remove_gauge(struct areas *areas, enum gauge_kind kind, int number);
void areas_clear(struct areas *areas);
/* The topmost area at a place, or -1. */
int areas_find(const struct areas *areas, int x, int y);
/* Puts the finger on an area, or with -1 on none. */
void areas_hold(struct areas *areas, int index);
/* NULL if the finger is on none. */
struct touch_area *areas_held(struct areas *areas);
/* Whether this is its down or its up code. */
bool area_has_code(const struct touch_area *area, int code);

command_handler run_drawing_area;
command_handler run_free_area;
command_handler run_radio_group;
command_handler run_touch_delete;
command_handler run_touch_delete_at;

#endif
