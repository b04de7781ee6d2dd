/* What a display puts into its send buffer. */
#ifndef EDIP_DEVICE_REPLY_H
#define EDIP_DEVICE_REPLY_H

#include "formats/base/charset.h"
#include "lib/device/call.h"

enum {
    MAX_REPLY_FIELDS = 11
};

enum reply_kind {
    REPLY_DATA,  /* bytes that are no reply of the datasheets, as #SB sends them */
    REPLY_EVENT, /* never asked for */
    REPLY_OTHER,
    REPLY_VERSION,
    REPLY_INFO,
    REPLY_HARD_COPY,
};

enum field_type {
    FIELD_NUMBER,
    FIELD_HEX,
    FIELD_TOUCH_ACTION,
    FIELD_TEXT,
};

struct reply_field {
    const char *name;
    int width; /* in bytes; text takes the rest */
    enum field_type type;
};

struct reply_type {
    char letter;
    int length; /* -1: any */
    enum reply_kind kind;
    const char *name;
    struct reply_field fields[MAX_REPLY_FIELDS + 1];
};

struct reply {
    const struct reply_type *type;
    struct span data; /* after the length byte; for a hard copy, the whole BLH or G16 */
    size_t size;      /* of all of it in the stream */
};

/* Reads the reply that `bytes` starts with. False if there is none, or more bytes are needed; with
 * `flush`, an unfinished reply counts as data. `model` may be NULL until a hard copy is expected.
 */
bool reply_next(const struct model *model, struct span bytes, bool flush, struct reply *reply);
/* The field with this name; false if this reply lacks it. */
bool reply_number(const struct reply *reply, const char *name, uint32_t *value);
/* Appends one line without its end: "touch code=5", or a JSON object. */
void reply_describe(const struct reply *reply, const struct charset *charset, bool json,
                    struct buffer *out);

#endif
