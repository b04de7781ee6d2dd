/* I16: an instrument, as a background and one cropped frame for each position. */
#ifndef EDIP_FORMATS_OBJECT_I16_H
#define EDIP_FORMATS_OBJECT_I16_H

#include "formats/object/rows.h"

enum {
    I16_KEY = 0xAFCB
};

/* A frame that is ready to store, so that its dots need not be kept. */
struct i16_frame {
    struct frame place; /* without dots */
    bool packed;
    struct buffer rows;
};

/* Angles are in degrees, anticlockwise from the right; the pointer turns clockwise (inferred). */
struct i16_dial {
    int pivot_x;
    int pivot_y;
    int start_angle;
    int end_angle;
};

/* Without a `dial`, the pointer goes once round the middle, from the bottom. */
bool i16_write(const struct i16_frame *frames, int count, const struct i16_dial *dial,
               struct buffer *out, struct error *error);
/* Frame 0 of the set is the background. */
bool i16_read(struct span bytes, struct frame_set *set, struct error *error);
struct i16_dial i16_read_dial(struct span bytes);

/* An .I16 file is a length, the stored bytes, and the settings of the maker's editor. */
bool i16_file_detect(struct span file);
bool i16_file_open(struct span file, struct span *stored, struct error *error);
void i16_file_write(struct span stored, struct buffer *out);

#endif
