/* What is known of the display's settings at each command of a macro.
 *
 * A macro that runs after a restart begins with the defaults. Any other begins with those defaults
 * that no macro of the project changes. A call leaves what the called macro leaves. */
#ifndef EDIP_KMC_CHECK_SETTINGS_H
#define EDIP_KMC_CHECK_SETTINGS_H

#include "lib/kmc/check/project.h"

enum setting {
    SETTING_FONT,
    SETTING_SHAPE, /* a border, frame or button */
    SETTING_ZOOM_X,
    SETTING_ZOOM_Y,
    SETTING_PAD_X,
    SETTING_PAD_Y,
    SETTING_LINE_SPACING,
    SETTING_SPACE_WIDTH,
    SETTING_TURNS,
    SETTING_COUNT,
};

struct settings {
    int of[STYLE_COUNT][SETTING_COUNT]; /* or UNKNOWN */
};

struct tracker {
    const struct checked_project *project;
    struct settings now;
    struct settings defaults;
    struct settings usual;                   /* at the start of a numbered macro */
    bool chosen[STYLE_COUNT][SETTING_COUNT]; /* by some command of the project */
    bool default_chosen[STYLE_COUNT][SETTING_COUNT];
    bool disables_macros;
    struct settings **effects; /* of each macro, once it has been called */
    size_t next_offset;        /* after the last command */
};

/* False if memory ran out. The caller frees `tracker` whatever the result. */
bool tracker_start(struct tracker *tracker, const struct checked_project *project);
/* Each command goes to both: to the first before it is checked, to the second after that. */
void tracker_reach(struct tracker *tracker, const struct checked_call *at);
void tracker_pass(struct tracker *tracker, const struct checked_call *at);
/* Whether the default is in force with no command naming it, unless the host has chosen. */
bool tracker_relies_on_default(const struct tracker *tracker, enum style_target style,
                               enum setting setting);
void tracker_free(struct tracker *tracker);

/* The style that a command sets or uses, given the channel that it names. */
enum style_target style_of_channel(const struct call *call);

#endif
