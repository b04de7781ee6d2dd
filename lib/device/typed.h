/* ASCII-mode commands as a person types them, made ready for a display. */
#ifndef EDIP_DEVICE_TYPED_H
#define EDIP_DEVICE_TYPED_H

#include "formats/base/charset.h"
#include "lib/device/command.h"

enum typed_screen {
    SCREEN_UPRIGHT,
    SCREEN_TURNED, /* by a quarter */
    SCREEN_EITHER,
};

struct typed_place {
    const char *at;
    const char *line_start;
    size_t line;   /* from 1 */
    size_t column; /* in characters, from 1 */
};

/* All but `charset` may be NULL. */
struct typed_options {
    const struct model *model; /* without one, the text is neither checked nor completed */
    const struct charset *charset;
    enum typed_screen *screen; /* as the text finds it, and then as its #DO leaves it */
    bool (*find_constant)(const void *constants, const char *name, int64_t *value,
                          struct error *error);
    int (*find_code)(const void *constants, uint32_t character); /* in place of the charset */
    const void *constants;
    void (*warn)(void *context, const struct typed_place *place, const char *text);
    void *context;
};

/* Appends the commands in `text` (UTF-8) with every closing separator and line end in place,
 * constants as their values, and strings in the codes of the charset. Text outside a command goes
 * to the terminal. On a mistake, `where` is its place. */
bool typed_translate(const struct typed_options *options, const char *text, struct buffer *out,
                     struct typed_place *where, struct error *error);

#endif
