/* A bargraph or an instrument: how it looks, and which value lies under a finger. */
#ifndef EDIP_SIM_FIRMWARE_GAUGE_LOOK_H
#define EDIP_SIM_FIRMWARE_GAUGE_LOOK_H

#include "formats/object/i16.h"
#include "lib/device/scale.h"
#include "lib/draw/canvas.h"
#include "lib/sim/firmware/styles.h"

/* The bits of a bargraph's type. */
enum {
    BAR_FRAMED = 1,
    BAR_LINE = 2,
    BAR_BORDER = 4,
};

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

void gauge_draw(struct firmware *firmware, enum gauge_kind kind, struct gauge *gauge);
int gauge_value_at(enum gauge_kind kind, const struct gauge *gauge, int x, int y);

#endif
