/* Strings, and the numbers of bargraphs, instruments and analogue inputs. */
#ifndef EDIP_SIM_FIRMWARE_TEXT_H
#define EDIP_SIM_FIRMWARE_TEXT_H

#include "lib/device/scale.h"
#include "lib/draw/rect.h"
#include "lib/sim/firmware/styles.h"

/* Appends a command's text with the string table's strings in place. */
void expand_text(const struct firmware *firmware, struct span text, struct buffer *out);
/* Draws a scaled value that ends at x,y, after clearing `box`, which then holds its place. */
void show_value(struct firmware *firmware, const struct style *style, const struct scale *scale,
                int value, int x, int y, struct rect *box);

command_handler run_text;
command_handler run_text_box;

#endif
