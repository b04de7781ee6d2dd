/* From the settings to the means of drawing. */
#ifndef EDIP_SIM_FIRMWARE_PAINTS_H
#define EDIP_SIM_FIRMWARE_PAINTS_H

#include "lib/draw/lettering.h"
#include "lib/draw/texture.h"
#include "lib/sim/firmware/styles.h"

struct paint color_paint(const struct firmware *firmware, int color);
struct paint fill_paint(const struct firmware *firmware, enum fill fill);
/* For a command whose variant is a fill. */
struct paint call_paint(const struct firmware *firmware, const struct call *call);
/* With the style's colours from `first` on. */
struct ink style_ink(const struct firmware *firmware, const struct style *style, int first);
/* The same, with the style's kind of transparency for this frame. */
struct ink picture_ink(const struct firmware *firmware, const struct style *style, int first,
                       const struct stamp *stamp);
struct texture style_texture(struct firmware *firmware, const struct style *style, int pattern);
/* False if the font is missing. */
bool style_lettering(struct firmware *firmware, const struct style *style,
                     struct lettering *lettering);
void style_border(struct firmware *firmware, const struct style *style, struct rect area,
                  bool pressed);
/* A built-in frame. One that `covers` also clears what lies within it. */
void show_mono_frame(struct firmware *firmware, struct rect area, int number, bool covers);

#endif
