/* User values: a straight line through two points, written as "0=-12.5;100=40.0". */
#ifndef EDIP_DEVICE_SCALE_H
#define EDIP_DEVICE_SCALE_H

#include "formats/base/buffer.h"

struct scale {
    int64_t inputs[2];
    int64_t outputs[2]; /* in units of the last decimal place */
    int decimals;
    char point;
};

/* Leaves `scale` alone and returns false if the text is no such line. */
bool scale_parse(struct span text, struct scale *scale);
void scale_format(const struct scale *scale, int input, struct buffer *out);

#endif
