/* ASCII-mode commands as a person types them, made ready for a display. */
#ifndef EDIP_DEVICE_TYPED_H
#define EDIP_DEVICE_TYPED_H

#include "formats/base/charset.h"
#include "lib/device/command.h"

/* Appends the commands in `text` (UTF-8) with every closing separator and line end in place, and
 * strings in the codes of `charset`. Text outside a command goes to the terminal. On a mistake,
 * `where` points at it. */
bool typed_translate(const struct model *model, const struct charset *charset, const char *text,
                     struct buffer *out, const char **where, struct error *error);

/* Appends `text` as it is, in the codes of `charset`. */
bool typed_pass(const struct charset *charset, const char *text, struct buffer *out,
                const char **where, struct error *error);

#endif
