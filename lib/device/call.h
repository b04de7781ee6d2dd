/* One command with its arguments, read from the bytes that a display gets or stores. */
#ifndef EDIP_DEVICE_CALL_H
#define EDIP_DEVICE_CALL_H

#include "lib/device/command.h"

enum {
    ESCAPE = 0x1B
};

struct call {
    const struct command *command;
    int values[MAX_PARAMETERS];
    struct span tail;  /* the text, bytes, list or picture, without count or terminator */
    struct span bytes; /* all of it, in binary mode */
    bool *misnamed;    /* if not NULL, is set when an argument is asked for by a wrong name */
};

/* An argument, by its name in the command table; 0 if the command has none of that name. */
int call_value(const struct call *call, const char *name);
/* The same for an argument that only some rows of an operation have. */
int call_value_or(const struct call *call, const char *name, int absent);

enum call_status {
    CALL_WHOLE,
    CALL_PARTIAL, /* more bytes are needed */
    CALL_INVALID,
};

/* Reads the binary-mode command that `bytes` starts with, from its ESC on. Terminal text runs to
 * the next ESC or the end of `bytes`. */
enum call_status call_decode(const struct model *model, struct span bytes, struct call *call);

/* Translates the ASCII-mode command that `bytes` starts with, from its '#' on, into `binary`.
 * `used` is how much it took; for an invalid command, how much to skip. */
enum call_status call_from_ascii(const struct model *model, struct span bytes,
                                 struct buffer *binary, size_t *used);

/* Whether a display skips this character before an ASCII-mode number. */
bool call_is_separator(const struct parameter *parameter, int c);

/* Steps through a macro: takes the next command off `rest`. Where no command starts, call->command
 * is NULL and call->bytes runs to the next ESC. False at the end. */
bool call_next(const struct model *model, struct span *rest, struct call *call);

/* The first firmware that can carry the call out; 0 for any. */
int call_needs_firmware(const struct model *model, const struct call *call);

/* Appends the call as one line of text. */
void call_describe(const struct model *model, const struct call *call, struct buffer *out);
/* Appends text in quotes and control codes as numbers, such as "Hi",13,10. */
void call_describe_string(struct span text, struct buffer *out);

/* The values of a list of coordinates. */
size_t call_list_count(const struct model *model, const struct call *call);
int call_list_value(const struct model *model, const struct call *call, size_t index);
/* Appends the command that draws a BLH or G16 at a place. */
void call_add_picture(const struct model *model, int x, int y, struct span picture,
                      struct buffer *out);
/* The picture of a call that carries one, as a whole BLH or G16. */
struct span call_picture(const struct model *model, const struct call *call);

#endif
