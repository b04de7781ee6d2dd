/* What the characters of a displayed string mean, and how large it comes out. */
#ifndef EDIP_DEVICE_MARKUP_H
#define EDIP_DEVICE_MARKUP_H

#include "formats/object/frames.h"
#include "lib/device/call.h"

enum {
    TOKEN_END = -1,
    TOKEN_NEW_LINE = -2,
    TOKEN_FLASH = -3, /* and the two below it: one for each of the model's flashing marks */
};

/* Takes the next character code, or one of the tokens above, off `text`. */
int string_next(const struct model *model, struct span *text);
/* Takes the text up to the next unescaped `separator` off `text`, and the separator with it. */
struct span string_split(struct span *text, uint8_t separator);
/* Takes a first C, L or R off a key's label. Without one, a label is centred. */
enum alignment string_take_alignment(struct span *label);
/* Takes a first R, L, O or U off a menu key's text. Without one, the menu opens downwards. */
enum direction string_take_direction(struct span *text);

/* Finds a string of the string table. */
struct string_table {
    struct span (*find)(const void *context, int number);
    const void *context;
    int code; /* as set by #ST */
};

/* Appends `text`, with the string numbers after the table's code replaced by their strings. */
void string_expand(struct span text, const struct string_table *table, struct buffer *out);
/* The same with a project's strings, as seen from a page. */
void string_expand_from(const struct object_table *objects, struct span text, int code, int page,
                        struct buffer *out);

struct text_metrics {
    int zoom_x;
    int zoom_y;
    int pad_x; /* dots added to each character, shared between its sides */
    int pad_y;
    int line_spacing;
    int space_width; /* as set by #ZJ */
};

/* The width of a character's cell; 0 if the font lacks it. */
int string_advance(const struct frame_set *font, const struct text_metrics *metrics, int code);
int string_line_height(const struct frame_set *font, const struct text_metrics *metrics);
/* The box around all lines. */
void string_measure(const struct model *model, const struct frame_set *font,
                    const struct text_metrics *metrics, struct span text, int *width, int *height);

#endif
