/* The command table, which the assembler, the disassembler, edip-send, the virtual display and the
 * reference all read. */
#ifndef EDIP_DEVICE_COMMAND_H
#define EDIP_DEVICE_COMMAND_H

#include "lib/device/model.h"
#include "lib/device/operation.h"

enum {
    MAX_PARAMETERS = 9
};

enum parameter_type {
    PARAMETER_NONE,
    PARAMETER_BYTE,
    PARAMETER_WORD,
    PARAMETER_X, /* one byte, or two on the colour models */
    PARAMETER_Y,
    /* The tails, which take the rest of the command. */
    PARAMETER_TEXT,     /* ended by NUL, CR or LF */
    PARAMETER_LABEL,    /* the same, and a source may leave it out */
    PARAMETER_TERMINAL, /* not ended: it runs to the next command */
    PARAMETER_BYTES,    /* a count, then that many */
    PARAMETER_X_LIST,   /* a count, then that many coordinates */
    PARAMETER_Y_LIST,
    PARAMETER_PICTURE, /* BLH or G16 */
};

enum parameter_flag {
    ALSO_255 = 1,         /* "no change" for a colour */
    NAMES_OBJECT = 2,     /* the number of a stored object of `kind` */
    ZERO_IS_BUILT_IN = 4, /* 0 needs no stored object */
    ENDS_RANGE = 8,       /* all numbers from the previous parameter to this one are used */
    IS_AMOUNT = 16,       /* a value outside the range still does something */
    IS_CLIPPED = 32,      /* real displays are known to take any larger value */
};

struct parameter {
    const char *name;
    enum parameter_type type;
    int min;
    int max;
    unsigned flags;
    enum object_kind kind;
    const char *letters; /* characters that it also takes */
};

struct command {
    const char *letters;
    unsigned models;
    enum operation operation;
    int variant;
    const char *summary;
    struct parameter parameters[MAX_PARAMETERS + 1];
};

struct command_group {
    const char *title;
    const struct command *commands;
    size_t count;
};

/* Commands that a firmware version brought. A display's firmware cannot be upgraded. */
struct command_novelty {
    unsigned models;
    int firmware;        /* 14 is V1.4 */
    const char *letters; /* of each command, with a space between them */
    int least_value;     /* above 0: only these values of the first parameter are new */
};

/* NULL past the last. */
const struct command_novelty *command_novelty_at(size_t index);
/* NULL if every firmware of this model has all of the command. */
const struct command_novelty *command_since(const struct model *model,
                                            const struct command *command);
/* Whether this firmware has the command with these letters. */
bool firmware_has(const struct model *model, int firmware, const char *letters);

/* The groups in the reference's order; NULL past the last. */
const struct command_group *command_group_at(size_t index);
/* The command of any of `models` whose letters, in either case, start `text`; or NULL. */
const struct command *command_find(unsigned models, struct span text);
/* Why `letters` is no command of this model, with the nearest that is. */
void command_explain_unknown(const struct model *model, const char *letters, struct error *error);
/* The number of parameters that are plain numbers. */
int command_number_count(const struct command *command);
/* The parameter after those: PARAMETER_NONE if there is none. */
const struct parameter *command_tail(const struct command *command);
/* Appends "#GD x1,y1,x2,y2". */
void command_add_usage(struct buffer *out, const struct command *command);

/* The bytes that one value of this parameter takes. */
int parameter_width(const struct model *model, const struct parameter *parameter);
bool parameter_is_number(const struct parameter *parameter);
/* Whether it is a tail with a count before it. */
bool parameter_is_counted(const struct parameter *parameter);
bool parameter_is_x(const struct parameter *parameter);
bool parameter_is_y(const struct parameter *parameter);
/* Whether the datasheet allows this value. Coordinates always pass. */
bool parameter_allows(const struct parameter *parameter, int64_t value);
/* The value that a display acts on. It reads a small choice from its low bits, so that the digit 1
 * works as 1. */
int parameter_as_read(const struct parameter *parameter, int value);
/* Whether the datasheet allows it, or real displays are known to take it. */
bool parameter_forgives(const struct parameter *parameter, int value);
/* Appends the allowed values: "1..8", "0..32 or 255". */
void parameter_add_range(struct buffer *out, const struct model *model,
                         const struct parameter *parameter);

#endif
